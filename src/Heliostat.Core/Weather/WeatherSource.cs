namespace Heliostat.Core;

/// <summary>Words the faults of a series for where it came from. A file's reader overrides it to name the file and its lines.</summary>
internal class WeatherSource
{
    /// <summary>Names a record by its index in the order of arrival.</summary>
    public virtual string Describe(int record) => FormattableString.Invariant($"record {record + 1}");

    public virtual string Warning(string problem) => problem;

    /// <summary>A fault in the time of one record, or with none given, in the whole series.</summary>
    public virtual InvalidInputException Error(string problem, int? record = null) =>
        new(record is { } index ? $"Weather {Describe(index)}: {problem}" : problem);
}
