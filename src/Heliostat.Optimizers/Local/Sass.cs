namespace Heliostat.Optimizers;

/// <summary>
/// The single-agent stochastic search of Solis and Wets 1981, the local method inside <see cref="Uego"/>: Gaussian steps
/// about a bias that remembers recent success, clamped to the box. It starts from the best point so far, or else from the
/// first feasible random one. All infeasible points rank alike. By default it may use 500 evaluations for each variable.
/// </summary>
public sealed record Sass : IOptimizer
{
    /// <summary>The longest step, with every variable scaled to a range of 1. Above 0; default 0.5.</summary>
    public double MaxStep { get; init => field = Require.Positive(value); } = 0.5;

    /// <summary>The search has converged when the steps' spread, on the same scale, falls below this. From 1e-15 to 1; default 1e-9.</summary>
    public double Tolerance { get; init => field = Require.InRange(value, 1e-15, 1); } = 1e-9;

    /// <summary><c>sass</c>.</summary>
    public string Name => "sass";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 500 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        while (session.Best is not { Score.IsFeasible: true })
        {
            session.EvaluateUnit(session.RandomUnit());
        }

        double maxStep = Math.Min(MaxStep, session.Cube.Diameter);
        var walk = new SassWalk(session, session.Best, maxStep / 2, maxStep);
        do
        {
            walk.Step();
        }
        while (walk.Spread >= Tolerance);

        return StopReason.Converged;
    }
}
