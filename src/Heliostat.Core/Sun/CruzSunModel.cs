namespace Heliostat.Core;

/// <summary>
/// The sun of Cruz et al. 2018 (doi:10.15388/Informatica.2018.156): a circular orbit with
/// sin δ = 0.39795 cos(0.98563° (N − 173)), without refraction. Valid at every latitude; the declination is good to
/// about 1°. Arguments out of range are refused.
/// </summary>
public sealed record CruzSunModel : ISunModel
{
    /// <inheritdoc />
    public SunPosition Locate(double latitudeDegrees, int dayOfYear, double solarHour)
    {
        Check.InRange(latitudeDegrees, -90, 90, nameof(latitudeDegrees));
        Check.InRange(dayOfYear, 1, 366, nameof(dayOfYear));
        Check.InRange(solarHour, 0, 24, nameof(solarHour));

        double sinDeclination = 0.39795 * double.CosPi(0.98563 * (dayOfYear - 173) / 180);
        double cosDeclination = Math.Sqrt(1 - sinDeclination * sinDeclination);
        var (sinHour, cosHour) = double.SinCosPi((solarHour - 12) / 12);
        var (sinLatitude, cosLatitude) = double.SinCosPi(latitudeDegrees / 180);
        return SunPosition.FromDirection(new Vec3(
            -cosDeclination * sinHour,
            sinDeclination * cosLatitude - cosDeclination * cosHour * sinLatitude,
            sinDeclination * sinLatitude + cosDeclination * cosHour * cosLatitude));
    }
}
