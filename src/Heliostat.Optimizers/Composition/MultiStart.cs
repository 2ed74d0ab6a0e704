using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>
/// The <see cref="Optimizer.Default"/>: samples the box evenly, climbs with <see cref="LocalSearch"/> from the best sample,
/// and spends the rest on further climbs. By default it uses 125 evaluations for each variable.
/// </summary>
public sealed record MultiStart : IOptimizer
{
    /// <summary><c>multistart</c>.</summary>
    public string Name => "multistart";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 125 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        session.EvaluateUnits(Enumerable.Range(0, Math.Min(30, session.RemainingEvaluations)).Select(_ => session.RandomUnit()));
        return new LocalSearch().Search(session);
    }
}
