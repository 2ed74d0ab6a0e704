namespace Heliostat.Optimizers;

/// <summary>The distinct optima that species have been seen to reach, those of an earlier <see cref="Uego"/> on the session included.</summary>
internal sealed class Summits(SearchSession session, double minRadius)
{
    public const int ValleyEvaluations = 3;

    private const double FirstStep = 0.02;

    /// <summary>A climb has reached its optimum when its steps are shorter than this. The best goes on to a local search's tolerance.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>About what a climb on smooth ground takes.</summary>
    private const int EvaluationsPerVariable = 20;

    private static readonly double[] ValleyProbes = [0.5, 0.2, 0.8];

    /// <summary>The best of an earlier run may have been cut short, so it is climbed again.</summary>
    private readonly List<Species> _reached = [.. session.Species.Skip(1)];
    private readonly List<Species> _waiting = [.. session.Species.Take(1)];

    /// <summary>The best point that a finished climb has ended at.</summary>
    private Candidate? _highest;

    private double SameSummitDistance => Math.Max(minRadius, 10 * Tolerance);

    /// <summary>The best species counts thrice, since it climbs further.</summary>
    public double LikelyCost(int species) => (species + 2.0) * EvaluationsPerVariable * session.Cube.Dimension;

    public bool HasValleyBetween(Candidate one, Candidate other) =>
        ValleyProbes.Any(share => session.EvaluateUnit(other.Unit + (share * (one.Unit - other.Unit))).Merit < Math.Min(one.Merit, other.Merit));

    /// <summary>Takes species to their optima, best first, until the evaluations run out.</summary>
    /// <returns>Whether the session's best point is one of those optima.</returns>
    public bool Climb(IEnumerable<Species> species)
    {
        _waiting.AddRange(species);
        session.RunStage(int.MaxValue, () =>
        {
            while (_waiting.Count > 0 || _highest != session.Best)
            {
                // A probe for a valley may have found a best point that no species holds.
                Species? next = _waiting.MaxBy(one => one.Center.Merit);
                Reach(next is not null && (_highest == session.Best || next.Center == session.Best) ? next : new Species(session.Best!, minRadius));
            }

            return StopReason.Completed;
        });
        return _highest == session.Best;
    }

    /// <summary>Best first, and led by the session's best point whether or not its climb has ended.</summary>
    public IReadOnlyList<Species> WithBestPoint(double radius)
    {
        if (session.Best is not { Score.IsFeasible: true } best)
        {
            return [];
        }

        ILookup<bool, Species> isBest = _reached.ToLookup(one => one.Center.DistanceTo(best) < SameSummitDistance);
        return [new Species(best, isBest[true].Select(one => one.Radius).DefaultIfEmpty(radius).Max()), .. isBest[false].OrderByDescending(one => one.Center.Merit)];
    }

    /// <summary>A crease can stall a climb short of its optimum, so it starts afresh until that leads nowhere.</summary>
    private TrustRegion ClimbFrom(Candidate start)
    {
        for (double step = FirstStep; ; step = 10 * Tolerance)
        {
            var climb = new TrustRegion(session, start, step);
            climb.ShrinkTo(Tolerance);
            if (climb.Center.DistanceTo(start) < Tolerance)
            {
                return climb;
            }

            start = climb.Center;
        }
    }

    private void Reach(Species species)
    {
        _waiting.Remove(species);
        TrustRegion climb = ClimbFrom(species.Center);
        if (climb.Center == session.Best)
        {
            climb.ShrinkTo(Math.Min(new LocalSearch().Tolerance, minRadius));
            _highest = climb.Center;
        }

        var summit = new Species(climb.Center, species.Radius);
        if (_reached.MinBy(one => one.Center.DistanceTo(summit.Center)) is { } nearest
            && (nearest.Center.DistanceTo(summit.Center) < SameSummitDistance || !HasValleyBetween(nearest.Center, summit.Center)))
        {
            _reached.Remove(nearest);
            summit = new Species(nearest.Center.IsBetterThan(summit.Center) ? nearest.Center : summit.Center, Math.Max(nearest.Radius, summit.Radius));
        }

        _reached.Add(summit);
    }
}
