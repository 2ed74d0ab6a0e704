namespace Heliostat.Core;

/// <summary>Where a plant stands.</summary>
public sealed record Site
{
    /// <summary>North positive, from −90 to 90.</summary>
    public required double LatitudeDegrees { get; init => field = Check.InRange(value, -90, 90); }

    /// <summary>East positive, from −180 to 180. Only clock times and geographic files need it.</summary>
    public double? LongitudeDegrees { get; init => field = value is { } degrees ? Check.InRange(degrees, -180, 180) : null; }

    /// <summary>Above sea level, from −500 to 7,000. It strengthens the clear-sky beam. Default 0.</summary>
    public double ElevationMeters { get; init => field = Check.InRange(value, -500, 7000); }

    /// <summary>
    /// The system of files in map coordinates that do not name theirs. Its datum is that of the latitude and the longitude.
    /// Null, the default, is WGS 84 with no UTM zone. Files in metres from the tower stay so.
    /// </summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>
    /// Measured weather, or null (the default) for a clear-sky year. The sun follows this site's latitude and the
    /// weather's own solar time; results carry a warning if the two places are more than half a degree apart.
    /// </summary>
    public WeatherSeries? Weather { get; init; }

    /// <summary>
    /// The ground that hides the sun and the receiver, which counts as shading and blocking. Null, the default, hides nothing.
    /// It sets no heliostat's height: give the same terrain as <see cref="Land.Terrain"/> to stand a design on it.
    /// </summary>
    public Terrain? ShadingTerrain { get; init; }

    /// <summary>The site where some weather was recorded, with that weather.</summary>
    /// <param name="weather">Gives the latitude, longitude and elevation.</param>
    public static Site FromWeather(WeatherSeries weather) => new()
    {
        LatitudeDegrees = Check.NotNull(weather, nameof(weather)).LatitudeDegrees,
        LongitudeDegrees = weather.LongitudeDegrees,
        ElevationMeters = weather.ElevationMeters,
        Weather = weather,
    };
}
