using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>What <see cref="PatternSearch"/> looks for, where, and with how much effort.</summary>
public sealed record PatternSearchOptions
{
    /// <summary>The setting of Cruz et al. 2018: the half of the land towards the pole, and <see cref="EvaluationOptions.Cruz2018"/>.</summary>
    public static PatternSearchOptions Cruz2018 { get; } = new() { Land = new Land { SectorDegrees = 180 }, Evaluation = EvaluationOptions.Cruz2018 };

    /// <summary>Where heliostats may stand. Default: flat and endless, all round the tower.</summary>
    public Land Land { get; init => field = Check.NotNull(value); } = new();

    /// <summary>How each field is evaluated.</summary>
    public EvaluationOptions Evaluation { get; init => field = Check.NotNull(value); } = new();

    /// <summary>The method. Default <see cref="Optimizers.Optimizer.Default"/>.</summary>
    public IOptimizer Optimizer { get; init => field = Check.NotNull(value); } = Optimizers.Optimizer.Default;

    /// <summary>The same seed gives the same layout, at any thread count. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most layouts to try, infeasible ones included, or null for the optimizer's own default.</summary>
    public int? MaxEvaluations { get; init => field = value is { } limit ? Check.AtLeast(limit, 1) : null; }

    /// <summary>
    /// What to maximize, from the year of a field that respects land and spacing. It may add a constraint by returning
    /// <see cref="Score.Infeasible"/>. Default: the annual efficiency.
    /// </summary>
    public Func<AnnualResult, Score> Objective { get; init => field = Check.NotNull(value); } = year => year.Efficiency;

    /// <summary>Ranges that replace the pattern's own, by parameter name. Equal bounds fix a parameter. Default: none.</summary>
    public IReadOnlyList<Variable> Bounds { get; init => field = [.. Check.NotNull(value).Select(bound => Check.NotNull(bound))]; } = [];

    /// <summary>
    /// Parameter values to try first, by name and inside the bounds, or null. The result is never worse, and local methods
    /// start there. A parameter that is left out takes the allowed value nearest to its default.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Start { get; init => field = value?.ToDictionary().AsReadOnly(); }

    /// <summary>How a population of layouts is evaluated. Default <see cref="SequentialBatchEvaluator"/>, since each year already uses every thread.</summary>
    public IBatchEvaluator BatchEvaluator { get; init => field = Check.NotNull(value); } = new SequentialBatchEvaluator();
}
