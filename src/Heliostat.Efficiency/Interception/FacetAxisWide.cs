using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="FacetAxis"/> in each lane.</summary>
internal struct FacetAxisWide<T>
    where T : unmanaged, IWide<T>
{
    public T Middle;
    public T HalfLength;
    public T Tilt;
    public T Bow;
    public T CrossTilt;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(in T unclampedMean, in T unclampedMeanSquare, int facets)
    {
        T mean = Wide.Clamp(unclampedMean, -1.0, 1.0), meanSquare = Wide.Clamp(unclampedMeanSquare, mean * mean, 1.0);
        Middle = Bow = T.Zero;
        if (facets == 1)
        {
            Middle = mean;
            HalfLength = T.Sqrt(3.0 * (meanSquare - mean * mean + FacetAxis.LeastVariance));
            CrossTilt = T.Zero;
        }
        else if (facets == 2)
        {
            HalfLength = T.Sqrt(3.0 * (meanSquare + FacetAxis.LeastVariance));
            CrossTilt = 1 / FacetAxis.PlaceVariance(2) / HalfLength;
        }
        else
        {
            HalfLength = 1.0;
            CrossTilt = 1 / FacetAxis.PlaceVariance(facets);
            Bow = (meanSquare - 1.0 / 3) * (1 / FacetAxis.BendVariance(facets));
        }

        Tilt = mean * CrossTilt;
    }
}
