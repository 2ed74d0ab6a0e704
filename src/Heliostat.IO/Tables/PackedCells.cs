using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>
/// Spreads a cell that holds a whole point, such as <c>-20.5 40 4.1</c>, <c>(1, 2, 3)</c> or <c>POINT (1 2)</c>, over a column for
/// each coordinate, and gives the table a header that names them.
/// </summary>
internal sealed partial class PackedCells : RowReader
{
    private const int VotingLines = 300;
    private const string Unused = "unused";

    private readonly LookaheadRowReader _source;
    private readonly Dictionary<int, int> _sizes;
    private TextRow? _header;

    private PackedCells(LookaheadRowReader source, Dictionary<int, int> sizes, TextRow header, NumberFormat numbers)
        : base(source.FileName, numbers) => (_source, _sizes, _header) = (source, sizes, header);

    /// <summary>The spaces or commas inside such cells would pass for the delimiter. Null for a workbook.</summary>
    public static Dialect? DialectOf(InputFile file)
    {
        Dialect? dialect = file.IsWorkbook ? null : Dialect.Detect(file.HeadLines);
        foreach (char delimiter in dialect?.Delimiter switch { ' ' => ";|,", ',' => "\t;|", _ => "" })
        {
            TextRow[] rows = [.. file.HeadLines.Take(VotingLines).Select(line => new TextRow(0, line.Split(delimiter, StringSplitOptions.TrimEntries)))];
            if (DataOf(rows) is [{ Cells.Length: > 1 }, ..] data && Sizes(data, isLabelled: false).Count > 0 && (delimiter != ',' || data.Any(HasNoDecimalComma)))
            {
                return new Dialect(delimiter, NumberFormat.Invariant);
            }
        }

        return dialect;

        // "-10 20,5" and "1.234 5.678,5" are two numbers each.
        static bool HasNoDecimalComma(TextRow row) => (Parts(row[0]) is null && row[0].Any(char.IsLetter) && !row[0].Contains(' ', StringComparison.Ordinal))
            || row.Cells.Any(cell => Parts(cell) is not null && DecimalPoint().IsMatch(cell));
    }

    /// <summary>Null if no column holds points, or if the header names others for x and y.</summary>
    public static PackedCells? Find(LookaheadRowReader rows, FileWarnings warnings)
    {
        if (DataOf(rows.Ahead) is not [var first, ..] data || rows.Ahead.Any(Header.NamesCoordinates))
        {
            return null;
        }

        int start = rows.Ahead.TakeWhile(row => row.Line < first.Line).Count();
        TextRow? labels = start > 0 && rows.Ahead[start - 1] is { NumericCount: 0 } above && above.Cells.Length >= first.Cells.Length ? above : null;
        if (Sizes(data, labels is not null) is not { Count: > 0 } sizes)
        {
            return null;
        }

        foreach (TextRow title in rows.Ahead.Take(start).Where(row => row.IsMostlyNumbers))
        {
            warnings.Add("Numbers above the table were not read.", title.Line);
        }

        int position = sizes.Keys.Min(), width = labels?.Cells.Length ?? data.Max(row => row.Cells.Length);
        if (labels is null && width > position + 1)
        {
            warnings.Add(FormattableString.Invariant($"The columns have no header. Column {position + 1} was taken as the position, and those after it are not used."));
        }

        string[] header = [.. Enumerable.Range(0, width).SelectMany(column =>
            !sizes.TryGetValue(column, out int size) ? [labels?[column] ?? (column == 0 ? "name" : Unused)]
            : labels is null && column != position ? Enumerable.Repeat(Unused, size)
            : LabelsOf(labels?[column] ?? "").Take(size))];
        rows.MoveTo(start);
        var numbers = NumberFormat.Detect(data.SelectMany(row => row.Cells).SelectMany(cell => Parts(cell) ?? [cell]).Select(cell => cell.AsMemory()), ' ');
        return new PackedCells(rows, sizes, new TextRow((labels ?? first).Line, header), numbers);
    }

    public override void Dispose() => _source.Dispose();

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (_header is null && !_source.Read())
        {
            return false;
        }

