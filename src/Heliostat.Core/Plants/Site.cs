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
}
