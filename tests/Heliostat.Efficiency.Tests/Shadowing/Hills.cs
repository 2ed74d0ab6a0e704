using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>Terrains for tests, and plants among them.</summary>
internal static class Hills
{
    /// <summary>A winding valley whose uneven walls rise to about 20° over the tower's foot.</summary>
    public static Terrain Valley { get; } = new(
        from column in Enumerable.Range(-30, 61)
        from row in Enumerable.Range(-30, 61)
        select new Position(40 * column, 40 * row, ValleyHeight(40 * column, 40 * row) - ValleyHeight(0, 0)));

    public static Plant PlantIn(Terrain terrain) => Plant.Cruz2018 with
    {
        Site = Plant.Cruz2018.Site with { ShadingTerrain = terrain },
        Receiver = Plant.Cruz2018.Receiver with { Aim = AimStrategy.Surface },
        Mirror = Plant.Cruz2018.Mirror with { HeightMeters = 8, Focus = MirrorFocus.Slant, SlopeErrorMrad = 1.5 },
    };

    public static Field SpiralOn(Terrain terrain, int count) => new(
        from k in Enumerable.Range(3, count)
        let radius = 450 * Math.Sqrt((double)k / count)
        let place = (X: radius * Math.Sin(2.39996 * k), Y: radius * Math.Cos(2.39996 * k))
        select new Position(place.X, place.Y, terrain.HeightMeters(place.X, place.Y)));

    /// <summary>A straight ridge on a plain, at some distance from the tower in some bearing.</summary>
    public static Terrain Ridge(double bearingDegrees, double distance, double height, double halfWidth)
    {
        var (east, north) = double.SinCosPi(bearingDegrees / 180);
        return new Terrain(
            from along in (double[])[-3000, 3000]
            from step in ((double Out, double Z)[])[(-3000, 0), (distance - halfWidth, 0), (distance, height), (distance + halfWidth, 0), (3000, 0)]
            select new Position(step.Out * east + along * north, step.Out * north - along * east, step.Z));
    }

    private static double ValleyHeight(double x, double y)
    {
        double across = 0.9 * x - 0.4 * y + 60 * Math.Sin(y / 250);
        return (280 + 50 * Math.Sin(y / 170 + x / 400)) * (1 - Math.Exp(-Math.Pow(across / 600, 4))) + 6 * Math.Sin(x / 70) * Math.Cos(y / 90)
            + 70 * Math.Exp(-((x - 60) * (x - 60) + (y - 260) * (y - 260)) / 5000);
    }
}
