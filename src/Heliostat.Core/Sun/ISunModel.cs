namespace Heliostat.Core;

/// <summary>Places the sun in the clear-sky year. A weather file's clock times use an ephemeris instead.</summary>
public interface ISunModel
{
    /// <summary>The sun's position at a solar time.</summary>
    /// <param name="latitudeDegrees">North positive, from −90 to 90.</param>
    /// <param name="dayOfYear">1 for 1 January, up to 365.</param>
    /// <param name="solarHour">From 0 to 24; the sun is highest at 12.</param>
    SunPosition Locate(double latitudeDegrees, int dayOfYear, double solarHour);
}
