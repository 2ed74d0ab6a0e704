// Reruns Table 1 of Cruz et al. 2018, with this library's further optimizers beside the paper's four.
// Usage: dotnet run --project samples/CompareOptimizers -- --quick
using System.CommandLine;
using System.Globalization;
using CompareOptimizers;
using Heliostat.Optimizers;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

var quick = new Option<bool>("--quick") { Description = "Defaults to 50 heliostats and two seeds: a minute instead of hours." };
var sizes = new Option<int[]>("--sizes") { Description = "Numbers of heliostats. Default: all ten.", AllowMultipleArgumentsPerToken = true };
var seeds = new Option<int?>("--seeds") { Description = "Runs of each optimizer on each size. Default: 10." };
var names = new Option<string[]>("--optimizers") { Description = $"Names, or chains such as uego+local. Default: {string.Join(' ', Optimizer.Names)}.", AllowMultipleArgumentsPerToken = true };
var patterns = new Option<bool>("--patterns") { Description = "Instead of Table 1, compares them on every built-in pattern with equal budgets. Default size: 100." };
sizes.AcceptOnlyFromAmong([.. Trial.BestKnown.Keys.Select(count => $"{count}")]);

var command = new RootCommand("Compares the optimizers on the spiral and the plant of Cruz et al. 2018.") { quick, sizes, seeds, names, patterns };
command.SetAction(arguments =>
{
    bool isQuick = arguments.GetValue(quick);
    bool everyPattern = arguments.GetValue(patterns);
    int[] counts = arguments.GetValue(sizes) is { Length: > 0 } chosen ? [.. chosen.Distinct()] : isQuick ? [50] : everyPattern ? [100] : [.. Trial.BestKnown.Keys];
    int runs = arguments.GetValue(seeds) ?? (isQuick ? 2 : 10);
    try
    {
        IReadOnlyList<string> methods = arguments.GetValue(names) is { Length: > 0 } given ? given : Optimizer.Names;
        Action<IOptimizer[], int[], int> print = everyPattern ? PatternTable.Print : PaperTable.Print;
        print([.. methods.Select(Optimizer.FromName)], counts, runs > 0 ? runs : throw new ArgumentException($"--seeds is {runs}; it must be at least 1."));
        return 0;
    }
    catch (ArgumentException error)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }
});

// Ctrl-C ends the program at once: every finished row is already printed.
return command.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
