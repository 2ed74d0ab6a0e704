using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="PatchAxis"/> in each lane.</summary>
internal struct PatchAxisWide<T>
    where T : unmanaged, IWide<T>
{
    public T Middle;
    public T HalfLength;
    public T Mean;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fit(in T unclampedMean, in T unclampedMeanSquare, int patches)
    {
        T mean = Wide.Clamp(unclampedMean, -1.0, 1.0), meanSquare = Wide.Clamp(unclampedMeanSquare, mean * mean, 1.0);
        Mean = mean;
        Middle = patches == 1 ? mean : T.Zero;
        HalfLength = patches > 2 ? 1.0 : T.Sqrt(3.0 * (meanSquare - Middle * Middle + PatchAxis.LeastVariance));
    }
}