        TextRow row = _header ?? new TextRow(_source.Line, _source.ToArray());
        bool isAsIs = _header is not null || BareRows.IsComment(row) || !row.Cells.Any(cell => cell.Any(char.IsAsciiDigit));
        (Line, _header) = (row.Line, null);
        cells.AddRange(row.Cells.SelectMany(Spread).Select(cell => cell.AsMemory()));
        return true;

        string[] Spread(string cell, int column) => isAsIs || !_sizes.TryGetValue(column, out int size) ? [cell]
            : Parts(cell) is { } parts && parts.Length == size ? parts
            : cell.Length == 0 || BareRows.IsMissing(cell) ? [.. Enumerable.Repeat(cell, size)]
            : throw Error(FormattableString.Invariant($"The cell is {FileWording.Quote(cell)}; like the others of its column it must hold {size} numbers."), column);
    }

    /// <summary>The rows from the first with a point in a cell; none if that is only a note below a table of numbers.</summary>
    private static TextRow[] DataOf(IEnumerable<TextRow> rows)
    {
        TextRow[] filled = [.. rows.Take(VotingLines).Where(row => !BareRows.IsComment(row) && row.Cells.Any(cell => cell.Length > 0))];
        int start = filled.TakeWhile(row => row.Cells.All(cell => Parts(cell) is null)).Count();
        return filled.Take(start).Count(row => row.NumericCount > 1) < filled.Length - start ? filled[start..] : [];
    }

    /// <summary>
    /// The columns of points, each with its number of coordinates. "12 345" may be one number, "5 2" what lies between two decimal
    /// commas, and "3 7" a name, so one cell at least must be beyond doubt.
    /// </summary>
    private static Dictionary<int, int> Sizes(TextRow[] data, bool isLabelled) => data[0].Cells.Index()
        .Select(cell => (Column: cell.Index, Size: Parts(cell.Item)?.Length ?? 0))
        .Where(column => column.Size > 0 && 2 * data.Count(row => Parts(row[column.Column])?.Length == column.Size) > data.Length
            && data.Any(row => row[column.Column] is var cell && Parts(cell) is not null && !Grouped().IsMatch(cell) && (isLabelled || SurelyAPoint().IsMatch(cell))))
        .ToDictionary(column => column.Column, column => column.Size);

    /// <summary>Null unless the cell is two or three numbers.</summary>
    private static string[]? Parts(string cell)
    {
        if (cell.Length > 200 || !cell.AsSpan().ContainsAny(" ,;") || NumberFormat.IsNumeric(cell))
        {
            return null;
        }

        string inside = Brackets().Match(cell) is { Success: true } match ? match.Groups[1].Value : cell;
        string[] words = [.. inside.Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries).Select(word => word.Trim(',')).Where(word => word.Length > 0)];
        string[] parts = words is [var whole] ? whole.Split(',') : words;
        return parts.Length is 2 or 3 && parts.All(part => NumberFormat.IsNumeric(part)) ? parts : null;
    }

    private static string[] LabelsOf(string label)
    {
        var column = Column.Parse(label);
        if (!column.IsCoordinate)
        {
            return [label + " x", label + " y", label + " z"];
        }

        string[] names = column.Role is ColumnRole.Longitude or ColumnRole.Latitude ? ["longitude", "latitude", "z"] : [$"x {column.Unit}", $"y {column.Unit}", $"z {column.Unit}"];
        return NorthFirst().IsMatch(label) ? [names[1], names[0], names[2]] : names;
    }

    [GeneratedRegex(@"^(?:POINT ?Z? ?)?[(\[{<](.*)[)\]}>]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Brackets();

    [GeneratedRegex(@"^[-+]?[0-9]{1,3}( [0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\.(?![0-9]{3}\b)")]
    private static partial Regex DecimalPoint();

    /// <summary>It has brackets, or its first number has a sign or a point.</summary>
    [GeneratedRegex(@"^(-|[0-9]*\.)|[)\]}>]$")]
    private static partial Regex SurelyAPoint();

    [GeneratedRegex(@"(lat|north|\by\b).*(lon|lng|east|\bx\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NorthFirst();
}
