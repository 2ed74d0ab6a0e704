using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Reads a table whose first row holds project keys, and whose other rows are cases.</summary>
internal static class CaseFile
{
    private const int MaxBytes = 256 << 20;

    public static (string[] Keys, List<SweepValue[]> Rows) Read(string path)
    {
        using var file = InputFile.Open(path, MaxBytes);
        using RowReader rows = file.Rows(file.IsWorkbook ? null : DialectOf(file.HeadLines));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string[] keys = rows.Read() ? rows.ToArray() : [];
        if (Array.FindIndex(keys, key => !SweepCases.IsKey(key) || NumberFormat.IsNumeric(key)) is >= 0 and var column)
        {
            throw rows.Error($"The heading is {FileWording.Quote(keys[column])}; it must be a project key such as tower.height.", column);
        }

        List<SweepValue[]> cases = [];
        while (rows.Read())
        {
            if (rows.Count > keys.Length)
            {
                throw rows.Error("This row has more cells than there are keys. A cell with a comma in it needs quotes.", keys.Length);
            }

            cases.Add([.. keys.Select((key, index) => Cell(rows, index, key, folder))]);
            SweepCases.CheckCount(cases.Count);
        }

        return cases.Count > 0 ? (keys, cases) : throw file.Error("There is no case; the first row names project keys, and each further row holds their values.");
    }

    /// <summary>Cells may be words and paths with spaces, so the headings tell the delimiter better than the numbers do.</summary>
    private static Dialect DialectOf(IReadOnlyList<string> lines)
    {
        string header = lines.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line), "");
        char delimiter = "\t;".FirstOrDefault(header.Contains, ',');
        return Dialect.Detect(lines) is var detected && detected.Delimiter == delimiter ? detected : new Dialect(delimiter, NumberFormat.Invariant);
    }

    private static SweepValue Cell(RowReader rows, int column, string key, string folder)
    {
        string text = CsvOutput.Unguard(rows.Text(column));
        try
        {
            return text.Length == 0 ? new SweepValue("", null)
                : NumberFormat.IsNumeric(rows[column]) ? SweepValue.Of(rows.Number(column, key))
                : SweepValue.Parse(bool.TryParse(text, out _) ? text.ToLowerInvariant() : text, folder);
        }
        catch (InvalidInputException refusal) when (refusal is not InvalidFileException)
        {
            throw rows.Error(refusal.Message, column);
        }
    }
}
