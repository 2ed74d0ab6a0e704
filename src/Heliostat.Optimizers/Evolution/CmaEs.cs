namespace Heliostat.Optimizers;

/// <summary>
/// The covariance matrix adaptation evolution strategy (Hansen and Ostermeier 2001), which learns the shape of a ridge and
/// suits problems of many variables. Infeasible points rank by their distance from feasibility, below all feasible ones.
/// A point outside the box is scored at the nearest point inside. It starts from the best point so far, or else from the
/// box's middle. By default it may use 500 evaluations for each variable.
/// </summary>
public sealed record CmaEs : IOptimizer
{
    /// <summary>The points in each generation, from 4 to 100,000, or null for 4 + 3 ln(variables).</summary>
    public int? PopulationSize { get; init => field = value is { } size ? Require.InRange(size, 4, 100_000) : null; }

    /// <summary>The first generation's standard deviation, with every variable scaled to a range of 1. From 1e-12 to 1; default 0.3.</summary>
    public double InitialStep { get; init => field = Require.InRange(value, 1e-12, 1); } = 0.3;

    /// <summary>A run has converged when its widest standard deviation, on the same scale, falls below this. From 1e-15 to 1; default 1e-8.</summary>
    public double Tolerance { get; init => field = Require.InRange(value, 1e-15, 1); } = 1e-8;

    /// <summary>How often a converged run is followed by another, from a random point and with twice the population. From 0 to 12; default 9.</summary>
    public int Restarts { get; init => field = Require.InRange(value, 0, 12); } = 9;

    /// <summary><c>cmaes</c>.</summary>
    public string Name => "cmaes";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 500 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        int dimension = session.Cube.Dimension;
        int size = PopulationSize ?? (4 + (int)(3 * Math.Log(dimension)));
        var mean = session.Best?.Unit ?? session.Cube.Middle;
        for (int run = 0; run <= Restarts; run++)
        {
            var distribution = new CmaDistribution(mean, InitialStep, Math.Min(size << run, 100_000));
            do
            {
                distribution.Evolve(session);
            }
            while (!distribution.HasConverged(Tolerance));

            mean = session.RandomUnit();
        }

        return StopReason.Converged;
    }
}
