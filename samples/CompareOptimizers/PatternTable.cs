using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using Heliostat.Optimizers;

namespace CompareOptimizers;

/// <summary>Prints the mean efficiency that each optimizer reaches on each built-in pattern, with the default optimizer's budget.</summary>
internal static class PatternTable
{
    private const int EvaluationsPerParameter = 125;

    private static readonly PatternSearchOptions Setting = new()
    {
        Land = new Land { MinRadiusMeters = 30, SectorDegrees = 180 },
        Evaluation = EvaluationOptions.Cruz2018 with { Sampling = Sampling.Fast },
    };

    public static void Print(IOptimizer[] optimizers, int[] counts, int seeds)
    {
        Console.WriteLine($"| Pattern | Heliostats | Parameters | {string.Join(" | ", optimizers.Select(optimizer => optimizer.Name))} |");
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", optimizers.Length + 2))}");
        foreach (ILayoutPattern pattern in LayoutPatterns.All)
        {
            foreach (int count in counts)
            {
                int parameters = new PatternGenerator(pattern, Plant.Cruz2018, count, Setting.Land).Parameters.Count;
                PatternSearchOptions options = Setting with { MaxEvaluations = EvaluationsPerParameter * parameters };
                IEnumerable<string> cells = optimizers.Select(optimizer => Mean(pattern, count, options with { Optimizer = optimizer }, seeds));
                Console.WriteLine($"| {pattern.Name} | {count} | {parameters} | {string.Join(" | ", cells)} |");
            }
        }
    }

    private static string Mean(ILayoutPattern pattern, int count, PatternSearchOptions options, int seeds)
    {
        try
        {
            return $"{Enumerable.Range(1, seeds).Average(seed => PatternSearch.Optimize(Plant.Cruz2018, pattern, count, options with { Seed = seed }).Search.Value):F5}";
        }
        catch (ArgumentException)
        {
            // The grid refuses a box of many dimensions, and a short search may meet no feasible layout.
            return "no result";
        }
    }
}
