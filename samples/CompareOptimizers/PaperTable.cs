using Heliostat.Optimizers;

namespace CompareOptimizers;

/// <summary>Prints a row of statistics as each trial ends, then the means in the form of the paper's Table 1.</summary>
internal static class PaperTable
{
    public static void Print(IOptimizer[] optimizers, int[] counts, int seeds)
    {
        Console.WriteLine(Trial.Header);
        List<Trial> trials = [];
        foreach (IOptimizer optimizer in optimizers)
        {
            foreach (int count in counts)
            {
                trials.Add(new Trial(optimizer, count, seeds));
                Console.WriteLine(trials[^1].Row);
            }
        }

        Console.WriteLine($"\n| Heliostats | Best known | {string.Join(" | ", optimizers.Select(optimizer => optimizer.Name))} |");
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat("--:|", optimizers.Length + 2))}");
        foreach (IGrouping<int, Trial> size in trials.GroupBy(trial => trial.Count))
        {
            Console.WriteLine($"| {size.Key} | {Trial.BestKnown[size.Key]:F7} | {string.Join(" | ", size.Select(trial => $"{trial.Mean:F7}"))} |");
        }
    }
}
