namespace Heliostat.Core;

/// <summary>The design of a heliostat: one rectangle that turns about its centre and keeps its width edge level.</summary>
public sealed record Mirror
{
    /// <summary>The level edge of the outline that casts shadows.</summary>
    public required double WidthMeters { get; init => field = Check.Size(value); }

    /// <summary>The other edge of the outline.</summary>
    public required double HeightMeters { get; init => field = Check.Size(value); }

    /// <summary>How far the centre is above a heliostat's z. At 0, the default, z is the centre itself.</summary>
    public double PivotHeightMeters { get; init => field = Check.Distance(value); }

    /// <summary>The share of light reflected, soiling included. Default 1.</summary>
    public double Reflectivity { get; init => field = Check.Fraction(value); } = 1;

    /// <summary>The share of the outline that is mirror. It scales power, never efficiency. Default 1.</summary>
    public double MirrorFraction { get; init => field = Check.Fraction(value); } = 1;

    /// <summary>The curvature. Default <see cref="MirrorFocus.Slant"/>.</summary>
    public MirrorFocus Focus { get; init; } = MirrorFocus.Slant;

    /// <summary>One standard deviation of the surface's normal on each axis, from 0 to 50. Default 0.</summary>
    public double SlopeErrorMrad { get; init => field = Check.InRange(value, 0, 50); }

    /// <summary>One standard deviation of the whole mirror's normal on each axis, from 0 to 50. Default 0.</summary>
    public double TrackingErrorMrad { get; init => field = Check.InRange(value, 0, 50); }

    /// <summary>The least distance in plan between centres in generated layouts. Null, the default, is the diagonal. Two designs keep the mean of theirs.</summary>
    public double? MinSpacingMeters { get; init => field = value is { } meters ? Check.Size(meters) : null; }

    /// <summary>In generated layouts this design stands at least so far from the nearest tower. Default 0.</summary>
    public double MinRadiusMeters { get; init => field = Check.Distance(value); }

    /// <summary>In generated layouts this design stands at most so far from the nearest tower. Null, the default, is no limit.</summary>
    public double? MaxRadiusMeters { get; init => field = value is { } meters ? Check.Size(meters) : null; }

    /// <summary>What layout files and results call this design in a plant with several. Default null.</summary>
    public string? Name { get; init; }

    /// <summary>The outline's diagonal: mirrors this far apart can never touch.</summary>
    public double DiagonalMeters => Math.Sqrt(WidthMeters * WidthMeters + HeightMeters * HeightMeters);

    /// <summary>The reflecting area: the outline times <see cref="MirrorFraction"/>.</summary>
    public double AreaM2 => WidthMeters * HeightMeters * MirrorFraction;

    /// <summary>How far an upright mirror would reach into the ground. Terrain that casts shade counts as that much lower.</summary>
    internal double DepthInGroundMeters => Math.Max(0, HeightMeters / 2 - PivotHeightMeters);

    internal double SpacingMeters => MinSpacingMeters ?? DiagonalMeters;

    /// <summary>Of a reflected ray in the plane of incidence, in rad². A tilt of the normal turns the ray twice as far.</summary>
    internal double RayErrorVariance => Math.Pow(2 * double.Hypot(SlopeErrorMrad, TrackingErrorMrad) / 1000, 2);

    internal Vec3 CenterAt(Position position) => new(position.X, position.Y, position.Z + PivotHeightMeters);
}
