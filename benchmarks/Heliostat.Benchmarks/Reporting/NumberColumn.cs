using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Heliostat.Benchmarks;

/// <summary>A column derived from median times. It is shown where some row has a value.</summary>
public abstract class NumberColumn(string name, string legend, string format) : IColumn
{
    public string Id => name;

    public string ColumnName => name;

    public string Legend => legend;

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
        Value(summary, benchmarkCase)?.ToString(format, CultureInfo.InvariantCulture) ?? "-";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public bool IsAvailable(Summary summary) => summary.BenchmarksCases.Any(row => Value(summary, row) is not null);

    protected static double? Nanoseconds(Summary summary, BenchmarkCase? row) => row is null ? null : summary[row]?.ResultStatistics?.Median;

    protected static Workload? WorkloadOf(BenchmarkCase row) => row.Parameters.Items.Select(item => item.Value).OfType<Workload>().FirstOrDefault();

    protected abstract double? Value(Summary summary, BenchmarkCase row);
}
