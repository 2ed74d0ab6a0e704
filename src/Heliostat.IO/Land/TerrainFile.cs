using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The ground's heights, read from a GeoTIFF, an Esri ASCII grid, or points in any form that a layout may have. In metres from the
/// tower, z counts from the tower's base. Longitudes and latitudes, and UTM, are projected about the site, and their heights are
/// taken relative to the ground at the tower. Immutable.
/// </summary>
public sealed class TerrainFile
{
    private const int MaxPoints = 10_000_000;

    private TerrainFile(MapFile file, Site site, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(site);
        Terrain = file.Format is MapFormat.GeoTiff or MapFormat.AsciiGrid ? ReadRaster(file, site, cancellationToken) : ReadPoints(file, site, cancellationToken);
        if (file.IsOnMap)
        {
            double atTower = Terrain.HeightMeters(0, 0);
            string source = Terrain.Covers(0, 0) ? "which the file puts at" : "for which the file has no height; the nearest give";
            file.Warnings.Add(Invariant($"Heights were taken relative to the ground at the tower, {source} {atTower:0.##} m."));
            Terrain = Terrain.CountedFrom(atTower);
        }
        else if (Terrain.DatumWarning() is { } doubt)
        {
            file.Warnings.Add(doubt);
        }

        Reading = file.Reading;
    }

    /// <summary>The terrain.</summary>
    public Terrain Terrain { get; }

    /// <summary>Rows that were left out, and doubts about the heights.</summary>
    public IReadOnlyList<string> Warnings => Reading.Warnings;

    internal FileReading Reading { get; }

    /// <summary>Reads up to ten million points, or a raster as far as 20 km from the tower.</summary>
    /// <param name="path">The file. A .prj or .tfw file of the same name is read with it.</param>
    /// <param name="site">Where the tower stands. It needs a longitude only if the file is in map coordinates.</param>
    /// <exception cref="InvalidFileException">The file is missing or is no usable terrain.</exception>
    public static TerrainFile Read(string path, Site site) => Open(path, site, CancellationToken.None);

    /// <summary>Reads up to ten million points, or a raster as far as 20 km from the tower.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="site">Where the tower stands. It needs a longitude only if the file is in map coordinates.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is no usable terrain.</exception>
    public static TerrainFile Read(Stream stream, Site site, string name = "terrain")
    {
        using var file = MapFile.Open(stream, name, PointTable.MaxBytes);
        return new TerrainFile(file, site, CancellationToken.None);
    }

    internal static TerrainFile Open(string path, Site site, CancellationToken cancellationToken)
    {
        using var file = MapFile.Open(path, PointTable.MaxBytes);
        return new TerrainFile(file, site, cancellationToken);
    }

    private static Terrain ReadRaster(MapFile file, Site site, CancellationToken cancellationToken)
    {
        using IRaster raster = file.Format == MapFormat.GeoTiff ? GeoTiff.Open(file) : new AsciiGrid(file);
        return new Terrain(RasterSurface.Read(raster, file, site, cancellationToken));
    }

    private static ColumnRole[] GuessColumns(BareRows rows) => rows.Width == 3
        ? [ColumnRole.X, ColumnRole.Y, ColumnRole.Z]
        : throw rows.Error(Invariant($"A terrain without a header must have the 3 columns x, y and z, but this has {rows.Width}. Add a header that names them."));

    private static Terrain ReadPoints(MapFile file, Site site, CancellationToken cancellationToken)
    {
        using var table = new PointTable(file, GuessColumns);
        int z = table.ZColumn ?? throw file.Error("A terrain needs a column of heights, named z or elevation.", table.HeaderLine);
        var codes = new HeightCodes(double.NaN, table.MetersPerZUnit);
        List<(double X, double Y)> places = [];
        List<double> heights = [];
        string? gap = null;
        while (table.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (table.Row.TryNumber(z, out double height) ? codes.IsCommonCode(height) : BareRows.IsMissing(table.Row.Text(z)) || table.Row[z].IsEmpty)
            {
                file.Warnings.Add(gap ??= $"A point whose height is a missing-value code, here {FileWording.Quote(table.Row[z])}, was left out.", table.Row.Line);
                continue;
            }

            var point = places.Count < MaxPoints ? table.Point() : throw table.Row.Error(Invariant($"The terrain has more than the limit of {MaxPoints:N0} points."));
            places.Add((point.X, point.Y));
            heights.Add(point.Z);
        }

        if (HeightCodes.FindUndeclared(heights.Select(height => (float)height), file.Warnings) is { } code)
        {
            places = [.. places.Where((_, index) => (float)heights[index] != code)];
            heights.RemoveAll(height => (float)height == code);
        }

        MapFrame? frame = places.Count > 0 ? new Georeference(site, file).OfPoints(table.System, table.IsGeographic, places, Georeference.WidestSiteDegrees) : null;
        try
        {
            return new Terrain(places.Zip(heights, (place, height) => frame is null ? new Position(place.X, place.Y, height) : frame.ToLocal(place.X, place.Y, height)
                ?? throw file.Error(Invariant($"The point ({place.X}, {place.Y}) is more than 1,000 km from the tower."))));
        }
        catch (InvalidInputException failure) when (failure is not InvalidFileException)
        {
            throw file.Error(failure.Message, cause: failure);
        }
    }
}
