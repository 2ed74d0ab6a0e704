using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The polygons of a GeoJSON, KML or KMZ file, a shapefile or a table of corners, holes included, in metres from the tower.
/// Longitudes and latitudes, and UTM, are projected about the site; <see cref="Site.CoordinateSystem"/> names the zone of a file
/// that does not. Numbers that can be neither are taken as metres east and north of the tower. Immutable.
/// </summary>
public sealed class PolygonFile
{
    private const int MaxCorners = 1_000_000;

    /// <summary>A path that was drawn by hand round a plot ends this near its start, as a share of its length.</summary>
    private const double LargestGap = 0.01;

    /// <summary>No plot in metres is this small.</summary>
    private const double SmallestPlotMeters = 0.5;

    private PolygonFile(MapFile file, Site site)
    {
        ArgumentNullException.ThrowIfNull(site);
        var (features, isLabelledDegrees) = file.Format is MapFormat.GeoTiff or MapFormat.AsciiGrid ? throw file.Error("This is a raster; land is drawn as polygons.")
            : Features.Read(file) is { } vectors ? (vectors, false)
            : OutlineTable.Read(file, MaxCorners);
        List<Shape> shapes = Areas(features, file);
        if (shapes.Sum(shape => shape.Rings.Sum(ring => (long)ring.Count)) is > MaxCorners and var corners)
        {
            throw file.Error(Invariant($"The polygons have {corners:N0} corners; the limit is {MaxCorners:N0}."));
        }

        MapFrame? frame = FrameOf(shapes, features.System, isLabelledDegrees, file, new Georeference(site, file));
        frame?.CheckNear(shapes.ConvertAll(shape => frame.BoxAround(shape.Rings[0])), file.Name);
        Polygons = [.. shapes.Select(shape => ToPolygon(shape, frame, file.Warnings)).OfType<Polygon>()];
        Reading = file.Reading;
    }

    /// <summary>The polygons in the file's order; at least one.</summary>
    public IReadOnlyList<Polygon> Polygons { get; }

    /// <summary>What was left out, and whether the coordinates were taken as metres.</summary>
    public IReadOnlyList<string> Warnings => Reading.Warnings;

    internal FileReading Reading { get; }

    /// <summary>Reads polygons with up to a million corners in all.</summary>
    /// <param name="path">The file. A .prj or .dbf file of the same name is read with it.</param>
    /// <param name="site">Where the tower stands. It needs a longitude if the file is in map coordinates.</param>
    /// <exception cref="InvalidFileException">The file is missing or malformed, holds no polygon, is in another coordinate system, or lies more than 50 km from the site.</exception>
    public static PolygonFile Read(string path, Site site)
    {
        using var file = MapFile.Open(path, MapFile.MaxHeldBytes);
        return new PolygonFile(file, site);
    }

    /// <summary>Reads polygons with up to a million corners in all.</summary>
    /// <param name="stream">Read from its position, and left open. A shapefile brings its .prj only in a zip archive.</param>
    /// <param name="site">Where the tower stands. It needs a longitude if the file is in map coordinates.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is malformed, holds no polygon, is in another coordinate system, or lies more than 50 km from the site.</exception>
    public static PolygonFile Read(Stream stream, Site site, string name = "polygons")
    {
        using var file = MapFile.Open(stream, name, MapFile.MaxHeldBytes);
        return new PolygonFile(file, site);
    }

    /// <summary>Beside polygons a closed line may be a ring road, so it is an outline only in a file that has none.</summary>
    private static List<Shape> Areas(Features features, MapFile file)
    {
        bool takesLines = features.Polygons.Count == 0;
        List<Shape> areas = [.. features.Polygons, .. features.Lines.Where(IsOutline)];
        foreach (int? line in features.Points.Select(point => (int?)point.Line).Concat(features.Lines.Where(line => !IsOutline(line)).Select(line => line.Line)).Order())
        {
            file.Warnings.Add("A point or a line has no area and was left out. Draw it as a polygon if it is to count.", line);
        }

        foreach (Shape line in areas.Skip(features.Polygons.Count))
        {
            file.Warnings.Add("A line that returns to its start was taken as the outline of a polygon.", line.Line);
        }

        return areas.Count > 0 ? areas : throw file.Error("The file holds no polygon. Points and open lines have no area: draw the land as polygons.");

        bool IsOutline(Shape line) => takesLines && line.Rings[0] is { Count: > 3 } path && Distance(path[0], path[^1]) <= LargestGap * Sides(path).Sum();
    }

