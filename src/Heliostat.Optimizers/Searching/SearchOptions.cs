namespace Heliostat.Optimizers;

/// <summary>The settings that every optimizer shares.</summary>
public sealed record SearchOptions
{
    /// <summary>The same seed gives the same result. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most calls of the objective, infeasible ones included, or null for the optimizer's own default.</summary>
    public int? MaxEvaluations { get; init => field = value is { } limit ? Require.AtLeast(limit, 1) : null; }

    /// <summary>A point to evaluate first, or null. The result is never worse, and local methods start from it.</summary>
    public IReadOnlyList<double>? Start { get; init => field = value is null ? null : [.. value]; }

    /// <summary>How points are evaluated. Default <see cref="SequentialBatchEvaluator"/>.</summary>
    public IBatchEvaluator BatchEvaluator { get; init => field = Require.NotNull(value); } = new SequentialBatchEvaluator();
}
