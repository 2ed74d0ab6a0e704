using System.Diagnostics;

namespace Heliostat.Benchmarks;

/// <summary>
/// The ratios that the manual quotes. A shared machine's speed drifts by a quarter from one second to the next, which
/// spoils a ratio of two benchmarks run one after the other. Here the sides take turns, and the median ratio is shown.
/// </summary>
internal static class PairedRatios
{
    private const int LeastTurns = 9;

    /// <summary>Until the runtime has compiled the hot code again, it takes a core for that.</summary>
    private const double WarmUpSeconds = 3;

    private static readonly TimeSpan TimeEach = TimeSpan.FromSeconds(6);

    /// <summary>Each core drifts by itself, so these ratios scatter more.</summary>
    private static readonly TimeSpan TimeEachForThreads = TimeSpan.FromSeconds(40);

    /// <summary>Repeats some work for at least so many seconds, and returns the seconds for each time.</summary>
    private delegate double Side(double leastSeconds);

    /// <param name="filter">Only the ratios whose name holds this are measured.</param>
    public static void Print(string filter)
    {
        Workload hourly = Workload.Spiral500.Hourly(), fast = Workload.Spiral500.Fast();
        Console.WriteLine("| Ratio | First | Second | Median | Quartiles |\n|---|--:|--:|--:|--:|");
        foreach (Workload workload in Engines.Workloads)
        {
            Compare($"reference / fast engine, {workload}", workload.Prepare(options => options with { Engine = ShadowEngine.Reference }), workload.Prepare());
        }

        Compare("hourly / fast sampling, spiral-500", hourly.Prepare(), fast.Prepare());
        var simulation = new Simulation();
        Compare("simulate / fast year, SAM plant", simulation.Simulate, simulation.FastYear);
        Compare("simulate, hourly / fast sampling", simulation.SimulateExactly, simulation.Simulate);
        Compare("simulate / its heat balance", simulation.Simulate, simulation.BalanceAlone);
        var aiming = new Aiming();
        Compare("aim / flux map, SAM plant", aiming.Aim, aiming.FluxMap);
        Compare("limited year / aim, SAM plant", aiming.LimitedYear, aiming.Aim);
        Lazy<Aiming> large = new(() => Aiming.OfSize(100_000)), small = new(() => Aiming.OfSize(10_000));
        Compare("aim, 100,000 / 10,000 heliostats", () => large.Value.Aim(), () => small.Value.Aim());
        Compare("fast year / infeasible spiral", fast.Prepare(), new Samplings().InfeasibleSpiral);
        foreach (Workload plain in new[] { Workload.Sam.Fast(), Workload.Sam.At(30), fast with { Options = fast.Options with { Interception = new ConvolutionInterception() } } })
        {
            Mirror smooth = plain.Plant.Mirror with { Focus = MirrorFocus.Slant, SlopeErrorMrad = 1.53 };
            Mirror canted = smooth with { Focus = MirrorFocus.Flat, Facets = new FacetGrid { Columns = 4, Rows = 7, GapMeters = 0.05 } };
            Compare($"4 × 7 canted facets / one surface, {plain}", With(canted).Prepare(), With(smooth).Prepare());

            Workload With(Mirror mirror) => plain with { Plant = plain.Plant with { Mirror = mirror } };
        }

        foreach (Workload workload in ThreadScaling.Workloads)
        {
            foreach (int threads in ThreadScaling.Counts.Skip(1))
            {
                if ($"1 / {threads} threads, {workload}" is var name && IsWanted(name))
                {
                    Func<double> shared = workload.Prepare(options => options with { Threads = threads });
                    Measure(TimeEachForThreads, Timer(workload.Prepare()), (name, Timer(shared)), ($"the same as {threads} separate jobs", SideBySide(workload, threads)));
                }
            }
        }

        foreach (Workload workload in SerialPart.Workloads)
        {
            Compare($"year / all but the suns, {workload}", workload.Prepare(), workload.At(-10).Prepare());
            Compare($"year / indexing and aiming, {workload}", workload.Prepare(), workload.PrepareSetUp());
        }

        foreach (int count in (int[])[50, 500, 1_735, 17_350])
        {
            Compare($"{10 * count} / {count} heliostats", Workload.EvenField(10 * count).Prepare(), Workload.EvenField(count).Prepare());
        }

        bool IsWanted(string name) => name.Contains(filter, StringComparison.OrdinalIgnoreCase);

        void Compare(string name, Func<double> first, Func<double> second)
        {
            if (IsWanted(name))
            {
                Measure(TimeEach, Timer(first), (name, Timer(second)));
            }
        }
    }

    /// <summary>Jobs that share nothing. What they lose to each other is the machine's doing, and bounds what threads can gain.</summary>
    private static Side SideBySide(Workload workload, int jobs)
    {
        Side[] each = [.. Enumerable.Range(0, jobs).Select(_ => Timer(workload.Prepare()))];
        return leastSeconds => 1 / Array.ConvertAll(each, job => Task.Factory.StartNew(() => job(leastSeconds), TaskCreationOptions.LongRunning)).Sum(job => 1 / job.Result);
    }

    /// <summary>A row for each of the other, quicker sides. They are repeated until they have run about as long as the first, up to two seconds.</summary>
    private static void Measure(TimeSpan time, Side first, params (string Name, Side Side)[] others)
    {
        others[0].Side(WarmUpSeconds);
        var turns = new List<(double First, double[] Others)>();
        for (long start = Stopwatch.GetTimestamp(); turns.Count < LeastTurns || Stopwatch.GetElapsedTime(start) < time;)
        {
            double one = first(0.05);
            turns.Add((one, Array.ConvertAll(others, other => other.Side(Math.Clamp(one, 0.05, 2)))));
        }

        foreach (var (index, (name, _)) in others.Index())
        {
            double Quantile(double share, Func<double, double, double> value) =>
                turns.Select(turn => value(turn.First, turn.Others[index])).Order().ElementAt((int)(share * turns.Count));
            double Ratio(double share) => Quantile(share, (one, other) => one / other);
            Console.WriteLine($"| {name} | {1000 * Quantile(0.5, (one, _) => one):0.###} ms | {1000 * Quantile(0.5, (_, other) => other):0.###} ms "
                + $"| {Ratio(0.5):0.00} | {Ratio(0.25):0.00} to {Ratio(0.75):0.00} |");
        }
    }

    private static Side Timer(Func<double> work) => leastSeconds =>
    {
        long start = Stopwatch.GetTimestamp();
        for (int runs = 1; ; runs++)
        {
            work();
            if (Stopwatch.GetElapsedTime(start).TotalSeconds is var elapsed && elapsed >= leastSeconds)
            {
                return elapsed / runs;
            }
        }
    };
}
