namespace Heliostat.Core;

/// <summary>
/// Laue's 1970 clear-sky beam, 1353 ((1 − 0.14 h) 0.7^(AM^0.678) + 0.14 h) W/m² at h km above sea level, with the air
/// mass AM of Kasten and Young 1989. Meant for sites up to a few kilometres high. It is 0 at night, and never
/// negative (which the formula is at sunrise below sea level).
/// </summary>
public sealed record LaueDniModel : IDniModel
{
    /// <inheritdoc />
    public double DniWPerM2(SunPosition sun, int dayOfYear, double siteElevationMeters)
    {
        double thinAir = 0.14 * Check.Finite(siteElevationMeters, nameof(siteElevationMeters)) / 1000;
        return sun.IsUp ? Math.Max(0, 1353 * ((1 - thinAir) * Math.Pow(0.7, Math.Pow(AirMass(sun), 0.678)) + thinAir)) : 0;
    }

    internal static double AirMass(SunPosition sun) =>
        1 / (double.CosPi(sun.ZenithDegrees / 180) + 0.50572 * Math.Pow(96.07995 - sun.ZenithDegrees, -1.6364));
}
