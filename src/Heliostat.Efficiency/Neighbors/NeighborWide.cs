using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>A neighbour of the mirror in each lane.</summary>
internal struct NeighborWide<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>From the mirror's centre to the neighbour's.</summary>
    public Vec3Wide<T> Offset;

    public Vec3Wide<T> ToAim;

    public T HalfWidth;

    public T HalfHeight;

    /// <summary>The offset's squared length less the square of the two radii together. Infinite in a lane without a neighbour.</summary>
    public T Clearance;

    /// <summary>The neighbour's slot in the grid, as <see cref="Wide.Index"/> reads it. The lane is negative for a blocker.</summary>
    public T Slot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ClearanceOf(in Vec3Wide<T> offset, T touching)
    {
        T squared = offset.Dot(offset);
        return T.SelectIfLess(T.Zero, squared, squared - touching * touching, double.PositiveInfinity);
    }
}
