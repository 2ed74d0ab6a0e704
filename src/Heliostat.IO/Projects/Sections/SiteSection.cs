using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Turns the checked <c>site</c> into a site, reading its weather.</summary>
internal static class SiteSection
{
    private const double SamePlaceDegrees = 0.5;

    public static Site Read(ProjectReading reading)
    {
        JsonItem? section = reading.Root["site"];
        WeatherSeries? weather = ReadWeather(reading, section);
        return new Site
        {
            LatitudeDegrees = section?["latitude"]?.Number ?? weather?.LatitudeDegrees
                ?? throw (section ?? reading.Root).Error("site.latitude is missing; give a number from -90 to 90, or a weather file in site.weather."),
            LongitudeDegrees = section?["longitude"]?.Number ?? weather?.LongitudeDegrees,
            ElevationMeters = section?["elevation"]?.Number ?? weather?.ElevationMeters ?? 0,
            Weather = weather,
        };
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

        var options = new WeatherFileOptions
        {
            TimeShiftMinutes = shift?.Number ?? 0,
            UtcOffsetHours = zone?.Number,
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
