namespace Heliostat.Core;

/// <summary>A rule that every generated layout keeps.</summary>
public enum LayoutRule
{
    /// <summary>The centre is at least <see cref="Land.MinRadiusMeters"/> and <see cref="Mirror.MinRadiusMeters"/> from the nearest tower.</summary>
    MinRadius,

    /// <summary>The centre is at most <see cref="Land.MaxRadiusMeters"/> and <see cref="Mirror.MaxRadiusMeters"/> from the nearest tower.</summary>
    MaxRadius,

    /// <summary>The centre is within <see cref="Land.SectorDegrees"/>.</summary>
    Sector,

    /// <summary>The whole mirror is clear of the tower and the receiver.</summary>
    Tower,

    /// <summary>The whole mirror is inside <see cref="Land.Include"/>.</summary>
    Include,

    /// <summary>The whole mirror is clear of <see cref="Land.Exclude"/>.</summary>
    Exclude,

    /// <summary>The heliostat's z is within 10 cm of the <see cref="Land.Terrain"/>, if there is one.</summary>
    Terrain,

    /// <summary>No two centres are closer in plan than <see cref="Mirror.MinSpacingMeters"/>.</summary>
    Spacing,
}
