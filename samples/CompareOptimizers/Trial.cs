using System.Globalization;
using Heliostat.Core;
using Heliostat.Optimization;
using Heliostat.Optimizers;

namespace CompareOptimizers;

/// <summary>The runs of one optimizer on one size of the paper's plant, and their statistics.</summary>
internal sealed class Trial
{
    public const string Header = """
        | Optimizer | Heliostats | Mean efficiency | Standard deviation | Worst gap to best known | Evaluations | Feasible | Runs within 1e-6 | Most evaluations to get there |
        |---|--:|--:|--:|--:|--:|--:|--:|--:|
        """;

    private const double Target = 1e-6;

    private readonly SearchResult[] _runs;

    public Trial(IOptimizer optimizer, int count, int seeds)
    {
        Count = count;

        // The grid draws no random number, so one run stands for all.
        _runs = [.. Enumerable.Range(1, optimizer is GridSearch ? 1 : seeds).Select(seed =>
            PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), count, PatternSearchOptions.Cruz2018 with { Optimizer = optimizer, Seed = seed }).Search)];
    }

    /// <summary>The best efficiency known for each of the paper's sizes.</summary>
    public static IReadOnlyDictionary<int, double> BestKnown { get; } = ReadBestKnown();

    public int Count { get; }

    public double Mean => _runs.Average(run => run.Value);

    public string Row
    {
        get
        {
            double best = BestKnown[Count];
            double mean = Mean;
            double? deviation = _runs.Length > 1 ? Math.Sqrt(_runs.Sum(run => Math.Pow(run.Value - mean, 2)) / (_runs.Length - 1)) : null;
            int?[] arrivals = [.. _runs.Select(run => run.History.FirstOrDefault(step => step.Score.Value >= best - Target)?.Evaluation)];
            return $"| {_runs[0].OptimizerName} | {Count} | {mean:F8} | {deviation:0.0e0} | {best - _runs.Min(run => run.Value):0.0e0} "
                + $"| {_runs.Average(run => run.Evaluations):F0} | {_runs.Average(run => run.Evaluations - run.InfeasibleEvaluations):F0} "
                + $"| {arrivals.Count(arrival => arrival is not null)} of {_runs.Length} | {arrivals.Max()} |";
        }
    }

    private static Dictionary<int, double> ReadBestKnown()
    {
        using var reader = new StreamReader(typeof(Trial).Assembly.GetManifestResourceStream("best-known.csv")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(',')).ToDictionary(
            cells => int.Parse(cells[0], CultureInfo.InvariantCulture),
            cells => double.Parse(cells[3], CultureInfo.InvariantCulture));
    }
}
