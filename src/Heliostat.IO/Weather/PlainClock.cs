using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// A table's clock as its bare numbers give it, without what its words say of periods, zone and hemisphere. A saved project may make up
/// for just those words with a time shift, which must not count a second time.
/// </summary>
/// <param name="Meaning">What the stamps mean by the columns alone.</param>
/// <param name="HasZone">Whether the stamps or a station line give the zone as a number.</param>
internal sealed record PlainClock(StampMeaning Meaning, bool HasZone)
{
    /// <summary>A shift for a wrong longitude was rounded.</summary>
    private const double SlackMinutes = 10;

    /// <summary>Whether the options' shift would move the sun of the plain clock to where the file's words put it.</summary>
    /// <param name="options">The shift, and the zone of a table that states none.</param>
    /// <param name="leadMinutes">What the words on periods add to each time.</param>
    /// <param name="zoneHours">The zone that is used.</param>
    /// <param name="longitude">The longitude that is used.</param>
    /// <param name="bareLongitude">The one that the file's number gives without its label.</param>
    public bool IsMendedBy(WeatherFileOptions options, double leadMinutes, double zoneHours, double longitude, double bareLongitude)
    {
        double[] bareZones = HasZone ? [zoneHours] : [zoneHours, options.UtcOffsetHours ?? Zone.OfLongitude.HoursAt(bareLongitude)];
        return bareZones.Select(bare => leadMinutes - 60 * (zoneHours - bare) + 4 * (longitude - bareLongitude))
            .Any(minutes => minutes != 0 && Math.Abs(Math.IEEERemainder(options.TimeShiftMinutes - minutes, WeatherSeriesBuilder.MaxShiftMinutes)) <= (longitude == bareLongitude ? 0 : SlackMinutes));
    }
}
