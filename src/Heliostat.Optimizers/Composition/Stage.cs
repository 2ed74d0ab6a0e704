namespace Heliostat.Optimizers;

/// <summary>One step of an <see cref="OptimizerChain"/>.</summary>
public sealed record Stage
{
    /// <summary>Creates a stage.</summary>
    /// <param name="optimizer">Its method.</param>
    public Stage(IOptimizer optimizer) => Optimizer = Require.NotNull(optimizer, nameof(optimizer));

    /// <summary>The stage's method.</summary>
    public IOptimizer Optimizer { get; }

    /// <summary>The most evaluations that the stage may use, or null for its share of the chain's.</summary>
    public int? MaxEvaluations { get; init => field = value is { } limit ? Require.AtLeast(limit, 1) : null; }
}
