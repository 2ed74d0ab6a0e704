namespace Heliostat.Benchmarks;

/// <summary>
/// The time until a search of the paper's spiral of 100, on all threads, is within a tolerance of the best value known.
/// An optimizer that ends without getting there fails its row.
/// </summary>
public class OptimizersToQuality
{
    private const int Heliostats = 100;

    private const double BestKnown = 0.70326855;

    public static IEnumerable<Contestant> Contestants =>
    [
        new("default", Optimizer.Default, 1e-6),
        new("uego", new Uego(), 1e-6),
        new("cmaes", new CmaEs(), 1e-6),
        new("default", Optimizer.Default, 1e-4),
        new("uego", new Uego(), 1e-4),
        new("micraga", new MicraGA(), 1e-4),
        new("random", new RandomSearch(), 1e-4),
        new("grid", new GridSearch(), 1e-4),
    ];

    [Benchmark]
    [ArgumentsSource(nameof(Contestants))]
    public int Search(Contestant contestant)
    {
        using var goodEnough = new CancellationTokenSource();
        PatternSearchOptions options = PatternSearchOptions.Cruz2018 with { Optimizer = contestant.Optimizer, Objective = StopWhenGood };
        int evaluations = PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), Heliostats, options, null, goodEnough.Token).Search.Evaluations;
        return goodEnough.IsCancellationRequested ? evaluations : throw new InvalidOperationException($"{contestant} ended short of its tolerance.");

        Score StopWhenGood(AnnualResult year)
        {
            if (year.Efficiency > BestKnown - contestant.Tolerance)
            {
                goodEnough.Cancel();
            }

            return year.Efficiency;
        }
    }

    public sealed record Contestant(string Name, IOptimizer Optimizer, double Tolerance)
    {
        public override string ToString() => $"{Name} to {Tolerance:0e0}";
    }
}
