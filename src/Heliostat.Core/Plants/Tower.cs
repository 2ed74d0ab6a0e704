namespace Heliostat.Core;

/// <summary>A tower, which carries one receiver or several.</summary>
public sealed record Tower
{
    /// <summary>The z of the receiver's centre; of the highest, if it carries several.</summary>
    public required double HeightMeters { get; init => field = Check.Size(value); }

    /// <summary>The diameter of the shaft, for its shadow. At 0, the default, neither tower nor receiver casts one.</summary>
    public double DiameterMeters { get; init => field = Check.Distance(value); }

    /// <summary>Where its axis stands, east of the origin. Default 0.</summary>
    public double XMeters { get; init => field = Check.Coordinate(value); }

    /// <summary>Where its axis stands, north of the origin. Default 0.</summary>
    public double YMeters { get; init => field = Check.Coordinate(value); }

    /// <summary>In plan, from its axis.</summary>
    internal double DistanceTo(double x, double y) => Math.Sqrt((x - XMeters) * (x - XMeters) + (y - YMeters) * (y - YMeters));
}
