using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>site</c>, and the reading of its weather.</summary>
internal static class SiteSection
{
    private const double SamePlaceDegrees = 0.5;

    private static readonly Site Blank = new() { LatitudeDegrees = 0 };

    private static readonly Section<Site> Place = new(
        Blank,
        new("latitude", "Degrees north. Without it, the weather file's.",
            (site, value) => site with { LatitudeDegrees = value }),
        new("longitude", "Degrees east. Without it, the weather file's.",
            (site, value) => site with { LongitudeDegrees = value }),
        new("elevation", "Metres above sea level; it strengthens the clear-sky beam.",
            (site, value) => site with { ElevationMeters = value })
        { Default = Blank.ElevationMeters },
        new("crs", "The coordinate system of files in map coordinates that do not name theirs, such as EPSG:32630.",
            new TextRule("an EPSG code"), (site, item, _) => site with { CoordinateSystem = CoordinateSystem.Find(item.Text) ?? throw item.Refuse(CoordinateSystem.Allowed) }));

    private static readonly Section<WeatherFileOptions> Clock = new(
        new WeatherFileOptions(),
        new("timeShiftMinutes", "Added to the weather file's time stamps.",
            (options, value) => options with { TimeShiftMinutes = value })
        { Default = new WeatherFileOptions().TimeShiftMinutes },
        new("utcOffsetHours", "The hours by which the clock is ahead of UTC, for a weather file that does not say.",
            (options, value) => options with { UtcOffsetHours = value }));

    public static ObjectRule Rule { get; } = new(
        [.. Place.Keys, new("weather", "A weather file. Without one, the year has a clear sky.", TextRule.FilePath), .. Clock.Keys]);

    public static Site Read(ProjectReading reading)
    {
        JsonItem? section = reading.Root["site"];
        Site start = ReadWeather(reading, section) is { } weather ? Site.FromWeather(weather)
            : section?["latitude"] is not null ? Blank
            : throw (section ?? reading.Root).Error($"site.latitude is missing; give {Place.Find("latitude")!.Rule.Allowed}, or a weather file in site.weather.");
        return Place.ReadOnto(start, section, reading);
    }

    private static WeatherSeries? ReadWeather(ProjectReading reading, JsonItem? section)
    {
        JsonItem? named = section?["weather"], zone = section?["utcOffsetHours"];
        JsonItem? shift = section?["timeShiftMinutes"] is { Number: not 0 } minutes ? minutes : null;
        string? ownPath = named is null ? null : reading.PathOf(named);
        if ((reading.Options.WeatherPath ?? (named is null ? null : reading.ExistingPathOf(named))) is not { } path)
        {
            return (shift ?? zone) is { } idle ? throw idle.Error($"{idle.Key} applies only to a weather file, and site.weather names none.") : null;
        }

        WeatherFileOptions options = Clock.Read(section, reading) with
        {
            LatitudeDegrees = section?["latitude"]?.Number,
            LongitudeDegrees = section?["longitude"]?.Number,
            ElevationMeters = section?["elevation"]?.Number,
        };
        WeatherSeries weather = WeatherFile.Read(path, options, null, reading.CancellationToken);
        reading.Warnings.AddRange(weather.Warnings);
        if (reading.Note(path) != ownPath && named is not null && shift is not null)
        {
            reading.Warn(shift, $"{shift.Key} was set for {named.Quoted}, and is now applied to {path}.");
        }

        if (section?["latitude"] is { } latitude && Math.Abs(latitude.Number - weather.LatitudeDegrees) > SamePlaceDegrees)
        {
            reading.Warn(latitude, $"{latitude.Key} is {latitude.Quoted}, which is used in place of the weather's. Remove it to put the plant where the weather was recorded.");
        }

        return weather;
    }
}
