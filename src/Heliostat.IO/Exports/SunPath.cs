using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// The band of sky that the sun sweeps in a year, as a rectangle of two coordinates. The season runs from −1 in winter to 1 at
/// the summer solstice, and the time of day from −1 at sunrise to 1 at sunset, or from midnight to midnight in polar day.
/// </summary>
/// <param name="latitudeDegrees">The site's.</param>
/// <param name="lowestDegrees">The elevation that counts as sunrise, since a field gives nothing at the horizon itself.</param>
internal sealed class SunPath(double latitudeDegrees, double lowestDegrees = 0.5)
{
    private const double SolsticeDegrees = 23.45;

    /// <summary>Towards polar night, the shortest day that is kept rises this far above sunrise.</summary>
    private const double LowestNoonDegrees = 0.5;

    /// <summary>Whether the band ends before the winter solstice.</summary>
    public bool HasPolarNight => WinterDeclination > -SolsticeDegrees;

    /// <summary>Positive towards the site's own pole.</summary>
    private double WinterDeclination => Math.Max(-SolsticeDegrees, Math.Abs(latitudeDegrees) - 90 + lowestDegrees + LowestNoonDegrees);

    /// <summary>Times of day from −1 to 1 that crowd towards both ends, where efficiency changes fastest.</summary>
    public static double[] TimesOfDay(int perHalfDay) =>
        [.. Enumerable.Range(-perHalfDay, 2 * perHalfDay + 1).Select(step => double.SinPi(0.5 * step / perHalfDay))];

    public SunPosition At(double season, double timeOfDay)
    {
        double declination = double.Lerp(WinterDeclination, SolsticeDegrees, (season + 1) / 2) * (latitudeDegrees < 0 ? -1 : 1);
        var (sinDeclination, cosDeclination) = double.SinCosPi(declination / 180);
        var (sinLatitude, cosLatitude) = double.SinCosPi(latitudeDegrees / 180);
        double cosSunset = (double.SinPi(lowestDegrees / 180) - sinDeclination * sinLatitude) / Math.Max(1e-12, cosDeclination * cosLatitude);
        var (sinHour, cosHour) = double.SinCosPi(timeOfDay * double.AcosPi(Math.Clamp(cosSunset, -1, 1)));
        return SunPosition.FromDirection(new Vec3(
            -cosDeclination * sinHour,
            sinDeclination * cosLatitude - cosDeclination * cosHour * sinLatitude,
            sinDeclination * sinLatitude + cosDeclination * cosHour * cosLatitude));
    }
}
