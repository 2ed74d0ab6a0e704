using System.Text.Json;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Turns the checked <c>land</c> into land, reading the files that it names.</summary>
internal static class LandSection
{
    /// <summary>Tells one polygon, <c>[[x, y], ...]</c>, from a list of them.</summary>
    public static bool IsPolygon(JsonItem item) => item.Children is [{ Children: [{ Kind: not JsonValueKind.Array }, ..] }, ..];

    public static Land Read(ProjectReading reading, Site site)
    {
        var land = new Land();
        if (reading.Root["land"] is not { } section)
        {
            return land;
        }

        if (section["minRadius"] is { } least && section["maxRadius"] is { } greatest && greatest.Number <= least.Number)
        {
            throw greatest.Refuse($"above {least.Key}, which is {least.Quoted}");
        }

        return land with
        {
            MinRadiusMeters = section["minRadius"]?.Number ?? land.MinRadiusMeters,
            MaxRadiusMeters = section["maxRadius"]?.Number,
            SectorDegrees = section["sectorDegrees"]?.Number ?? land.SectorDegrees,
            Include = section["include"] is { } include ? ReadAreas(include, reading, site) : [],
            Exclude = section["exclude"] is { } exclude ? ReadAreas(exclude, reading, site) : [],
            Terrain = section["terrain"]?.Build(terrain => ReadTerrain(terrain, reading, site)),
        };
    }

    private static IReadOnlyList<Polygon> ReadAreas(JsonItem item, ProjectReading reading, Site site)
    {
        if (item.Kind != JsonValueKind.String)
        {
            return IsPolygon(item)
                ? [item.Build(polygon => new Polygon(polygon.Children.Select(ReadPosition)))]
                : [.. item.Children.SelectMany(area => ReadAreas(area, reading, site))];
        }

        var file = PolygonFile.Read(reading.ExistingPathOf(item), site);
        reading.Warnings.AddRange(file.Warnings);
        return file.Polygons;
    }

    private static Terrain ReadTerrain(JsonItem item, ProjectReading reading, Site site)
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

        var file = TerrainFile.Read(reading.ExistingPathOf(item), site);
        reading.Warnings.AddRange(file.Warnings);
        return file.Terrain;
    }

    private static Position ReadPosition(JsonItem point) =>
        new(point.Children[0].Number, point.Children[1].Number, point.Children.ElementAtOrDefault(2)?.Number ?? 0);
}
