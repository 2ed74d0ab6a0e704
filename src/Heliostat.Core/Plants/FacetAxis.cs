namespace Heliostat.Core;

/// <summary>The facets along one edge of a mirror, in metres from its centre. A mirror without facets has one.</summary>
internal readonly record struct FacetAxis(double Length, int Count, double Gap)
{
    /// <summary>Of one facet.</summary>
    public double Size => (Length - (Count - 1) * Gap) / Count;

    /// <summary>From one facet's centre to the next.</summary>
    public double Pitch => Size + Gap;

    /// <summary>The share of the spread of the axis's points that lies within the facets, and not between them.</summary>
    public double Inner => 1.0 / (Count * Count);

    public double Center(int facet) => (facet - (Count - 1) / 2.0) * Pitch;
}
