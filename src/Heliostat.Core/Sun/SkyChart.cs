namespace Heliostat.Core;

/// <summary>
/// The sky of one latitude by declination and hour angle, in radians. Its equatorial axes point east (x), to where the
/// celestial equator crosses the meridian (y), and to the north celestial pole (z).
/// </summary>
internal readonly struct SkyChart
{
    public const double RadiansPerHour = Math.PI / 12;

    private readonly double _sinLatitude;
    private readonly double _cosLatitude;

    public SkyChart(double latitudeDegrees) => (_sinLatitude, _cosLatitude) = double.SinCosPi(latitudeDegrees / 180);

    public static (double Declination, double HourAngle) AnglesOf(Vec3 equatorial) =>
        (Math.Asin(Math.Clamp(equatorial.Z, -1, 1)), Math.Atan2(-equatorial.X, equatorial.Y));

    public Vec3 ToLocal(Vec3 equatorial) => new(
        equatorial.X,
        equatorial.Z * _cosLatitude - equatorial.Y * _sinLatitude,
        equatorial.Z * _sinLatitude + equatorial.Y * _cosLatitude);

    public Vec3 Direction(double declination, double hourAngle)
    {
        var (sinDeclination, cosDeclination) = Math.SinCos(declination);
        var (sinHour, cosHour) = Math.SinCos(hourAngle);
        return ToLocal(new Vec3(-cosDeclination * sinHour, cosDeclination * cosHour, sinDeclination));
    }

    public (double Declination, double HourAngle) Locate(Vec3 local) => AnglesOf(new Vec3(
        local.X,
        local.Z * _cosLatitude - local.Y * _sinLatitude,
        local.Z * _sinLatitude + local.Y * _cosLatitude));

    /// <summary>The hour angle at which the sun sinks to an elevation with the given sine: π if it stays above, 0 if below.</summary>
    public double SunsetAngle(double declination, double sinElevation = 0)
    {
        var (sinDeclination, cosDeclination) = Math.SinCos(declination);
        double mean = sinDeclination * _sinLatitude - sinElevation;
        double swing = cosDeclination * _cosLatitude;
        return mean >= swing ? Math.PI : mean <= -swing ? 0 : Math.Acos(-mean / swing);
    }

    /// <summary>The declination at which the sun sets at an hour angle. Not for the equator, where all days are alike.</summary>
    public double DeclinationOfSunset(double sunsetAngle) => Math.Atan(-Math.Cos(sunsetAngle) * _cosLatitude / _sinLatitude);
}
