using System.Text.RegularExpressions;
using NetTopologySuite.IO;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// Finds the polygons of a table. Either each row is a corner, and a polygon ends where it returns to its first corner or
/// where its name changes; or each row has a polygon as well-known text, as GDAL and QGIS write it.
/// </summary>
internal static partial class OutlineTable
{
    /// <summary>The features, and whether their columns are named longitude and latitude.</summary>
    public static (Features Features, bool IsLabelledDegrees) Read(MapFile file, int maxCorners)
    {
        if (WellKnownText().IsMatch(file.Text.Head))
        {
            return (ReadWellKnownText(file), false);
        }

        using var table = new PointTable(file, GuessColumns);
        int? nameColumn = NameColumn(table);
        var features = new Features();
        List<(double X, double Y)> ring = [];
        string? name = null;
        for (int count = 0; table.Read(); count++)
        {
            var (x, y, _) = count < maxCorners ? table.Point() : throw table.Row.Error(Invariant($"The polygons have more than the limit of {maxCorners:N0} corners."));
            string? ownName = nameColumn is { } column && !table.Row[column].IsEmpty ? table.Row.Text(column) : name;
            if (ring.Count == 0 || (ring.Count > 3 && ring[0] == ring[^1]) || ownName != name)
            {
                int line = table.Row.Line;
                features.Polygons.Add(new Shape([ring = []], line, problem => file.Error(problem, line)));
            }

            name = ownName;
            ring.Add((x, y));
        }

        foreach (Shape crossed in features.Polygons.Where(shape => Geometries.CrossesItself(shape.Rings[0])))
        {
            file.Warnings.Add("The outline that begins here crosses itself. List the corners in their order round the land, and end each polygon with its first corner.", crossed.Line);
        }

        return (features, table.IsGeographic);
    }

    private static ColumnRole[] GuessColumns(BareRows rows) => rows.Width switch
    {
        2 => [ColumnRole.X, ColumnRole.Y],
        3 or 4 when rows.TextShare(0) == 1 || (rows.Numbers(0) is [0 or 1, _, _, ..] ids && ids.Zip(ids.Skip(1)).All(pair => pair.Second - pair.First is 0 or 1)) =>
            [ColumnRole.Name, ColumnRole.X, ColumnRole.Y, ColumnRole.Other],
        3 => ThreeCoordinates(rows),
        _ => throw rows.Error(Invariant($"An outline without a header must have the columns x and y, but this has {rows.Width}. Add a header that names them.")),
    };

    private static ColumnRole[] ThreeCoordinates(BareRows rows)
    {
        if (rows.Numbers(0).All(double.IsInteger) && rows.Numbers(2).Distinct().Count() > 1)
        {
            rows.Doubt("x,y,z rather than id,x,y");
        }

        return [ColumnRole.X, ColumnRole.Y, ColumnRole.Other];
    }

    /// <summary>A column names polygons if each of its values holds for three rows or more; otherwise it names corners, or nothing.</summary>
    private static int? NameColumn(PointTable table) => Enumerable.Range(0, table.Columns.Count).Cast<int?>().FirstOrDefault(index =>
    {
        Column column = table.Columns[index!.Value];
        string[] cells = [.. table.FirstRows.Select(row => row[index.Value])];
        int[] starts = [.. Enumerable.Range(0, cells.Length).Where(row => row == 0 || (cells[row].Length > 0 && cells[row] != cells[row - 1])), cells.Length];
        return (column.Role is ColumnRole.Name or ColumnRole.Template || (column.Role == ColumnRole.Other && PolygonLabel().IsMatch(column.Label)))
            && starts.Length > 2 && starts.Zip(starts.Skip(1)).SkipLast(table.FirstRows.Count > 1000 ? 1 : 0).All(run => run.Second - run.First >= 3);
    });

    private static Features ReadWellKnownText(MapFile file)
    {
        var features = new Features();
        using LineReader lines = file.Text.Lines();
        while (lines.Read())
        {
            var (text, line) = (lines.Text.ToString(), lines.Line);
            if (WellKnownText().Match(text) is not { Success: true } match)
            {
                if (line > 1 && text.Any(char.IsLetterOrDigit))
                {
                    file.Warnings.Add("A row without a polygon was left out.", line);
                }

                continue;
            }

            try
            {
                Geometries.Add(features, new WKTReader().Read(text[match.Index..]), null, (line, problem => file.Error(problem, line)), file.Warnings);
            }
            catch (Exception failure) when (failure is not (InvalidFileException or OutOfMemoryException))
            {
                throw file.Error($"{FileWording.Quote(text.AsSpan(match.Index))} is not well-known text with closed rings.", line, failure);
            }
        }

        return features;
    }

    [GeneratedRegex(@"\b(MULTI)?(POLYGON|LINESTRING) ?(Z|M|ZM)? ?\((\s*\(){0,2}\s*[-+.0-9]+([eE][-+]?[0-9]+)?\s+[-+.0-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WellKnownText();

    [GeneratedRegex("polygon|plot|parcel|zone|area|shape|feature|fid|part|ring|group|layer", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PolygonLabel();
}
