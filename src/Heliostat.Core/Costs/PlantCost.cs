namespace Heliostat.Core;

/// <summary>What a plant costs to build and to keep, in any one currency. Immutable.</summary>
public sealed record PlantCost
{
    /// <summary>Creates a cost from its items.</summary>
    /// <param name="items">Each with a name of its own, and a finite amount. A grant is negative.</param>
    /// <exception cref="InvalidInputException">A name is empty or repeated, or an amount is not finite.</exception>
    public PlantCost(IEnumerable<CostItem> items)
    {
        Items = new ValueList<CostItem>(Check.NotNull(items, nameof(items)));
        var names = new HashSet<string>();
        foreach (var (name, amount) in Items)
        {
            if (string.IsNullOrWhiteSpace(name) || !names.Add(name))
            {
                Check.Refuse("A cost item's name", $"\"{name}\"", "neither empty nor repeated");
            }

            Installed += Check.Finite(amount, $"The cost of {name}");
        }
    }

    /// <summary>The parts of <see cref="Installed"/>.</summary>
    public IReadOnlyList<CostItem> Items { get; }

    /// <summary>The cost of building it.</summary>
    public double Installed { get; }

    /// <summary>The share of <see cref="Installed"/> that each year must pay, for interest and repayment; from 0 to 0.9. Default 0.08.</summary>
    public double ChargeRate { get; init => field = Check.InUnit(value, 0, CostModel.MaxRate, Slip.Percent); } = CostModel.DefaultChargeRate;

    /// <summary>The cost of running it for a year. Default 0.</summary>
    public double OperatingPerYear { get; init => field = Check.NotNegative(value); }

    /// <summary>The installed cost for each MWh that a year gives; infinite if it gives none.</summary>
    /// <param name="netMWh">The net heat of a year.</param>
    public double PerAnnualMWh(double netMWh) => PerMWh(Installed, netMWh);

    /// <summary>The levelized cost of heat: a year's charge and operating cost over its heat; infinite if it gives none.</summary>
    /// <param name="netMWh">The net heat of a year.</param>
    public double LevelizedPerMWh(double netMWh) => PerMWh(ChargeRate * Installed + OperatingPerYear, netMWh);

    private static double PerMWh(double amount, double netMWh) => Check.NotNegative(netMWh, nameof(netMWh)) > 0 ? amount / netMWh : double.PositiveInfinity;
}

/// <summary>One part of a plant's installed cost.</summary>
/// <param name="Name">Such as <c>tower</c>.</param>
/// <param name="Amount">In the currency of the prices.</param>
public readonly record struct CostItem(string Name, double Amount);
