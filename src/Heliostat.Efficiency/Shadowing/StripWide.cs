using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>The part |x·PerX + y·PerY − Middle| ≤ Reach of the mirror in each lane: what lies between two opposite edges of a shadow in sunlight.</summary>
internal struct StripWide<T>
    where T : unmanaged, IWide<T>
{
    public T PerX, PerY, Middle, Reach;

    /// <summary>The edge that is nearer to the mirror's centre.</summary>
    public readonly HalfPlaneWide<T> Near
    {
        [MethodImpl(AggressiveInlining)]
        get => new(PerX ^ Wide.SignBit(Middle), PerY ^ Wide.SignBit(Middle), Reach - T.Abs(Middle));
    }

    public readonly HalfPlaneWide<T> Far
    {
        [MethodImpl(AggressiveInlining)]
        get => new(-(PerX ^ Wide.SignBit(Middle)), -(PerY ^ Wide.SignBit(Middle)), Reach + T.Abs(Middle));
    }

    /// <summary>The lanes in which the far edge crosses the mirror.</summary>
    public readonly T FarCuts
    {
        [MethodImpl(AggressiveInlining)]
        get => Reach + T.Abs(Middle) < T.Abs(PerX) + T.Abs(PerY);
    }

    /// <summary>Becomes the points that lie within a reach of an offset, along an axis. Returns how far they stay from the mirror; negative if they do not.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Set(in MirrorFrame<T> frame, in Vec3Wide<T> axis, in Vec3Wide<T> offset, T reach) =>
        T.Abs(Middle = axis.Dot(offset)) - T.Abs(PerX = frame.PerX(axis)) - T.Abs(PerY = frame.PerY(axis)) - (Reach = reach);
}
