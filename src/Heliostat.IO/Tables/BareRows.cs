namespace Heliostat.IO;

/// <summary>The first rows of a table that has no header, from which its columns are told.</summary>
internal sealed class BareRows
{
    private readonly LookaheadRowReader _reader;
    private readonly FileWarnings _warnings;
    private readonly TextRow[] _rows;

    private BareRows(LookaheadRowReader reader, TextRow[] rows, FileWarnings warnings)
    {
        (_reader, _rows, _warnings) = (reader, rows, warnings);
        Width = rows.CountBy(row => row.Cells.Length).MaxBy(width => width.Value).Key;
    }

    /// <summary>The commonest number of cells.</summary>
    public int Width { get; }

    public int Count => _rows.Length;

    /// <summary>The columns, the index of the first row of data, and the line above it that gives the number of points or of a grid's columns and rows.</summary>
    public static (Column[] Columns, int FirstData, TextRow? CountLine) Describe(LookaheadRowReader reader, Func<BareRows, ColumnRole[]> guessColumns, FileWarnings warnings)
    {
        TextRow[] numeric = [.. reader.Ahead.Where(row => row.NumericCount > 1 && !IsComment(row))];
        if (numeric.Length == 0)
        {
            throw new InvalidFileException(reader.FileName, reader.Ahead.Count > 0 ? reader.Ahead[0].Line : null, null,
                "No row holds two numbers. A table of x, y and perhaps z is needed, with commas, semicolons, tabs or spaces between its cells.");
        }

        // A table need not begin in a sheet's first column.
        int margin = numeric.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        var rows = new BareRows(reader, [.. numeric.Select(row => row with { Cells = row.Cells[margin..] })], warnings);
        ColumnRole[] roles = [.. Enumerable.Repeat(ColumnRole.Other, margin), .. guessColumns(rows)];
        int width = margin + rows.Width;
        int x = Array.IndexOf(roles, ColumnRole.X);

        TextRow[] titles = [.. reader.Ahead.TakeWhile(row => IsComment(row) || !IsData(row))];
        TextRow? countLine = reader.Ahead.ElementAtOrDefault(titles.Length) is { } next && next.Cells.Length < Math.Min(3, width) && next.Cells.All(IsCount) ? next : null;
        Column[] columns = [.. roles.Select(role => new Column(role, ""))];
        foreach (TextRow title in titles)
        {
            if (title.Cells.Length == width && !IsRule(title) && !IsComment(title))
            {
                columns = rows.Heed(title, columns);
            }
            else if (title.IsMostlyNumbers || (IsComment(title) && IsCommentedOut(title)))
            {
                warnings.Add("Numbers above the table were not read.", title.Line);
            }
        }

        return (columns, titles.Length + (countLine is null ? 0 : 1), countLine);

        // A damaged first row must not pass for a title.
        bool IsData(TextRow row) => row.Cells.Length == width
            ? row.IsMostlyNumbers || BeginsAsNumber(row[x]) || IsMissing(row[x]) || (row[x].Length == 0 && row.NumericCount > 0)
            : BeginsAsNumber(row[x]) && !row.Cells.Any(cell => cell.Count(char.IsLetter) > 2 && !IsMissing(cell));
    }

    /// <summary>Whether a comment is a row of data and not prose.</summary>
    public static bool IsCommentedOut(TextRow comment) => comment.NumericCount > 0 && comment.NumericCount >= comment.Cells.Length - 1 && comment.Cells.Length > 1;

    /// <summary>A spreadsheet's errors begin with # too.</summary>
    public static bool IsComment(TextRow row) => row[0] is ['#' or '%', ..] or ['/', '/', ..] && !IsMissing(row[0]);

    public static bool IsRule(TextRow row) => row.Cells.All(cell => cell.Length == 0 || (cell.Length > 2 && cell.All("-=_*:`".Contains)));

    /// <summary>What programs write in the place of a number that they do not have.</summary>
    public static bool IsMissing(string cell) =>
        cell.TrimStart('-', '+').ToUpperInvariant() is "NULL" or "NAN" or "NAN(IND)" or "NA" or "N/A" or "#N/A" or "#NAME?" or "NONE" or "INF" or "INFINITY"
        || (cell is ['#', .., '!'] && !cell.Contains(' ', StringComparison.Ordinal));

    /// <summary>The numbers of a column.</summary>
    public double[] Numbers(int column) =>
        [.. _rows.Select(row => _reader.Numbers.TryParse(row[column], out double value) ? value : double.NaN).Where(double.IsFinite)];

    public IEnumerable<string> Cells(int column) => _rows.Select(row => row[column]);

    /// <summary>The share of a column's cells that are words.</summary>
    public double TextShare(int column) => (double)Cells(column).Count(cell => cell.Length > 0 && !NumberFormat.IsNumeric(cell) && !IsMissing(cell)) / Count;

    /// <summary>Says which reading was taken where the values allow another.</summary>
    public void Doubt(string taken) => _warnings.Add($"The columns have no header and were taken as {taken}. If that is wrong, add a header.");

    public InvalidFileException Error(string problem) => new(_reader.FileName, _rows[0].Line, null, problem);

    private static bool IsCount(string cell) => cell is { Length: > 0 and < 9 } && cell.All(char.IsAsciiDigit);

    private static bool BeginsAsNumber(string cell) => cell.TrimStart('-', '+', '.', '\u2212') is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) < 4;

    /// <summary>A title as wide as the table may be a row of units, or a header in words that we do not know.</summary>
    private Column[] Heed(TextRow title, Column[] columns)
    {
        if (columns.Index().All(column => !column.Item.IsCoordinate || LengthUnit.IsKnown(LengthUnit.InCell(title[column.Index]))))
        {
            return [.. columns.Select((column, index) => column with { Unit = LengthUnit.InCell(title[index]) })];
        }

        Column[] labels = [.. title.Cells.Select(Column.Parse)];
        if (labels.Index().Any(label => columns[label.Index].IsCoordinate && label.Item.Role != columns[label.Index].Role
            && (label.Item.Role == ColumnRole.Radius || (label.Item.IsCoordinate && label.Item.Rank > 0))))
        {
            throw new InvalidFileException(_reader.FileName, title.Line, null,
                $"The header {FileWording.Quote(string.Join(',', title.Cells))} must name a column x (east of the tower) and a column y (north of it).");
        }

        string taken = string.Join(',', columns.Select(column => column.Role.ToString().ToLowerInvariant()));
        _warnings.Add($"This line names no x and y, so it was passed over and the columns were taken as {taken}.", title.Line);
        return columns;
    }
}
