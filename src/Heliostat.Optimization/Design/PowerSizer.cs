using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Adds or removes heliostats until a field just meets a target of power.</summary>
internal sealed class PowerSizer(LandRules rules, DesignPoint point, DraftCutter cutter)
{
    /// <summary>The most heliostat evaluations spent on trying to do without single heliostats: all are tried up to 2,000.</summary>
    private const int RemovalWork = 4_000_000;

    private const int LeastRemovalTrials = 16;

    /// <summary>Under a flux limit each trial is a whole aiming, whose own scatter is worth a heliostat or two.</summary>
    private const int MostLimitedTrials = 6;

    /// <summary>The field with its worst heliostats removed or the best spares added; null if the spares are not enough.</summary>
    public Field? Fit(Field field, IEnumerable<Position> spares, double targetMW)
    {
        Position[] ranked = [.. cutter.Rank(field), .. WithRoom(spares, field)];
        if (!point.IsLimited)
        {
            return Fewest(ranked, point.EstimateMW(field) >= targetMW ? (0, field.Count) : (field.Count, ranked.Length), targetMW);
        }

        // Each measurement narrows the range, and corrects the estimates within it.
        Field? enough = null;
        var (tooFew, most) = (0, ranked.Length);
        for (int trial = 0; tooFew < most && (enough is null || trial < MostLimitedTrials); trial++)
        {
            Field next = Fewest(ranked, (tooFew, most), targetMW) ?? new Field(ranked[..most]);
            (enough, tooFew, most) = point.MeasureMW(next) >= targetMW ? (next, tooFew, next.Count - 1) : (enough, next.Count, most);
            if (enough is not null && point.EstimateMW(new Field(ranked[..Math.Max(1, most)])) < targetMW)
            {
                break;
            }
        }

        return enough;
    }

    /// <summary>
    /// Removes heliostats for as long as the target is met without them. What one is worth is less than its own power,
    /// since it shades and blocks others, so each removal is tried, from the weakest at noon upwards.
    /// </summary>
    public Field RemoveSpare(Field field, double targetMW)
    {
        int trialsLeft = point.IsLimited ? MostLimitedTrials : int.MaxValue;
        while (field.Count > 1 && WithoutOne(field).FirstOrDefault(IsEnough) is { } rest)
        {
            field = rest;
        }

        return field;

        bool IsEnough(Field smaller) => point.EstimateMW(smaller) >= targetMW && trialsLeft-- > 0 && point.MeasureMW(smaller) >= targetMW;
    }

    /// <summary>The shortest start of the ranking that is estimated to be enough, within a range of counts; null if none is.</summary>
    private Field? Fewest(Position[] ranked, (int TooFew, int Most) range, double targetMW)
    {
        var (tooFew, enough) = range;
        if (point.EstimateMW(new Field(ranked[..enough])) < targetMW)
        {
            return null;
        }

        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = point.EstimateMW(new Field(ranked[..middle])) >= targetMW ? (tooFew, middle) : (middle, enough);
        }

        return new Field(ranked[..enough]);
    }

    private IEnumerable<Field> WithoutOne(Field field)
    {
        IReadOnlyList<EfficiencyFactors> factors = point.Unaimed(field).HeliostatFactors;
        return Enumerable.Range(0, field.Count)
            .OrderBy(index => factors[index].Efficiency)
            .Take(point.IsLimited ? MostLimitedTrials : Math.Max(LeastRemovalTrials, RemovalWork / field.Count))
            .Select(removed => field.Subset(Enumerable.Range(0, field.Count).Where(index => index != removed)));
    }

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
