namespace Heliostat.IO;

/// <summary>What a vector file holds, in its own coordinates.</summary>
internal sealed class Features
{
    public const string EmptyWarning = "A feature with an empty geometry or none was left out.";

    public List<Shape> Polygons { get; } = [];

    public List<Shape> Lines { get; } = [];

    public List<MapPoint> Points { get; } = [];

    /// <summary>Null if the file names no system.</summary>
    public StatedSystem? System { get; set; }

    /// <summary>Null for a format that is no vector format.</summary>
    public static Features? Read(MapFile file) => file.Format switch
    {
        MapFormat.GeoJson => GeoJsonReader.Read(file),
        MapFormat.Kml => KmlReader.Read(file),
        MapFormat.Shapefile => ShapefileReader.Read(file),
        _ => null,
    };
}
