using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// What a layout is worth when it is laid out for cost, in units of one heliostat's annual efficiency. For a plant of one design.
/// A search without one goes by efficiency alone. Thread-safe.
/// </summary>
/// <param name="At">The terms of each place, by x and y.</param>
/// <param name="LandPrice">Of a square metre inside the fence.</param>
/// <param name="UsualGroundM2">The land for each heliostat that is free of charge, which keeps a field's worth near its efficiency.</param>
internal sealed record Valuation(Func<double, double, PlaceValue> At, double LandPrice, double UsualGroundM2)
{
    /// <summary>Of one heliostat, without its land.</summary>
    public double Worth(Position place, double efficiency) => At(place.X, place.Y).Worth(efficiency);

    /// <summary>For choosing among places: a heliostat at the field's edge also takes its ground with it.</summary>
    public double Rank(Position place, double efficiency)
    {
        PlaceValue value = At(place.X, place.Y);
        return value.Worth(efficiency) - LandPrice * (value.GroundM2 - UsualGroundM2);
    }

    /// <summary>Of a field's land, for each of its heliostats.</summary>
    public double LandCharge(double groundM2) => LandPrice * (groundM2 - UsualGroundM2);

    /// <summary>A field's mean worth, less its land; without a valuation, its efficiency.</summary>
    public static double Merit(Valuation? valuation, AnnualResult year) => valuation is null
        ? year.Efficiency
        : year.Field.Zip(year.HeliostatFactors, (place, factors) => valuation.Worth(place, factors.Efficiency)).Average()
            - valuation.LandCharge(year.Plant.LandAreaM2(year.Field) / year.Field.Count);
}

/// <summary>The terms of one place.</summary>
/// <param name="Weight">What light from there counts for, about 1. It is less where it lands on a full part of the receiver.</param>
/// <param name="Rent">Charged for standing there, about 0. It is more where a heliostat fills the design power and gives little over the year.</param>
/// <param name="GroundM2">About the land that a heliostat takes there.</param>
internal readonly record struct PlaceValue(double Weight, double Rent, double GroundM2)
{
    public double Worth(double efficiency) => Weight * efficiency - Rent;

    public static PlaceValue Lerp(PlaceValue from, PlaceValue to, double share) =>
        new(double.Lerp(from.Weight, to.Weight, share), double.Lerp(from.Rent, to.Rent, share), double.Lerp(from.GroundM2, to.GroundM2, share));
}
