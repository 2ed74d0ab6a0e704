namespace Heliostat.Core;

/// <summary>
/// The sun at a clock time, by the PSA+ algorithm (Blanco, Milidonis and Bonanos 2020). It was fitted to the years 2020
/// to 2050 and is good to 0.01° from 1910 to 2110; beyond them the error grows slowly, to 0.016° in 2210.
/// Arguments out of range are refused.
/// </summary>
public static class SolarEphemeris
{
    /// <summary>The Earth's radius over its distance from the sun, in radians.</summary>
    private const double Parallax = 6371.01 / 149597890;

    /// <summary>The sine of −0.8334°: any lower, and even the lifted rim of the sun is hidden.</summary>
    private const double LowestVisibleSine = -0.014545;

    /// <summary>Noon of 1 January 2000.</summary>
    private const double EpochSeconds = 63082324800;

    /// <summary>Where the sun would be seen without an atmosphere.</summary>
    /// <param name="time">The instant.</param>
    /// <param name="latitudeDegrees">North positive, from −90 to 90.</param>
    /// <param name="longitudeDegrees">East positive, from −180 to 180.</param>
    /// <exception cref="InvalidInputException">An argument is not a number or is out of range.</exception>
    public static SunPosition Locate(DateTimeOffset time, double latitudeDegrees, double longitudeDegrees) =>
        Locate(time, latitudeDegrees, longitudeDegrees, airDensity: 0);

    /// <summary>
    /// Where the sun is seen through the air, which lifts it by half a degree at the horizon (Sæmundsson's formula, at
    /// 10 °C and the standard pressure of the site's height). Measured weather is evaluated with this position.
    /// </summary>
    /// <param name="time">The instant.</param>
    /// <param name="latitudeDegrees">North positive, from −90 to 90.</param>
    /// <param name="longitudeDegrees">East positive, from −180 to 180.</param>
    /// <param name="elevationMeters">Above sea level, from −500 to 7,000.</param>
    /// <exception cref="InvalidInputException">An argument is not a number or is out of range.</exception>
    public static SunPosition LocateApparent(DateTimeOffset time, double latitudeDegrees, double longitudeDegrees, double elevationMeters = 0) =>
        Locate(time, latitudeDegrees, longitudeDegrees, AirDensity(Check.InRange(elevationMeters, -500, 7000, nameof(elevationMeters))));

    /// <summary>The sun in the axes of <see cref="SkyChart"/>, at a count of seconds since the year 1 began in Greenwich.</summary>
    internal static Vec3 Equatorial(double utcSeconds, double longitudeDegrees)
    {
        double days = (utcSeconds - EpochSeconds) / 86400;
        var (sinNode, cosNode) = Math.SinCos(2.267127827 - 9.300339267e-4 * days);
        var (sinAnomaly, cosAnomaly) = Math.SinCos(6.239468336 + 1.720200135e-2 * days);
        var (sinLongitude, cosLongitude) = Math.SinCos(
            4.895036035 + 1.720279602e-2 * days + 3.338320972e-2 * sinAnomaly + 3.497596876e-4 * 2 * sinAnomaly * cosAnomaly
            - 1.544353226e-4 - 8.689729360e-6 * sinNode);
        var (sinTilt, cosTilt) = Math.SinCos(4.090904909e-1 - 6.213605399e-9 * days + 4.418094944e-5 * cosNode);
        double siderealHours = 6.697096103 + 6.570984737e-2 * days + 24 * (days + 0.5 - Math.Floor(days + 0.5)) + longitudeDegrees / 15;
        var (sinSidereal, cosSidereal) = Math.SinCos(siderealHours * Math.PI / 12);
        return new Vec3(
            cosTilt * sinLongitude * cosSidereal - cosLongitude * sinSidereal,
            cosLongitude * cosSidereal + cosTilt * sinLongitude * sinSidereal,
            sinTilt * sinLongitude);
    }

    /// <summary>Relative to air at 1,010 hPa, in the standard atmosphere.</summary>
    internal static double AirDensity(double elevationMeters) => 1013.25 / 1010 * Math.Pow(1 - 2.25577e-5 * elevationMeters, 5.25588);

    /// <summary>Turns the direction from the Earth's centre into the one seen from the ground.</summary>
    internal static Vec3 Observe(Vec3 sun, double airDensity)
    {
        double level = Math.Sqrt(sun.X * sun.X + sun.Y * sun.Y);
        double lift = -Parallax * level;
        if (airDensity > 0 && sun.Z > LowestVisibleSine)
        {
            double degrees = double.RadiansToDegrees(Math.Atan2(sun.Z, level));
            double arcMinutes = 1.02 * airDensity / Math.Tan(double.DegreesToRadians(degrees + 10.3 / (degrees + 5.11)));
            lift += double.DegreesToRadians(Math.Max(0, arcMinutes) / 60);
        }

        return new Vec3(sun.X, sun.Y, sun.Z + (level > 0 ? Math.Sin(lift) / (level - sun.Z * lift) : 0)).Normalized();
    }

    private static SunPosition Locate(DateTimeOffset time, double latitudeDegrees, double longitudeDegrees, double airDensity)
    {
        var chart = new SkyChart(Check.InRange(latitudeDegrees, -90, 90, nameof(latitudeDegrees)));
        Vec3 sun = Equatorial((double)time.UtcTicks / TimeSpan.TicksPerSecond, Check.InRange(longitudeDegrees, -180, 180, nameof(longitudeDegrees)));
        return SunPosition.FromDirection(Observe(chart.ToLocal(sun), airDensity));
    }
}
