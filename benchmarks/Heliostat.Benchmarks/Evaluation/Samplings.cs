namespace Heliostat.Benchmarks;

/// <summary>What an optimizer pays for one spiral of 500, on one thread.</summary>
public class Samplings
{
    private readonly Func<double> _hourly = Workload.Spiral500.Hourly().Prepare();
    private readonly Func<double> _fast = Workload.Spiral500.Fast().Prepare();
    private readonly PatternGenerator _spirals = Workload.PaperSpirals(500);
    private readonly Dictionary<string, double> _justTooTight = new() { ["a"] = 6.6, ["b"] = 0.615 };

    [Benchmark(Baseline = true)]
    public double HourlyYear() => _hourly();

    [Benchmark]
    public double FastYear() => _fast();

    [Benchmark]
    public double InfeasibleSpiral() =>
        _spirals.Generate(_justTooTight) is { IsFeasible: false } rejected ? rejected.Margin : throw new InvalidOperationException("It is feasible.");
}
