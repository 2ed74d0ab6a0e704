namespace Heliostat.Optimizers;

/// <summary>The local searches of a <see cref="MultiStart"/>. Each stops near its summit, and only the highest is finished.</summary>
internal sealed class Climbs(SearchSession session)
{
    /// <summary>Close enough to a summit to compare it with others.</summary>
    private const double RoughTolerance = 1e-3;

    private const double SameSummitDistance = 10 * RoughTolerance;

    /// <summary>A third of the budget, but no more than a whole local search may use.</summary>
    private readonly int _polishEvaluations = Math.Min(session.RemainingEvaluations / 3, new LocalSearch().DefaultEvaluations(session.Problem));

    private TrustRegion? _highest;

    /// <summary>Until there is a summit to polish, nothing is kept back for that.</summary>
    private int Affordable => session.RemainingEvaluations - (_highest is null ? 0 : _polishEvaluations);

    /// <returns>Whether the climb ended at the summit that was the highest before it.</returns>
    public bool ClimbFrom(Func<Candidate> start, double firstStep)
    {
        TrustRegion? climb = null;
        session.RunStage(Math.Max(0, Affordable), () =>
        {
            climb = new TrustRegion(session, FeasibleEdge.Reach(session, start()), firstStep);
            climb.ShrinkTo(RoughTolerance);
            return StopReason.Converged;
        });

        if (climb is null)
        {
            return false;
        }

        bool returned = _highest?.Center.DistanceTo(climb.Center) < SameSummitDistance;
        _highest = _highest is null || climb.Center.IsBetterThan(_highest.Center) ? climb : _highest;
        return returned;
    }

    /// <returns>Whether any climb had found a feasible point to start from.</returns>
    public bool PolishHighest()
    {
        _highest?.ShrinkTo(new LocalSearch().Tolerance);
        return _highest is not null;
    }
}
