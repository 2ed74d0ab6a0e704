namespace Heliostat.Benchmarks;

/// <summary>The same work on 1 to 16 threads, as far as the machine has cores.</summary>
public class ThreadScaling
{
    private static readonly int[] AllCounts = [1, 2, 4, 8, 16];

    private Func<double> _work = null!;

    public static IEnumerable<int> Counts => AllCounts.Where(count => count <= Environment.ProcessorCount);

    public static IEnumerable<int> LeftOut => AllCounts.Except(Counts);

    public static IEnumerable<Workload> Workloads =>
    [
        Workload.Spiral500.Hourly(),
        Workload.Spiral500.Fast(),
        Workload.Sam.Fast(),
        Workload.Sam.At(30),
        Workload.EvenField(173_500).At(30),
        Workload.Spiral500.Hourly().Doing("year of a new site", job => () => YearOfNewSite(job)),
        Workload.Sam.Doing("year of a new site", job => () => YearOfNewSite(job)),
        Workload.Sam.Doing("flux map", job => Aiming.Of(job).FluxMap),
        Workload.Sam.Doing("aim", job => Aiming.Of(job).Aim),
        Workload.Sam.Doing("quick design", job => () => Design(job)),
        Workload.Spiral500.Hourly().Doing("grid search", job => () => Search(job, new GridSearch { PointsPerAxis = 10 })),
        Workload.Spiral500.Hourly().Doing("default search", job => () => Search(job, Optimizer.Default)),
    ];

    [ParamsSource(nameof(Workloads))]
    public Workload Case { get; set; } = null!;

    [ParamsSource(nameof(Counts))]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Prepare() => _work = Case.Prepare(options => options with { Threads = Threads });

    [Benchmark]
    public double Work() => _work();

    private static double YearOfNewSite(Workload job) =>
        new FieldEvaluator(job.Plant with { Site = job.Plant.Site with { } }, job.Options).EvaluateYear(job.Field).Efficiency;

    private static double Design(Workload job) =>
        FieldDesigner.Design(job.Plant, DesignTarget.FromCount(job.Field.Count), new DesignOptions { Effort = Effort.Quick, Evaluation = job.Options }).Year.Efficiency;

    private static double Search(Workload job, IOptimizer optimizer) =>
        PatternSearch.Optimize(job.Plant, new SpiralPattern(), job.Field.Count, PatternSearchOptions.Cruz2018 with { Evaluation = job.Options, Optimizer = optimizer }).Year.Efficiency;
}
