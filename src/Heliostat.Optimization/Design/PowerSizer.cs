using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Measures a field's power at the design point, and adds or removes heliostats until it just meets a target.</summary>
internal sealed class PowerSizer(LandRules rules, FieldEvaluator evaluator, DraftCutter cutter, double dniWPerM2)
{
    /// <summary>The most heliostat evaluations spent on trying to do without single heliostats: all are tried up to 2,000.</summary>
    private const int RemovalWork = 4_000_000;

    private const int LeastRemovalTrials = 16;

    private readonly SunPosition _noon = evaluator.Options.SunModel.Locate(rules.Plant.Site.LatitudeDegrees, rules.PoleSign > 0 ? 173 : 355, 12);

    public double ThermalMW(IEnumerable<Position> places) => AtNoon(places).AbsorbedKW(dniWPerM2) / 1000;

    /// <summary>The field with its worst heliostats removed or the best spares added; null if the spares are not enough.</summary>
    public Field? Fit(Field field, IEnumerable<Position> spares, double targetMW)
    {
        Position[] ranked = [.. cutter.Rank(field), .. WithRoom(spares, field)];
        var (tooFew, enough) = ThermalMW(field) >= targetMW ? (0, field.Count) : (field.Count, ranked.Length);
        if (ThermalMW(ranked[..enough]) < targetMW)
        {
            return null;
        }

        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = ThermalMW(ranked[..middle]) >= targetMW ? (tooFew, middle) : (middle, enough);
        }

        return new Field(ranked[..enough]);
    }

    /// <summary>
    /// Removes heliostats for as long as the target is met without them. What one is worth is less than its own power,
    /// since it shades and blocks others, so each removal is tried, from the weakest at noon upwards.
    /// </summary>
    public Field RemoveSpare(Field field, double targetMW)
    {
        while (field.Count > 1 && WithoutOne(field).FirstOrDefault(smaller => ThermalMW(smaller) >= targetMW) is { } rest)
        {
            field = new Field(rest);
        }

        return field;
    }

    private IEnumerable<IEnumerable<Position>> WithoutOne(Field field)
    {
        IReadOnlyList<EfficiencyFactors> factors = AtNoon(field).HeliostatFactors;
        return Enumerable.Range(0, field.Count)
            .OrderBy(index => factors[index].Efficiency)
            .Take(Math.Max(LeastRemovalTrials, RemovalWork / field.Count))
            .Select(removed => field.Where((_, index) => index != removed));
    }

    private InstantResult AtNoon(IEnumerable<Position> places) => evaluator.Evaluate(new Field(places), _noon);

    /// <summary>Refinement may have moved a heliostat onto a spare place.</summary>
    private IEnumerable<Position> WithRoom(IEnumerable<Position> spares, Field field)
    {
        var taken = new SpacingGrid(rules.Spacing);
        foreach (Position place in field)
        {
            taken.Add(place.X, place.Y);
        }

        return spares.Where(spare => taken.Nearest(spare.X, spare.Y).Index < 0);
    }
}
