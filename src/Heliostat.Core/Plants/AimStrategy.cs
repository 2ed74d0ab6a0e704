namespace Heliostat.Core;

/// <summary>Where on the receiver each heliostat sends the ray from its centre.</summary>
public enum AimStrategy
{
    /// <summary>The receiver's centre, which for a cylinder lies on its axis.</summary>
    Center,

    /// <summary>The nearest point of a cylinder's wall at mid height; a plate's centre.</summary>
    Surface,

    /// <summary>As <see cref="Surface"/>, with small images moved away from the hot spot: a lower peak flux for a little more spillage.</summary>
    Spread,
}