    private static double Distance((double X, double Y) from, (double X, double Y) to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    private static IEnumerable<double> Sides(List<(double X, double Y)> ring) => ring.Zip(ring.Skip(1), Distance);

    private static MapFrame? FrameOf(List<Shape> shapes, StatedSystem? stated, bool isLabelledDegrees, MapFile file, Georeference reference)
    {
        (double X, double Y)[] corners = [.. shapes.SelectMany(shape => shape.Rings).SelectMany(ring => ring)];
        PlanBox box = PlanBox.Around(corners);
        bool isGeoJson = file.Format == MapFormat.GeoJson;
        bool seemsDegrees = isLabelledDegrees || (!isGeoJson && Georeference.IsTooSmallForMeters(corners))
            || (Georeference.FitsDegrees(box) && ((isGeoJson && AreOneSite(corners)) || shapes.Exists(shape => IsDegreesAtTower(shape.Rings[0], reference))));

        // A GIS gives every layer a crs, so GeoJSON that was drawn in metres from the tower has one too.
        bool isLocal = !seemsDegrees && box.DistanceTo(0, 0) <= MapFrame.FarMeters;
        if (stated is not null && !(isGeoJson && (isLocal || (!seemsDegrees && stated.System is { Zone: null }))))
        {
            return reference.Of(stated, allowsNearDatum: isGeoJson && seemsDegrees);
        }

        if (isLocal && isGeoJson)
        {
            file.Warnings.Add($"The coordinates cannot be {(stated is null ? "the longitudes and latitudes of one site" : $"those of the site in {FileWording.Quote(stated.Name)}")}, "
                + "so they were taken as metres east and north of the tower.");
        }

        return reference.OfUnnamed(box, seemsDegrees);
    }

    /// <summary>GeoJSON is in degrees unless it cannot be.</summary>
    private static bool AreOneSite((double X, double Y)[] corners) => corners.All(corner => Math.Abs(corner.X) <= 180
        && Math.Max(Math.Abs(Math.IEEERemainder(corner.X - corners[0].X, 360)), Math.Abs(corner.Y - corners[0].Y)) <= Georeference.WidestSiteDegrees);

    /// <summary>A country's parcels span many degrees, but each is too small for metres, and so are the sides of its border.</summary>
    private static bool IsDegreesAtTower(List<(double X, double Y)> outline, Georeference reference) =>
        MapFrame.BoxOfDegrees(outline) is var box && reference.IsNearAsDegrees(box) && (box.Span < SmallestPlotMeters || Sides(outline).Average() < SmallestPlotMeters / 10);

    /// <summary>Null for one that lies far from the site.</summary>
    private static Polygon? ToPolygon(Shape shape, MapFrame? frame, FileWarnings warnings)
    {
        if (frame is not null && !frame.IsNear(frame.BoxAround(shape.Rings[0])) && shape.Rings[0].Any(corner => frame.ToLocal(corner.X, corner.Y) is null))
        {
            warnings.Add("A polygon that reaches more than 1,000 km from the tower, and does not come near it, was left out.", shape.Line);
            return null;
        }

        List<List<Position>> rings = shape.Rings.ConvertAll(ring => ring.ConvertAll(corner => ToLocal(corner.X, corner.Y)
            ?? throw shape.Refuse(Invariant($"The corner ({corner.X}, {corner.Y}) is not within 1,000 km of the tower."))));
        try
        {
            return new Polygon(rings[0], rings.Skip(1));
        }
        catch (InvalidInputException failure)
        {
            throw shape.Refuse(failure.Message);
        }

        Position? ToLocal(double x, double y) => frame is not null ? frame.ToLocal(x, y) : Math.Max(Math.Abs(x), Math.Abs(y)) <= Check.MaxLengthMeters ? new Position(x, y) : null;
    }
}
