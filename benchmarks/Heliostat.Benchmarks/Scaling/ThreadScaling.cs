namespace Heliostat.Benchmarks;

/// <summary>The same evaluation on 1 to 16 threads, as far as the machine has cores.</summary>
public class ThreadScaling
{
    private static readonly int[] AllCounts = [1, 2, 4, 8, 16];

    private Func<double> _evaluate = null!;

    public static IEnumerable<int> Counts => AllCounts.Where(count => count <= Environment.ProcessorCount);

    public static IEnumerable<int> LeftOut => AllCounts.Except(Counts);

    public static IEnumerable<Workload> Workloads =>
    [
        Workload.Spiral500.Hourly(),
        Workload.Spiral500.Fast(),
        Workload.EvenField(9_339).Hourly(),
        Workload.EvenField(9_339).Fast(),
        Workload.Sam.At(30),
        Workload.EvenField(173_500).At(30),
    ];

    [ParamsSource(nameof(Workloads))]
    public Workload Case { get; set; } = null!;

    [ParamsSource(nameof(Counts))]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Prepare() => _evaluate = Case.Prepare(options => options with { Threads = Threads });

    [Benchmark]
    public double Evaluate() => _evaluate();
}
