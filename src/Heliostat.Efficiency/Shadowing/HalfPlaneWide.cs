using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>The part x·PerX + y·PerY + Constant ≥ 0 of the mirror in each lane, where x and y run from −1 to 1.</summary>
[method: MethodImpl(AggressiveInlining)]
internal struct HalfPlaneWide<T>(T perX, T perY, T constant)
    where T : unmanaged, IWide<T>
{
    public T PerX = perX;
    public T PerY = perY;
    public T Constant = constant;

    /// <summary>The lanes in which it holds some of the mirror.</summary>
    public readonly T Touches
    {
        [MethodImpl(AggressiveInlining)]
        get => -Constant < T.Abs(PerX) + T.Abs(PerY);
    }

    /// <summary>The lanes in which it leaves some out.</summary>
    public readonly T Cuts
    {
        [MethodImpl(AggressiveInlining)]
        get => Constant < T.Abs(PerX) + T.Abs(PerY);
    }
}
