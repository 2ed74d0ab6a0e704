using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// Seen along a ray, a neighbour is a parallelogram. These are square to the ray and to each pair of its edges. They are left
/// unscaled, like the normal that they are made from, which saves the divisions.
/// </summary>
internal static class NeighborAxes
{
    /// <summary>The sum of the directions to the sun and to its aim point.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> Normal<T>(in Vec3Wide<T> toSun, in Vec3Wide<T> toAim)
        where T : unmanaged, IWide<T> => new(toSun.X + toAim.X, toSun.Y + toAim.Y + MirrorPose.NorthNudge, toSun.Z + toAim.Z);

    /// <summary>A meter up the neighbour counts as much as its normal along the ray, times the normal's level part over its length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> Upwards<T>(in Vec3Wide<T> ray, in Vec3Wide<T> normal)
        where T : unmanaged, IWide<T> => new(-ray.Z * normal.X, -ray.Z * normal.Y, T.MultiplyAdd(ray.X, normal.X, ray.Y * normal.Y));

    /// <summary>A meter across the neighbour counts as much as the facing, which is its normal along the ray, times the normal's level part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> Sideways<T>(in Vec3Wide<T> ray, in Vec3Wide<T> normal, T facing)
        where T : unmanaged, IWide<T>
    {
        T across = T.MultiplySubtract(ray.X, normal.Y, ray.Y * normal.X);
        return new(T.MultiplyAdd(across, normal.X, facing * normal.Y), T.MultiplySubtract(facing, normal.X, across * normal.Y), across * normal.Z);
    }
}
