namespace Heliostat.Benchmarks;

/// <summary>What does not get faster with more threads. One over the speed-up shown is its share of a one-thread year.</summary>
public class SerialPart
{
    private Func<double> _year = null!;
    private Func<double> _night = null!;
    private Func<double> _setUp = null!;

    public static IEnumerable<Workload> Workloads => [Workload.Spiral500.Hourly(), Workload.Spiral500.Fast(), Workload.Sam.Fast()];

    [ParamsSource(nameof(Workloads))]
    public Workload Case { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => (_year, _night, _setUp) = (Case.Prepare(), Case.At(-10).Prepare(), Case.PrepareSetUp());

    [Benchmark(Baseline = true)]
    public double Year() => _year();

    /// <summary>
    /// An evaluation without a sun: indexing, aiming, allocating, summing and the result. Much of that runs in parallel
    /// too, so it bounds the serial part from above.
    /// </summary>
    [Benchmark]
    public double AllButTheSuns() => _night();

    [Benchmark]
    public double IndexAndAim() => _setUp();

    /// <summary>Paid once for a site, however many evaluators and fields follow.</summary>
    [Benchmark]
    public object PrepareYear() => (Case with { Plant = Case.Plant with { Site = Case.Plant.Site with { } } }).Prepare();
}
