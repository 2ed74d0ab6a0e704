namespace Heliostat.Core;

/// <summary>The tower, which stands at the origin and carries the receiver.</summary>
public sealed record Tower
{
    /// <summary>The z of the receiver's centre.</summary>
    public required double HeightMeters { get; init => field = Check.Size(value); }

    /// <summary>The diameter of the shaft, for its shadow. At 0, the default, neither tower nor receiver casts one.</summary>
    public double DiameterMeters { get; init => field = Check.Distance(value); }
}
