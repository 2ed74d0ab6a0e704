namespace Heliostat.Core;

/// <summary>
/// How each facet is turned about its centre, once, so that their images fall together. It follows the aim point of the
/// receiver's rule, and stays as it is when a heliostat is aimed elsewhere. The default value is <see cref="None"/>.
/// </summary>
public readonly record struct Canting
{
    private Canting(MirrorFocus length, SunPosition? sun) => (Length, Sun) = (length, sun);

    /// <summary>All facets face the way that the frame does.</summary>
    public static Canting None => default;

    /// <summary>Light that arrives square to the frame meets at each heliostat's distance to its aim point.</summary>
    public static Canting Slant => new(MirrorFocus.Slant, null);

    /// <summary>The length of a <see cref="Fixed"/> canting; otherwise null.</summary>
    public double? LengthMeters => Length.FocalLengthMeters;

    /// <summary>The sun of an <see cref="OffAxis"/> canting; otherwise null.</summary>
    public SunPosition? Sun { get; }

    /// <summary>How far away the facets' rays meet.</summary>
    internal MirrorFocus Length { get; }

    /// <summary>Light that arrives square to the frame meets at the same distance for every heliostat.</summary>
    /// <param name="lengthMeters">That distance.</param>
    public static Canting Fixed(double lengthMeters) => new(MirrorFocus.Fixed(Check.Size(lengthMeters, nameof(LengthMeters))), null);

    /// <summary>Under one sun, the centre of every facet sends its light exactly to the aim point.</summary>
    /// <param name="sun">Above the horizon.</param>
    public static Canting OffAxis(SunPosition sun)
    {
        CheckElevation(sun.ElevationDegrees);
        return new(MirrorFocus.Slant, sun);
    }

    /// <summary><c>none</c>, <c>slant</c>, the length or the sun.</summary>
    public override string ToString() => Sun is { } sun ? $"for the sun at {sun}" : this == None ? "none" : Length.ToString();

    internal static double CheckElevation(double degrees) => Check.Above(degrees, 0, 90, "The elevation of the canting's sun");
}
