using System.IO.Compression;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// The polygons of a GeoJSON, KML or KMZ file, holes included, in metres from the tower. Longitudes and latitudes
/// (WGS 84) are projected about the site. GeoJSON whose numbers cannot be the degrees of one site, because they are out of
/// range or span more than 5, is taken as metres east and north of the tower, with a warning. Immutable.
/// </summary>
public sealed class PolygonFile
{
    private const int MaxBytes = 256 << 20;
    private const int MaxCorners = 1_000_000;
    private const double WidestSiteDegrees = 5;

    /// <summary>Polygons in metres that all lie further off than this are in a map's coordinates.</summary>
    private const double FarMeters = 50_000;

    private PolygonFile(InputFile file, Site site)
    {
        ArgumentNullException.ThrowIfNull(site);
        var warnings = new FileWarnings(file.Name);
        string text = file.IsZip ? UnpackKml(file, warnings) : file.ReadAllText(MaxBytes);
        bool isKml = text.AsSpan().TrimStart() switch
        {
            ['<', ..] => true,
            ['{' or '/', ..] => false,
            _ => throw file.Error("This is neither GeoJSON, which begins with {, nor KML, which begins with <.", line: 1),
        };
        List<Shape> shapes = isKml ? KmlReader.Read(text, file.Name, warnings) : GeoJsonReader.Read(text, file.Name, warnings);
        (double X, double Y)[] corners = [.. shapes.SelectMany(shape => shape.Rings).SelectMany(ring => ring)];
        if (corners.Length is 0 or > MaxCorners)
        {
            throw file.Error(corners.Length == 0
                ? "The file holds no polygon. Points and lines have no area: draw the land as polygons."
                : Invariant($"The polygons have {corners.Length:N0} corners; the limit is {MaxCorners:N0}."));
        }

        Func<double, double, Position?> project = isKml || MayBeDegrees(corners) ? FromDegrees(file, site, corners) : FromMeters(file, corners, warnings);
        Polygons = [.. shapes.Select(shape => ToPolygon(shape, project))];
        Warnings = warnings.ToList();
    }

    /// <summary>The polygons in the file's order; at least one.</summary>
    public IReadOnlyList<Polygon> Polygons { get; }

    /// <summary>What was left out, and whether the coordinates were taken as metres.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads polygons with up to a million corners in all.</summary>
    /// <param name="path">The file.</param>
    /// <param name="site">Where the tower stands. It needs a longitude if the file is in degrees.</param>
    /// <exception cref="InvalidFileException">The file is missing or malformed, holds no polygon, or lies more than 50 km from the site.</exception>
    public static PolygonFile Read(string path, Site site)
    {
        using var file = InputFile.Open(path, MaxBytes);
        return new PolygonFile(file, site);
    }

    /// <summary>Reads polygons with up to a million corners in all.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="site">Where the tower stands. It needs a longitude if the file is in degrees.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is malformed, holds no polygon, or lies more than 50 km from the site.</exception>
    public static PolygonFile Read(Stream stream, Site site, string name = "polygons")
    {
        using var file = InputFile.Open(stream, name, MaxBytes);
        return new PolygonFile(file, site);
    }

    private static string UnpackKml(InputFile file, FileWarnings warnings)
    {
        using MemoryStream bytes = file.ReadAllBytes();
        using ZipArchive archive = Archive.Open(bytes, file.Name);
        ZipArchiveEntry[] entries = [.. archive.Entries.Where(entry => entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase))];
        ZipArchiveEntry entry = entries.FirstOrDefault() ?? throw file.Error("This is a zip archive without a KML file. Save the polygons as GeoJSON, KML or KMZ.");
        if (entries.Length > 1)
        {
            warnings.Add($"Only {FileWording.Quote(entry.FullName)} was read; the archive holds other KML files too.");
        }

        using Stream content = entry.Open();
        using var kml = InputFile.Open(content, file.Name, MaxBytes);
        return kml.ReadAllText(MaxBytes);
    }

    private static bool MayBeDegrees((double X, double Y)[] corners) => corners.All(corner =>
        Math.Abs(corner.X) <= 180 && Math.Abs(corner.Y) <= 180
        && Math.Abs(Math.IEEERemainder(corner.X - corners[0].X, 360)) <= WidestSiteDegrees && Math.Abs(corner.Y - corners[0].Y) <= WidestSiteDegrees);

    private static Func<double, double, Position?> FromDegrees(InputFile file, Site site, (double X, double Y)[] corners)
    {
        var plane = new LocalPlane(site, file.Name);
        plane.CheckNear(corners, file.Name);
        return (longitude, latitude) => Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 ? plane.Project(longitude, latitude) : null;
    }

    private static Func<double, double, Position?> FromMeters(InputFile file, (double X, double Y)[] corners, FileWarnings warnings)
    {
        if (Gap(corner => corner.X) > FarMeters || Gap(corner => corner.Y) > FarMeters)
        {
            throw file.Error(Invariant(
                $"({corners[0].X}, {corners[0].Y}) seems to be in a map projection such as UTM. Save the file in longitude and latitude (WGS 84), or in metres from the tower."));
        }

        warnings.Add("The coordinates cannot be the longitudes and latitudes of one site, so they were taken as metres east and north of the tower.");
        return (x, y) => Math.Max(Math.Abs(x), Math.Abs(y)) <= Check.MaxLengthMeters ? new Position(x, y) : null;

        double Gap(Func<(double X, double Y), double> axis) => Math.Max(corners.Min(axis), -corners.Max(axis));
    }

    private static Polygon ToPolygon(Shape shape, Func<double, double, Position?> project)
    {
        List<List<Position>> rings = shape.Rings.ConvertAll(ring => ring.ConvertAll(corner =>
            project(corner.X, corner.Y) ?? throw shape.Refuse(Invariant($"The corner ({corner.X}, {corner.Y}) is not within 1,000 km of the tower."))));
        try
        {
            return new Polygon(rings.FirstOrDefault([]), rings.Skip(1));
        }
        catch (InvalidInputException failure)
        {
            throw shape.Refuse(failure.Message);
        }
    }
}
