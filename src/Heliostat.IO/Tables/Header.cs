namespace Heliostat.IO;

/// <summary>The row that names a table's columns.</summary>
/// <param name="Row">The row itself.</param>
/// <param name="Columns">What its labels mean, with the units of a unit row below it.</param>
/// <param name="FirstData">The index, among the table's first rows, of the one after the header and its unit row.</param>
internal sealed record Header(TextRow Row, Column[] Columns, int FirstData)
{
    /// <summary>Null if no row names two coordinates.</summary>
    public static Header? Find(LookaheadRowReader rows, bool isSpaced, FileWarnings warnings)
    {
        IReadOnlyList<TextRow> ahead = rows.Ahead;
        int at = IndexAmong(ahead);
        if (at < 0)
        {
            return null;
        }

        foreach (TextRow row in ahead.Take(at).Where(row => row.IsMostlyNumbers))
        {
            warnings.Add("Numbers above the header were not read.", row.Line);
        }

        int width = ahead.Skip(at + 1).FirstOrDefault(row => row.NumericCount > 1)?.Cells.Length ?? ahead[at].Cells.Length;
        Column[] columns = [.. (isSpaced ? [.. Rejoined(ahead[at].Cells, width)] : ahead[at].Cells).Select(Column.Parse)];
        if (isSpaced && !Fits(columns, width))
        {
            throw new InvalidFileException(rows.FileName, ahead[at].Line, null, FormattableString.Invariant(
                $"The header's {ahead[at].Cells.Length} words do not fit the rows' {width} cells. Where spaces separate the cells, put labels of several words in quotes."));
        }

        bool hasUnits = at + 1 < ahead.Count && TakeUnits(ahead[at + 1], columns);
        return new Header(ahead[at], columns, at + (hasUnits ? 2 : 1));
    }

    public static bool NamesCoordinates(TextRow row) =>
        row.NumericCount < 2 && Array.ConvertAll(row.Cells, Column.Parse) is var labels && (IsMetric(labels) || IsGeographic(labels));

    /// <summary>
    /// A title may speak of x and y, so the header is the last such row before numbers follow. A block of site data may
    /// name a latitude and a longitude, so these count only where nothing names x and y.
    /// </summary>
    private static int IndexAmong(IReadOnlyList<TextRow> rows)
    {
        int metric = -1, geographic = -1;
        for (int index = 0; index < rows.Count && (metric < 0 || rows[index].NumericCount < 2); index++)
        {
            Column[] labels = rows[index].NumericCount < 2 ? [.. rows[index].Cells.Select(Column.Parse)] : [];
            metric = IsMetric(labels) ? index : metric;
            geographic = IsGeographic(labels) ? index : geographic;
        }

        return metric >= 0 ? metric : geographic;
    }

    private static bool IsMetric(IEnumerable<Column> columns) => columns.Select(column => column.Role).ToHashSet().IsSupersetOf([ColumnRole.X, ColumnRole.Y]);

    private static bool IsGeographic(IEnumerable<Column> columns) =>
        columns.Select(column => column.Role).ToHashSet().IsSupersetOf([ColumnRole.Longitude, ColumnRole.Latitude]);

    /// <summary>With more labels than cells, only coordinates that come first, or right after the name, are sure of their place.</summary>
    private static bool Fits(Column[] columns, int width) => (IsMetric(columns) || IsGeographic(columns))
        && (columns.Length <= width || !columns.Skip(columns[0].Role == ColumnRole.Name ? 1 : 0).SkipWhile(column => column.IsCoordinate).Any(column => column.IsCoordinate));

    /// <summary>Mends labels that spaces have cut up: "X (m)", "Loc. X", and the "#" that begins a comment.</summary>
    private static List<string> Rejoined(string[] words, int width)
    {
        List<string> labels = [];
        int spare = words.Length - width;
        foreach (string word in words)
        {
            if (labels.Count > 0 && (word[0] is '(' or '[' || (spare > 0 && (Column.BeginsLabel(labels[^1]) || labels is ["#" or "%" or "//"]))))
            {
                labels[^1] += " " + word;
                spare--;
            }
            else
            {
                labels.Add(word);
            }
        }

        return labels;
    }

    /// <summary>A unit row has no digits under the coordinates, and a unit under at least one of them; or it has nothing but dashes.</summary>
    private static bool TakeUnits(TextRow row, Column[] columns)
    {
        int[] coordinates = [.. Enumerable.Range(0, columns.Length).Where(index => columns[index].IsCoordinate)];
        bool namesUnit = coordinates.Any(index => LengthUnit.IsKnown(LengthUnit.InCell(row[index])));
        if (coordinates.Any(index => row[index].Any(char.IsAsciiDigit)) || !(namesUnit || row.Cells.All(cell => LengthUnit.InCell(cell) is "" or "-")))
        {
            return false;
        }

        foreach (int index in Enumerable.Range(0, columns.Length).Where(index => (columns[index].IsCoordinate || columns[index].Role == ColumnRole.AimPoint) && LengthUnit.InCell(row[index]) is not ("" or "-")))
        {
            columns[index] = columns[index] with { Unit = LengthUnit.InCell(row[index]) };
        }

        return true;
    }
}
