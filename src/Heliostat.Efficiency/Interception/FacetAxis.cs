using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// Lays a row of equal facets along one axis of a mirror, and weights them, so that together they have the lit region's first
/// and second moments. From three facets on, weights alone can do that, and the result is then exact wherever the chance of
/// landing is quadratic over the mirror. Two facets must also stretch, and one can only move and stretch.
/// </summary>
/// <param name="Middle">Of the row, where the mirror runs from −1 to 1.</param>
/// <param name="HalfLength">Of the row.</param>
/// <param name="Tilt">The weight's term in <see cref="Place"/>.</param>
/// <param name="Bow">The weight's term in <see cref="Bend"/>.</param>
/// <param name="CrossTilt">Times the other axis's and the mean of xy, the weight's term in the product of both places.</param>
internal readonly record struct FacetAxis(double Middle, double HalfLength, double Tilt, double Bow, double CrossTilt)
{
    /// <summary>Gives a sliver some width.</summary>
    public const double LeastVariance = 1e-6;

    public static FacetAxis Fit(double mean, double meanSquare, int facets)
    {
        mean = Math.Clamp(mean, -1, 1);
        meanSquare = Math.Clamp(meanSquare, mean * mean, 1);
        if (facets == 1)
        {
            return new FacetAxis(mean, Math.Sqrt(3 * (meanSquare - mean * mean + LeastVariance)), 0, 0, 0);
        }

        double halfLength = facets == 2 ? Math.Sqrt(3 * (meanSquare + LeastVariance)) : 1;
        double tilt = 1 / (halfLength * PlaceVariance(facets));
        return new FacetAxis(0, halfLength, mean * tilt, facets == 2 ? 0 : (meanSquare - 1.0 / 3) / BendVariance(facets), tilt);
    }

    /// <summary>The centre of a facet, where the row runs from −1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Place(int facet, int facets) => (2.0 * facet + 1) / facets - 1;

    /// <summary>The square of a place, less its mean over the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Bend(double place, int facets) => place * place - PlaceVariance(facets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PlaceVariance(int facets) => (1 - 1.0 / (facets * facets)) / 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double BendVariance(int facets) => 4.0 / 15 * PlaceVariance(facets) * (1 - 4.0 / (facets * facets));

    /// <summary>What this axis adds to the weight of a facet, which is 1 on a fully lit mirror.</summary>
    public double Weight(double place, int facets) => Tilt * place + Bow * Bend(place, facets);
}
