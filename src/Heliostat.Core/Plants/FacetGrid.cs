namespace Heliostat.Core;

/// <summary>
/// Equal rectangles that fill a mirror's outline, with a gap between neighbours and no margin. Their centres lie in one plane.
/// A grid of one facet is the same as none.
/// </summary>
public sealed record FacetGrid
{
    private const int MostPerSide = 100;

    /// <summary>The facets along the level edge, from 1 to 100.</summary>
    public required int Columns { get; init => field = Check.InRange(value, 1, MostPerSide); }

    /// <summary>The facets along the other edge, from 1 to 100.</summary>
    public required int Rows { get; init => field = Check.InRange(value, 1, MostPerSide); }

    /// <summary>Between neighbours. Gaps reflect nothing, and let no light through to other heliostats. Default 0.</summary>
    public double GapMeters { get; init => field = Check.Distance(value); }

    /// <summary>How the facets are turned in their frame. Default <see cref="Canting.Slant"/>.</summary>
    public Canting Canting { get; init; } = Canting.Slant;
}
