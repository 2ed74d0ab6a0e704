using System.Text.Json;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>land</c>, and the reading of the files that it names.</summary>
internal static class LandSection
{
    private static readonly Land Blank = new();
    private static readonly NumberRule Coordinate = new(meters => Check.Coordinate(meters));

    private static readonly ListRule Outline = new(new ListRule(Coordinate, 2, 2, "a corner [x, y]"), 3, null, "a polygon of three or more corners [[x, y], ...]")
    { Recognizes = IsPolygon };

    private static readonly AnyOfRule Areas = new(
        Outline, TextRule.FilePath, new ListRule(new AnyOfRule(Outline, TextRule.FilePath), 0, null, "a list of those") { Recognizes = item => !IsPolygon(item) });

    private static readonly ListRule Points = new(new ListRule(Coordinate, 3, 3, "a point [x, y, z]"), 3, null, "a list of three or more points [x, y, z]");

    public static Section<Land> Rule { get; } = new(
        Blank,
        new("minRadius", "The least distance from the tower, in metres.",
            (land, value) => land with { MinRadiusMeters = value })
        { Default = Blank.MinRadiusMeters },
        new("maxRadius", "The greatest distance from the tower, in metres. Without it there is no limit.",
            (land, value) => land with { MaxRadiusMeters = value }),
        new("sectorDegrees", "The opening about the direction of the nearer pole.",
            (land, value) => land with { SectorDegrees = value })
        { Default = Blank.SectorDegrees },
        new("include", "The plots to stay inside: polygons in metres, or GeoJSON, KML, shapefiles or tables of corners.",
            Areas, (land, item, reading) => land with { Include = ReadAreas(item, reading) }),
        new("exclude", "The areas to stay out of: polygons in metres, or GeoJSON, KML, shapefiles or tables of corners.",
            Areas, (land, item, reading) => land with { Exclude = ReadAreas(item, reading) }),
        new("terrain", "The ground's heights: a GeoTIFF, an Esri ASCII grid or a table of points, or x, y, z points in metres from the tower's base.",
            new AnyOfRule(TextRule.FilePath, Points), (land, item, reading) => land with { Terrain = ReadTerrain(item, reading) }),
        new("terrainShade", "Whether the terrain hides the sun and the receiver.",
            new FlagRule(), (land, _) => land)
        { Default = false });

    public static Land Read(ProjectReading reading)
    {
        JsonItem? section = reading.Root["land"];
        return section?["minRadius"] is { } least && section["maxRadius"] is { } greatest && greatest.Number <= least.Number
            ? throw greatest.Refuse($"above {least.Key}, which is {least.Quoted}")
            : Rule.Read(section, reading);
    }

    /// <summary>The plant, under its land's hills if the project asks for their shade.</summary>
    public static Plant Shade(Plant plant, Land land, ProjectReading reading) => reading.Root["land"]?["terrainShade"] is { IsTrue: true } item
        ? plant with { Site = plant.Site with { ShadingTerrain = land.Terrain ?? throw item.Error($"{item.Key} is true, but there is no land.terrain to cast the shade.") } }
        : plant;

    /// <summary>Tells one polygon, <c>[[x, y], ...]</c>, from a list of them.</summary>
    private static bool IsPolygon(JsonItem item) => item.Children is [{ Children: [{ Kind: not JsonValueKind.Array }, ..] }, ..];

    private static IReadOnlyList<Polygon> ReadAreas(JsonItem item, ProjectReading reading)
    {
        if (item.Kind != JsonValueKind.String)
        {
            return IsPolygon(item)
                ? [item.Build(polygon => new Polygon(polygon.Children.Select(ReadPosition)))]
                : [.. item.Children.SelectMany(area => ReadAreas(area, reading))];
        }

        var file = PolygonFile.Read(reading.ExistingPathOf(item), reading.Site);
        reading.Adopt(file.Reading);
        return file.Polygons;
    }

    private static Terrain ReadTerrain(JsonItem item, ProjectReading reading)
    {
        if (item.Kind != JsonValueKind.String)
        {
            var terrain = new Terrain(item.Children.Select(ReadPosition));
            if (terrain.DatumWarning() is { } doubt)
            {
                reading.Warnings.Add($"{item.Key}: {doubt}");
            }

            return terrain;
        }

        var file = TerrainFile.Open(reading.ExistingPathOf(item), reading.Site, reading.CancellationToken);
        reading.Adopt(file.Reading);
        return file.Terrain;
    }

    private static Position ReadPosition(JsonItem point) =>
        new(point.Children[0].Number, point.Children[1].Number, point.Children.ElementAtOrDefault(2)?.Number ?? 0);
}
