namespace Heliostat.IO;

/// <summary>Tells the sheet of a workbook that holds points from covers, settings and costs.</summary>
internal static class PointSheet
{
    /// <summary>A block of site data can name coordinates too, but only for a point or two.</summary>
    private const int FewestPoints = 3;

    /// <summary>From 0 for a sheet that cannot hold points to 3 for one that surely does.</summary>
    public static int Rate(IReadOnlyList<TextRow> rows)
    {
        int header = rows.TakeWhile(row => row.NumericCount > 1 || row.Cells.Count(cell => Column.Parse(cell).IsCoordinate) < 2).Count();
        int below = rows.Skip(header).Count(row => row.NumericCount > 1), all = rows.Count(row => row.NumericCount > 1);
        bool isBare = rows.All(row => row.Cells.Count(cell => cell.Length > 0) is var filled && (filled == 1 || filled == row.NumericCount));
        return below >= FewestPoints || (isBare && all >= FewestPoints) ? 3 : below > 0 ? 2 : Math.Min(all, 1);
    }
}
