using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Gathers the saved cases into <c>sweep.csv</c> and the report. Both depend on nothing but the cases' inputs.</summary>
internal sealed class SweepTable
{
    private const string TableName = "sweep.csv";
    private const string ReportName = "report.html";

    private static readonly string[] LastColumns = ["status", "error", "warnings", "folder"];

    private readonly OutputFolder _folder;
    private readonly SweepCases _cases;
    private readonly IReadOnlyList<string> _ids;
    private readonly CaseStore _store;
    private readonly SweepOptions _options;

    public SweepTable(OutputFolder folder, SweepCases cases, IReadOnlyList<string> ids, CaseStore store, SweepOptions options)
    {
        (_folder, _cases, _ids, _store, _options) = (folder, cases, ids, store, options);
        folder.CheckWritable(TableName, ReportName);
    }

    /// <summary>An earlier table must neither pass for this sweep's nor be lost, since only it tells what its cases were.</summary>
    /// <returns>A warning if the folder holds cases that are not this sweep's.</returns>
    public IReadOnlyList<string> SetAsideEarlierSweep()
    {
        HashSet<string> others = [.. _store.FinishedIds().Except(_ids).Select(CaseStore.RelativeFolder)];
        if (others.Count == 0)
        {
            return [];
        }

        string warning = Invariant($"The project, an input file, the values, the options or the release has changed, so {others.Count:N0} of the saved cases cannot be used.");
        string table = Path.Combine(_folder.FullPath, TableName);
        if (!File.Exists(table) || !File.ReadLines(table).Any(line => others.Contains(line[(line.LastIndexOf(',') + 1)..].Trim('"'))))
        {
            return [warning];
        }

        string kept = Enumerable.Range(1, int.MaxValue).Select(number => Invariant($"earlier-{number}.csv")).First(name => !Path.Exists(Path.Combine(_folder.FullPath, name)));
        File.Move(table, Path.Combine(_folder.FullPath, kept));
        File.Delete(Path.Combine(_folder.FullPath, ReportName));
        return [$"{warning} Their table is kept as {kept}."];
    }

    public SweepResult Write(IEnumerable<string> warnings)
    {
        // Each name once in memory, and in the order of the results.
        OrderedDictionary<string, string> columns = [];
        SweepRow[] rows = [.. _ids.Select((id, index) => ReadRow(id, index, name => columns.TryAdd(name, name) ? name : columns[name]))];
        _folder.Write(TableName, stream => WriteCsv(stream, rows, [.. columns.Keys]));

        var result = new SweepResult(_cases.Keys, rows, _options, warnings);
        if (result.Best is null && rows.FirstOrDefault(row => row.Numbers.Count > 0) is { } done)
        {
            throw new InvalidInputException(
                $"No case has the result {FileWording.Quote(result.ResultName)}; there are {string.Join(", ", done.Numbers.Keys)}. The cases and {TableName} are saved.");
        }

        _folder.Write(ReportName, stream => stream.Write(Encoding.UTF8.GetBytes(SweepPage.Render(result, _options.Method))));
        return result;
    }

    private static IEnumerable<(string Name, JsonValue Value)> Scalars(JsonObject json, string prefix) => json.SelectMany(entry => entry.Value switch
    {
        JsonObject section => Scalars(section, $"{prefix}{entry.Key}."),
        JsonValue value => [(prefix + entry.Key, value)],
        _ => [],
    });

    private SweepRow ReadRow(string id, int index, Func<string, string> column)
    {
        bool isFinished = _store.IsFinished(id);
        var (result, error) = _store.Read(id);
        Dictionary<string, double> numbers = [];
        Dictionary<string, string> words = [];

        // The time would make no two tables alike.
        foreach (var (name, value) in Scalars(result ?? [], "").Where(scalar => scalar.Name != "seconds"))
        {
            if (value.GetValueKind() == JsonValueKind.Number)
            {
                numbers[column(name)] = (double)value;
            }
            else
            {
                words[column(name)] = value.ToString();
            }
        }

        return new SweepRow(CaseStore.RelativeFolder(id), _cases.Keys.Zip(_cases.ValuesOf(index)).ToDictionary(pair => pair.First, pair => pair.Second.Text))
        {
            Numbers = numbers,
            Words = words,
            Error = error,
            IsFinished = result is not null || (isFinished && error is not null),
            Warnings = [.. (result?["warnings"] as JsonArray ?? []).Select(warning => _store.Localize(id, warning?.ToString() ?? ""))],
        };
    }

    private void WriteCsv(Stream stream, SweepRow[] rows, string[] columns)
    {
        IEnumerable<string> headings = columns.Select(name => _cases.Keys.Contains(name) || LastColumns.Contains(name) ? $"result.{name}" : name);
        using var csv = new CsvOutput(stream, [.. _cases.Keys, .. headings, .. LastColumns]);
        foreach (SweepRow row in rows)
        {
            foreach (string text in _cases.Keys.Select(key => row.Values[key]))
            {
                _ = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? csv.Numbers(number) : csv.Text(text);
            }

            foreach (string name in columns)
            {
                _ = row.Numbers.TryGetValue(name, out double number) ? csv.Numbers(number) : csv.Text(row.Words.GetValueOrDefault(name, ""));
            }

            csv.Text(row.Status).Text(row.Error?.ReplaceLineEndings(" ") ?? "").Text(string.Join(' ', row.Warnings)).Text(row.Folder).EndRow();
        }
    }
}
