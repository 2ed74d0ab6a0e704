namespace Heliostat.Core;

/// <summary>The Earth's figure in WGS 84. GRS 80, which the other datums use, is the same to 0.1 mm.</summary>
internal static class Ellipsoid
{
    public const double EquatorRadiusMeters = 6_378_137;
    public const double Flattening = 1 / 298.257223563;
    public const double EccentricitySquared = Flattening * (2 - Flattening);
}
