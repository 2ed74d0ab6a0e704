namespace Heliostat.Optimizers;

/// <summary>
/// A derivative-free trust-region method that climbs to the nearest optimum in few evaluations. It fits a quadratic to
/// the feasible points around it, and learns the edge of the feasible region, corners included, as planes from the slope of
/// the distance from feasibility. Where that distance is a constant it can stop short on an edge. It starts from the best
/// point so far, or else from the box's middle. By default it may use 150 evaluations for each variable.
/// </summary>
public sealed record LocalSearch : IOptimizer
{
    /// <summary>The first step, with every variable scaled to a range of 1. From 1e-9 to 0.5; default 0.1.</summary>
    public double InitialStep { get; init => field = Require.InRange(value, 1e-9, 0.5); } = 0.1;

    /// <summary>The search has converged when its trust region, on the same scale, is smaller than this. From 1e-12 to 1; default 1e-7.</summary>
    public double Tolerance { get; init => field = Require.InRange(value, 1e-12, 1); } = 1e-7;

    /// <summary><c>local</c>.</summary>
    public string Name => "local";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 150 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        Candidate start = session.Best ?? session.EvaluateUnit(session.Cube.Middle);
        new TrustRegion(session, FeasibleEdge.Reach(session, start), InitialStep).ShrinkTo(Math.Min(Tolerance, InitialStep));
        return StopReason.Converged;
    }
}
