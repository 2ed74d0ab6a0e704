namespace Heliostat.Benchmarks;

/// <summary>SAM's default plant on one thread, with convolution, focused blocking and the tower's shadow, and without convolution.</summary>
public class RealOptics
{
    private Func<double> _all = null!;
    private Func<double> _shadows = null!;

    public static IEnumerable<Workload> Workloads => [Workload.Sam.Fast(), Workload.Sam.At(60), Workload.Sam.At(30), Workload.Sam.At(10)];

    [ParamsSource(nameof(Workloads))]
    public Workload Case { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => (_all, _shadows) = (Case.Prepare(), Case.Prepare(options => options with { Interception = new FullInterception() }));

    [Benchmark(Baseline = true)]
    public double Everything() => _all();

    [Benchmark]
    public double ShadowsOnly() => _shadows();
}
