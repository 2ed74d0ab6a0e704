using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>What a weather file may not say for itself, and a correction of its clock.</summary>
public sealed record WeatherFileOptions
{
    /// <summary>Added to every time stamp, from −1,440 to 1,440. The warning about a wrong clock names the value. Default 0.</summary>
    public double TimeShiftMinutes
    {
        get;
        init => field = Check.InRange(value, -WeatherSeriesBuilder.MaxShiftMinutes, WeatherSeriesBuilder.MaxShiftMinutes);
    }

    /// <summary>For a file that states no latitude. North positive, from −90 to 90.</summary>
    public double? LatitudeDegrees { get; init => field = value is { } degrees ? Check.InRange(degrees, -90, 90) : null; }

    /// <summary>For a file that states no longitude. East positive, from −180 to 180.</summary>
    public double? LongitudeDegrees { get; init => field = value is { } degrees ? Check.InRange(degrees, -180, 180) : null; }

    /// <summary>For a file that states no elevation. Above sea level, from −500 to 7,000; without it, 0.</summary>
    public double? ElevationMeters { get; init => field = value is { } meters ? Check.InRange(meters, -500, 7000) : null; }

    /// <summary>
    /// For a file that states no time zone: the hours by which its clock is ahead of UTC, from −14 to 14. Without it the
    /// zone nearest to the longitude is taken, with a warning.
    /// </summary>
    public double? UtcOffsetHours { get; init => field = value is { } hours ? Check.InRange(hours, -14, 14) : null; }
}
