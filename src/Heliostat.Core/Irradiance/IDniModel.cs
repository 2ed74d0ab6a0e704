namespace Heliostat.Core;

/// <summary>The strength of the sun's beam in a year without measured weather.</summary>
public interface IDniModel
{
    /// <summary>Direct normal irradiance in W/m²: finite and not negative.</summary>
    /// <param name="sun">The sun's position.</param>
    /// <param name="dayOfYear">1 for 1 January, up to 365.</param>
    /// <param name="siteElevationMeters">The site's height above sea level.</param>
    double DniWPerM2(SunPosition sun, int dayOfYear, double siteElevationMeters);
}
