using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The table of a <see cref="Sweep"/>. Immutable.</summary>
public sealed class SweepResult
{
    /// <summary>What is shown unless the options name a result, in order of preference, and whether less is better.</summary>
    private static readonly (string Name, bool Minimize)[] Usual = [("levelizedCostPerMWh", true), ("costPerAnnualMWh", true), ("netMWh", false), ("efficiency", false)];

    internal SweepResult(IReadOnlyList<string> keys, IReadOnlyList<SweepRow> rows, SweepOptions options, IEnumerable<string> warnings)
    {
        (Keys, Rows) = (keys, rows);
        (ResultName, Minimize) = options.ResultName is not null ? (options.ResultName, options.Minimize) : Usual.FirstOrDefault(
            usual => rows.Any(row => row.Numbers.GetValueOrDefault(usual.Name) != 0),
            (Name: rows.SelectMany(row => row.Numbers.Keys).FirstOrDefault(""), options.Minimize));
        Ranked = [.. rows.Where(row => row.Numbers.ContainsKey(ResultName)).OrderBy(row => (Minimize ? 1 : -1) * row.Numbers[ResultName])];
        Warnings = [.. warnings, .. Failures(), .. keys.Where(HasNoEffect).Select(key => $"{key} changed no result. The computation may not use it, or an option may replace it."), .. CaseWarnings()];
    }

    /// <summary>A row for each case, in order.</summary>
    public IReadOnlyList<SweepRow> Rows { get; }

    /// <summary>The result that the report shows.</summary>
    public string ResultName { get; }

    /// <summary>The first of the cases that are best by that result, or null if none has it.</summary>
    public SweepRow? Best => Ranked.Count > 0 ? Ranked[0] : null;

    /// <summary>Failures, keys without effect, and the commonest of the cases' own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<string> Keys { get; }

    internal bool Minimize { get; }

    /// <summary>The cases that have the result, best first.</summary>
    internal IReadOnlyList<SweepRow> Ranked { get; }

    internal static string Describe(SweepRow row) => string.Join(", ", row.Values.Select(value => $"{value.Key}={value.Value}"));

    private IEnumerable<string> Failures() => Rows.Where(row => row.Error is not null).ToList() is [var first, ..] failed
        ? [Invariant($"{failed.Count:N0} of {Rows.Count:N0} cases failed. The first is {Describe(first)}: {first.Error}")]
        : [];

    private IEnumerable<string> CaseWarnings()
    {
        const int Shown = 5;
        KeyValuePair<string, int>[] counts = [.. Rows.SelectMany(row => row.Warnings).CountBy(warning => warning).OrderByDescending(warning => warning.Value)];
        return counts.Take(Shown).Select(warning => Invariant($"In {warning.Value:N0} of the cases: {warning.Key}"))
            .Concat(counts.Length > Shown ? [Invariant($"The table holds {counts.Length - Shown:N0} other warnings.")] : []);
    }

    /// <summary>Whether some cases differ in this key alone, and all that do have the same figures.</summary>
    private bool HasNoEffect(string key)
    {
        SweepRow[][] groups = [.. Rows.Where(row => row.IsFinished)
            .GroupBy(row => string.Join('\n', row.Values.Where(value => value.Key != key).Select(value => value.Value)))
            .Select(group => group.DistinctBy(row => row.Folder).ToArray())
            .Where(group => group.Length > 1 && group.Any(row => row.Numbers.Count > 0))];
        return groups.Length > 0 && groups.All(group => group.All(row => row.Numbers.SequenceEqual(group[0].Numbers)));
    }
}
