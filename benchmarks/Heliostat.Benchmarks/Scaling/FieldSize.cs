namespace Heliostat.Benchmarks;

/// <summary>The fast year of fields of equal density, on one thread. The largest has as many heliostats as Ivanpah.</summary>
public class FieldSize
{
    private static readonly int[] Counts = [50, 500, 1_735, 5_000, 17_350, 50_000, 173_500];

    private Func<double> _year = null!;

    public static IEnumerable<Workload> Workloads => Counts.Select(Workload.EvenField);

    [ParamsSource(nameof(Workloads))]
    public Workload Heliostats { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => _year = Heliostats.Prepare();

    [Benchmark]
    public double FastYear() => _year();
}
