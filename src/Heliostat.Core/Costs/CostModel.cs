namespace Heliostat.Core;

/// <summary>
/// The cost model of SolarPILOT, summed over a plant's towers and receivers. Prices are 0 or more, in any one currency;
/// the defaults are in US dollars, and SolarPILOT's as far as it has them. Immutable.
/// </summary>
public sealed record CostModel : ICostModel
{
    /// <summary>Below 1, so that one percent typed as 1 is refused.</summary>
    internal const double MaxRate = 0.9;

    /// <summary>A loan over 25 years at 6.2%.</summary>
    internal const double DefaultChargeRate = 0.08;

    /// <summary>For each square metre of mirror. Default 145.</summary>
    public double HeliostatPerM2 { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 145;

    /// <summary>Preparing the site, for each square metre of mirror. Default 16.</summary>
    public double SitePerM2 { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 16;

    /// <summary>For each heliostat, whatever its size. Default 0.</summary>
    public double PerHeliostat { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); }

    /// <summary>A tower costs this times e to the power of its height times <see cref="TowerExponentPerM"/>. Default 3,000,000.</summary>
    public double TowerFixed { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 3_000_000;

    /// <summary>How fast a tower's cost grows, from 0 to 0.1. Default 0.0113.</summary>
    public double TowerExponentPerM { get; init => (field, Given) = (Check.InUnit(value, 0, 0.1, Slip.Percent), Given.With()); } = 0.0113;

    /// <summary>The cost of a receiver of <see cref="ReceiverReferenceM2"/>. Default 103,000,000.</summary>
    public double ReceiverReference { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 103_000_000;

    /// <summary>The area of that receiver, at least 0.01. Default 1,571.</summary>
    public double ReceiverReferenceM2 { get; init => (field, Given) = (Check.InRange(value, 0.01, double.MaxValue), Given.With()); } = 1_571;

    /// <summary>A receiver's cost goes with this power of its area, from 0 to 2. Default 0.7.</summary>
    public double ReceiverExponent { get; init => (field, Given) = (Check.InUnit(value, 0, 2, Slip.Percent), Given.With()); } = 0.7;

    /// <summary>Any other direct cost. Default 0.</summary>
    public double Fixed { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); }

    /// <summary>The share that is added to the direct costs, from 0 to 0.9. Default 0.07.</summary>
    public double Contingency { get; init => (field, Given) = (Check.InUnit(value, 0, MaxRate, Slip.Percent), Given.With()); } = 0.07;

    /// <summary>For each hectare of land. Default 24,710.54.</summary>
    public double LandPerHa { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 24_710.54;

    /// <summary>The land bought for each hectare of field, from 0 to 10. Default 1.3.</summary>
    public double LandFactor { get; init => (field, Given) = (Check.InUnit(value, 0, 10, Slip.Percent), Given.With()); } = 1.3;

    /// <summary>The land bought besides. Default 18.2109.</summary>
    public double LandExtraHa { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); } = 18.2109;

    /// <summary>The share that is added to everything, from 0 to 0.9. Default 0.04.</summary>
    public double SalesTax { get; init => (field, Given) = (Check.InUnit(value, 0, MaxRate, Slip.Percent), Given.With()); } = 0.04;

    /// <summary>The share of the installed cost that each year must pay, from 0 to 0.9. Default 0.08.</summary>
    public double ChargeRate { get; init => (field, Given) = (Check.InUnit(value, 0, MaxRate, Slip.Percent), Given.With()); } = DefaultChargeRate;

    /// <summary>The cost of running the plant for a year. Default 0.</summary>
    public double OperatingPerYear { get; init => (field, Given) = (Check.NotNegative(value), Given.With()); }

    /// <summary>Whether no price was set, not even to its default. Equality does not depend on this.</summary>
    public bool UsesOnlyDefaults() => Given.IsEmpty;

    internal GivenNames Given { get; private init; }

    /// <summary>One receiver's part of the item <c>receiver</c>.</summary>
    /// <param name="receiver">Only its area counts.</param>
    public double ReceiverCost(Receiver receiver) => ReceiverReference * Math.Pow(Check.NotNull(receiver, nameof(receiver)).AreaM2 / ReceiverReferenceM2, ReceiverExponent);

    /// <summary>The items <c>heliostats</c>, <c>site</c>, <c>tower</c>, <c>receiver</c>, <c>fixed</c>, <c>contingency</c>, <c>land</c> and <c>salesTax</c>.</summary>
    /// <param name="basis">The plant, and the size of its field.</param>
    /// <exception cref="InvalidInputException">An item is too large for a number.</exception>
    public PlantCost Estimate(CostBasis basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        List<CostItem> items =
        [
            new("heliostats", HeliostatPerM2 * basis.MirrorAreaM2 + PerHeliostat * basis.HeliostatCount),
            new("site", SitePerM2 * basis.MirrorAreaM2),
            new("tower", basis.Plant.Towers.Sum(tower => TowerFixed * Math.Exp(TowerExponentPerM * tower.HeightMeters))),
            new("receiver", basis.Plant.Receivers.Sum(ReceiverCost)),
            new("fixed", Fixed),
        ];
        items.Add(new("contingency", Contingency * items.Sum(item => item.Amount)));
        items.Add(new("land", LandPerHa * (LandFactor * basis.LandAreaM2 / 10_000 + LandExtraHa)));
        items.Add(new("salesTax", SalesTax * items.Sum(item => item.Amount)));
        return new PlantCost(items) { ChargeRate = ChargeRate, OperatingPerYear = OperatingPerYear };
    }
}
