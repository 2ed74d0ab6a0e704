using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The ground's heights read from a table of points, in any CSV, text or xlsx form that a layout may have. Columns x, y
/// and z are metres from the tower's base. Columns named longitude and latitude are projected about the site, and
/// their heights are taken relative to the ground at the tower. Immutable.
/// </summary>
public sealed class TerrainFile
{
    private const int MaxPoints = 10_000_000;

    private TerrainFile(InputFile file, Site site)
    {
        ArgumentNullException.ThrowIfNull(site);
        using var table = new PointTable(file, GuessColumns);
        if (table.ZColumn is null)
        {
            throw file.Error("A terrain needs a column of heights, named z or elevation.", table.HeaderLine);
        }

        List<(double X, double Y, double Z)> points = ReadPoints(table);
        Terrain = Build(file, table.IsGeographic && points.Count > 0 ? Project(file, points, site) : points.Select(point => new Position(point.X, point.Y, point.Z)));
        if (table.IsGeographic)
        {
            double atTower = Terrain.HeightMeters(0, 0);
            Terrain = Build(file, Terrain.Points.Select(point => new Position(point.X, point.Y, point.Z - atTower)));
            table.Warnings.Add(Invariant($"Heights were taken relative to the ground at the tower, which the file puts at {atTower:0.##} m."));
        }
        else if (Terrain.DatumWarning() is { } doubt)
        {
            table.Warnings.Add(doubt);
        }

        Warnings = table.Warnings.ToList();
    }

    /// <summary>The terrain.</summary>
    public Terrain Terrain { get; }

    /// <summary>Rows that were left out, and doubts about the heights.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads up to ten million points.</summary>
    /// <param name="path">The file.</param>
    /// <param name="site">Where the tower stands. It needs a longitude only if the file is in degrees.</param>
    /// <exception cref="InvalidFileException">The file is missing or is no usable terrain.</exception>
    public static TerrainFile Read(string path, Site site)
    {
        using var file = InputFile.Open(path, PointTable.MaxBytes);
        return new TerrainFile(file, site);
    }

    /// <summary>Reads up to ten million points.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="site">Where the tower stands. It needs a longitude only if the file is in degrees.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is no usable terrain.</exception>
    public static TerrainFile Read(Stream stream, Site site, string name = "terrain")
    {
        using var file = InputFile.Open(stream, name, PointTable.MaxBytes);
        return new TerrainFile(file, site);
    }

    private static ColumnRole[] GuessColumns(BareRows rows) => rows.Width == 3
        ? [ColumnRole.X, ColumnRole.Y, ColumnRole.Z]
        : throw rows.Error(Invariant($"A terrain without a header must have the 3 columns x, y and z, but this has {rows.Width}. Add a header that names them."));

    private static List<(double X, double Y, double Z)> ReadPoints(PointTable table)
    {
        List<(double X, double Y, double Z)> points = [];
        while (table.Read())
        {
            // The codes with which height models mark their gaps.
            int z = table.ZColumn!.Value;
            if (table.Row.TryNumber(z, out double height) ? height <= -9999 : BareRows.IsMissing(table.Row.Text(z)))
            {
                table.Warnings.Add("A point whose height is a missing-value code was left out.", table.Row.Line);
            }
            else
            {
                points.Add(points.Count < MaxPoints ? table.Point() : throw table.Row.Error(Invariant($"The terrain has more than the limit of {MaxPoints:N0} points.")));
            }
        }

        return points;
    }

    private static IEnumerable<Position> Project(InputFile file, List<(double X, double Y, double Z)> points, Site site)
    {
        var plane = new LocalPlane(site, file.Name);
        plane.CheckNear([.. points.Select(point => (point.X, point.Y))], file.Name);
        return points.Select(point => plane.Project(point.X, point.Y, point.Z)
            ?? throw file.Error(Invariant($"Longitude {point.X}, latitude {point.Y} is more than 1,000 km from the tower.")));
    }

    private static Terrain Build(InputFile file, IEnumerable<Position> points)
    {
        try
        {
            return new Terrain(points);
        }
        catch (InvalidInputException failure) when (failure is not InvalidFileException)
        {
            throw file.Error(failure.Message, cause: failure);
        }
    }
}
