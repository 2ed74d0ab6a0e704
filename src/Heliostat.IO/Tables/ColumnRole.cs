namespace Heliostat.IO;

/// <summary>What a column of a table of points holds.</summary>
internal enum ColumnRole
{
    /// <summary>Nothing that bears on a result.</summary>
    Other,
    X,
    Y,
    Z,
    Longitude,
    Latitude,

    /// <summary>A distance from the tower, as a layout in polar coordinates has.</summary>
    Radius,
    Name,
    Template,

    /// <summary>A flag that is false for a heliostat that is not in use.</summary>
    Enabled,
    FocalLength,
    Canting,
    AimPoint,

    /// <summary>A flag that is true for a heliostat that stands in the field but delivers nothing.</summary>
    Defocused,

    /// <summary>A size or property of the single mirror.</summary>
    MirrorDesign,
}
