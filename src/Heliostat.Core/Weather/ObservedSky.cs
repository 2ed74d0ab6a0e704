namespace Heliostat.Core;

/// <summary>Places the sun for readings that last a while, as it is seen through the air of a site with a longitude.</summary>
internal sealed class ObservedSky(Site site)
{
    /// <summary>The sine of the true elevation, −0.57°, at which air at sea level lifts the sun's centre onto the horizon.</summary>
    private const double SeaLevelHorizonSine = -0.0099;

    private const double RadiansPerSecond = SkyChart.RadiansPerHour / 3600;

    private readonly SkyChart _chart = new(site.LatitudeDegrees);
    private readonly double _longitudeDegrees = site.LongitudeDegrees!.Value;
    private readonly double _airDensity = SolarEphemeris.AirDensity(site.ElevationMeters);

    /// <summary>If the sun stays down, its true place at that time, and no seconds.</summary>
    public (Vec3 Sun, double LitSeconds) MiddleOfLitPart(long utcSeconds, double reachSeconds)
    {
        Vec3 equatorial = SolarEphemeris.Equatorial(utcSeconds, _longitudeDegrees);
        Vec3 sun = _chart.ToLocal(equatorial);
        double reach = reachSeconds * RadiansPerSecond, lit = 2 * reach;

        // The sun sinks by no more than it moves, so a higher one is up throughout.
        if (sun.Z <= reach)
        {
            var (declination, hourAngle) = SkyChart.AnglesOf(equatorial);
            double sunset = _chart.SunsetAngle(declination, SeaLevelHorizonSine * _airDensity);
            if (sunset < Math.PI)
            {
                double from = Math.Max(hourAngle - reach, -sunset), to = Math.Min(hourAngle + reach, sunset);
                if (to <= from)
                {
                    return (sun, 0);
                }

                (sun, lit) = (_chart.Direction(declination, (from + to) / 2), to - from);
            }
        }

        return (SolarYear.AboveHorizon(SolarEphemeris.Observe(sun, _airDensity)), lit / RadiansPerSecond);
    }
}
