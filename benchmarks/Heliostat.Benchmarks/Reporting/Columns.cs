using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Heliostat.Benchmarks;

public sealed class UnitTimeColumn() : NumberColumn("ns per unit", "Time for one heliostat at one sun position", "0.0")
{
    protected override double? Value(Summary summary, BenchmarkCase row) => Nanoseconds(summary, row) / WorkloadOf(row)?.Units;
}

public sealed class SpeedUpColumn() : NumberColumn("Speed-up", "The time of the baseline, or of one thread, over this one", "0.00")
{
    internal static int? Threads(BenchmarkCase row) => row.Parameters[nameof(ThreadScaling.Threads)] as int?;

    internal static double? SpeedUp(Summary summary, BenchmarkCase row) =>
        Nanoseconds(summary, summary.BenchmarksCases.FirstOrDefault(other => WorkloadOf(other)?.Name == WorkloadOf(row)?.Name
            && (other.Descriptor.Baseline || Threads(other) == 1))) / Nanoseconds(summary, row);

    protected override double? Value(Summary summary, BenchmarkCase row) => SpeedUp(summary, row);
}

public sealed class ParallelEfficiencyColumn() : NumberColumn("Parallel efficiency", "Speed-up over threads", "0%")
{
    protected override double? Value(Summary summary, BenchmarkCase row) => SpeedUpColumn.SpeedUp(summary, row) / SpeedUpColumn.Threads(row);
}
