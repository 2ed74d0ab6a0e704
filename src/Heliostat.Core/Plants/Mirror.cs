using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>The design of a heliostat: a rectangle, whole or of facets, that turns about its centre and keeps its width edge level.</summary>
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

    /// <summary>The share of the outline, or of the facets, that is mirror. It scales power, never efficiency. Default 1.</summary>
    public double MirrorFraction { get; init => field = Check.Fraction(value); } = 1;

    /// <summary>The curvature, of each facet if there are any. Default <see cref="MirrorFocus.Slant"/>.</summary>
    public MirrorFocus Focus { get; init; } = MirrorFocus.Slant;

    /// <summary>Null, the default, is one smooth surface. A <see cref="Plant"/> refuses gaps that leave no room for the facets.</summary>
    public FacetGrid? Facets { get; init; }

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

    /// <summary>The reflecting area: the outline less the gaps between facets, times <see cref="MirrorFraction"/>.</summary>
    public double AreaM2 => (WidthMeters - (Across.Count - 1) * Across.Gap) * (HeightMeters - (Up.Count - 1) * Up.Gap) * MirrorFraction;

    internal FacetAxis Across => new(WidthMeters, Facets?.Columns ?? 1, Facets?.GapMeters ?? 0);

    internal FacetAxis Up => new(HeightMeters, Facets?.Rows ?? 1, Facets?.GapMeters ?? 0);

    internal bool IsFaceted => Facets is { Columns: > 1 } or { Rows: > 1 };

    internal Canting Canting => IsFaceted ? Facets!.Canting : Canting.None;

    /// <summary>How far an upright mirror would reach into the ground. Terrain that casts shade counts as that much lower.</summary>
    internal double DepthInGroundMeters => Math.Max(0, HeightMeters / 2 - PivotHeightMeters);

    internal double SpacingMeters => MinSpacingMeters ?? DiagonalMeters;

    /// <summary>Of a reflected ray in the plane of incidence, in rad². A tilt of the normal turns the ray twice as far.</summary>
    internal double RayErrorVariance => Math.Pow(2 * double.Hypot(SlopeErrorMrad, TrackingErrorMrad) / 1000, 2);

    /// <summary>Itself, if its properties fit together.</summary>
    internal Mirror Checked() => Math.Min(Across.Size, Up.Size) >= 0.001 ? this : throw new InvalidInputException(FormattableString.Invariant(
        $"{Across.Count} by {Up.Count} facets with gaps of {Across.Gap} m do not fit a mirror of {WidthMeters} by {HeightMeters} m; a facet must be at least 0.001 m each way."));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 CenterAt(Position position) => new(position.X, position.Y, position.Z + PivotHeightMeters);
}
