using Heliostat.Core;

namespace Heliostat.IO.Tests;

/// <summary>The site that <c>tests/data/maps/make.py</c> had GDAL write, in metres from the tower.</summary>
internal static class MapSite
{
    public static Site North { get; } = new() { LatitudeDegrees = 37.4, LongitudeDegrees = -6.25 };

    public static Site South { get; } = new() { LatitudeDegrees = -28.3, LongitudeDegrees = 23.4 };

    public static Position[] Outline { get; } = [new(-900, -700), new(-900, 800), new(950, 850), new(900, -700)];

    public static Position[] Hole { get; } = [new(100, 200), new(300, 200), new(200, 400)];

    public static Position[] Layout { get; } = [OnGround(-800, 650), OnGround(0, 80), OnGround(700, -600), OnGround(30, 750)];

    public static string PathOf(string name) => Path.Combine(TestData.RepositoryRoot, "tests", "data", "maps", name);

    public static Position OnGround(double x, double y) => new(x, y, 0.04 * x - 0.03 * y + 2 * Math.Sin(x / 500) * Math.Cos(y / 600));

    /// <summary>Each file in both hemispheres, in degrees and in UTM.</summary>
    public static IEnumerable<string> Twins(params string[] endings) =>
        from place in (string[])["north-degrees", "north-utm", "south-degrees", "south-utm"]
        from ending in endings
        where !(ending.EndsWith(".kml", StringComparison.Ordinal) && place.EndsWith("utm", StringComparison.Ordinal))
        select $"{place}-{ending}";

    /// <summary>It names a zone only for the files that cannot.</summary>
    public static Site Of(string name)
    {
        bool isNorth = name.StartsWith("north", StringComparison.Ordinal);
        bool needsZone = name.Contains("utm", StringComparison.Ordinal) && Path.GetExtension(name) is ".csv" or ".xyz";
        return (isNorth ? North : South) with { CoordinateSystem = needsZone ? CoordinateSystem.Parse(isNorth ? "EPSG:32629" : "EPSG:32734") : null };
    }

    public static double Distance(Position a, Position b) => double.Hypot(double.Hypot(a.X - b.X, a.Y - b.Y), a.Z - b.Z);
}
