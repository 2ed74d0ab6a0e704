namespace Heliostat.Benchmarks;

/// <summary>The fast engine against the reference, on one thread, at the processor's best vector width and at the narrower ones.</summary>
public class Engines
{
    private Func<double> _reference = null!;
    private Func<double>? _fast;

    public static IEnumerable<Workload> Workloads => [Workload.Spiral500.Hourly(), Workload.Spiral500.At(45), Workload.Spiral500.At(10)];

    public static IEnumerable<int> Widths => Enumerable.Range(0, 3).Select(halvings => 512 >> halvings).Where(bits => bits <= Wide.BestBits);

    [ParamsSource(nameof(Workloads))]
    public Workload Case { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => _reference = Case.Prepare(options => options with { Engine = ShadowEngine.Reference });

    [Benchmark(Baseline = true)]
    public double Reference() => _reference();

    [Benchmark]
    [ArgumentsSource(nameof(Widths))]
    public double Fast(int bits) => (_fast ??= Case.Prepare(options => options with { VectorBits = bits }))();
}
