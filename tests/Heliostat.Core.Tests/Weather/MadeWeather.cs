namespace Heliostat.Core.Tests;

/// <summary>Weather whose truth is known, because it is computed.</summary>
internal static class MadeWeather
{
    public static Site Desert { get; } = new() { LatitudeDegrees = 35, LongitudeDegrees = -117 };

    /// <summary>Records at the middles of equal steps, by a clock at UTC−8. With a seed, some days and hours are cloudy.</summary>
    public static IEnumerable<WeatherRecord> Records(Site site, int year = 2021, int days = 365, int stepMinutes = 60, int? cloudSeed = null)
    {
        var start = new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.FromHours(-8));
        var random = new Random(cloudSeed ?? 0);
        double dayClearness = 1;
        for (int minute = 0; minute < days * 1440; minute += stepMinutes)
        {
            DateTimeOffset time = start.AddMinutes(minute + stepMinutes / 2.0);
            SunPosition sun = SolarEphemeris.Locate(time, site.LatitudeDegrees, site.LongitudeDegrees!.Value);
            dayClearness = minute % 1440 == 0 ? random.NextDouble() : dayClearness;
            double dni = new LaueDniModel().DniWPerM2(sun, 1, 0) * (cloudSeed is null || random.NextDouble() < dayClearness ? 1 : 0);
            yield return new WeatherRecord(time, dni) { GhiWPerM2 = 50 + dni * sun.Direction.Z, DhiWPerM2 = 50 };
        }
    }
}
