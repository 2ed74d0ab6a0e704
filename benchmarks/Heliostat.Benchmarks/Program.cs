using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Heliostat.Benchmarks;
using Perfolizer.Horology;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

// One process and short runs keep the cases of a ratio close together in time, which matters most on a shared machine.
Job job = Job.Default
    .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false))
    .WithIterationTime(TimeInterval.FromMilliseconds(250))
    .WithWarmupCount(3)
    .WithIterationCount(7);
ManualConfig config = DefaultConfig.Instance
    .AddJob(job.AsDefault())
    .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
    .HideColumns(Column.Error, Column.RatioSD, Column.AllocRatio, Column.Ratio)
    .AddColumn(StatisticColumn.Median, new SpeedUpColumn(), new ParallelEfficiencyColumn(), new UnitTimeColumn())
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));

Summary[] summaries = [];
if (args is ["--ratios", .. var words])
{
    PairedRatios.Print(string.Join(' ', words));
}
else if (args is ["--sweep"])
{
    SweepThroughput.Print();
    return 0;
}
else
{
    summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config)];
}

Console.WriteLine($"Vectors: {Wide.BestBits} bits. Processors: {Environment.ProcessorCount}.");
Console.WriteLine($"Thread counts left out for lack of cores: {string.Join(", ", ThreadScaling.LeftOut.Select(count => $"{count}").DefaultIfEmpty("none"))}.");
Console.WriteLine($"Peak memory of the whole process: {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB.");
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
