using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// Finds the neighbours whose shadows reach the mirror in some lane. Which do is too irregular to branch on, so the test runs
/// over a whole list and keeps the survivors by counting. A neighbour's axes stay unscaled: a miss costs no root and no division.
/// </summary>
internal sealed class ShadowScreen<T>(Mirror mirror)
    where T : unmanaged, IWide<T>
{
    /// <summary>From the mirror's centre to the middle of a side edge, and of the top edge. The first is level.</summary>
    public Vec3Wide<T> Across, Up;

    private readonly T _diagonal = mirror.DiagonalMeters;
    private ShadowOutline<T>[] _outlines = Aligned.Array<ShadowOutline<T>>(16);

    /// <summary>The shadows that some of these neighbours throw in sunlight.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public ReadOnlySpan<ShadowOutline<T>> Shading(ReadOnlySpan<NeighborWide<T>> neighbors, ReadOnlySpan<int> near, in Vec3Wide<T> toSun)
    {
        Reserve(near.Length);
        int count = 0;
        foreach (int index in near)
        {
            ref readonly NeighborWide<T> neighbor = ref neighbors[index];
            ref ShadowOutline<T> outline = ref _outlines[count];
            Vec3Wide<T> normal = Turn(neighbor, toSun, ref outline), ray = toSun;
            T rayLevel = T.MultiplyAdd(ray.X, normal.X, ray.Y * normal.Y), facing = outline.Facing = T.MultiplyAdd(ray.Z, normal.Z, rayLevel);
            Limit(facing, ref outline);
            outline.Neighbor = index;
            count += Project(neighbor, normal, ray, rayLevel, facing, ref outline);
        }

        return _outlines.AsSpan(0, count);
    }

    /// <summary>The same in the mirror's beam, which closes at one over the convergence.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public ReadOnlySpan<ShadowOutline<T>> Blocking(ReadOnlySpan<NeighborWide<T>> neighbors, in Vec3Wide<T> toSun, in Vec3Wide<T> toAim, in T convergence)
    {
        Reserve(neighbors.Length);
        int count = 0;
        for (int index = 0; index < neighbors.Length; index++)
        {
            ref readonly NeighborWide<T> neighbor = ref neighbors[index];
            ref ShadowOutline<T> outline = ref _outlines[count];
            Vec3Wide<T> normal = Turn(neighbor, toSun, ref outline);
            T facing = outline.Facing = toAim.Dot(normal);
            Limit(T.MultiplyAdd(convergence, _diagonal, T.Abs(facing)), ref outline);
            var ray = new Vec3Wide<T>(
                T.MultiplySubtract(convergence, neighbor.Offset.X, toAim.X),
                T.MultiplySubtract(convergence, neighbor.Offset.Y, toAim.Y),
                T.MultiplySubtract(convergence, neighbor.Offset.Z, toAim.Z));
            T rayLevel = T.MultiplyAdd(ray.X, normal.X, ray.Y * normal.Y);
            outline.Neighbor = index;
            count += Project(neighbor, normal, ray, rayLevel, T.MultiplyAdd(ray.Z, normal.Z, rayLevel), ref outline);
        }

        return _outlines.AsSpan(0, count);
    }

    [MethodImpl(AggressiveInlining)]
    public T AlongAcross(in Vec3Wide<T> vector) => T.MultiplyAdd(vector.X, Across.X, vector.Y * Across.Y);

    [MethodImpl(AggressiveInlining)]
    private static Vec3Wide<T> Turn(in NeighborWide<T> neighbor, in Vec3Wide<T> toSun, ref ShadowOutline<T> outline)
    {
        T x = outline.Normal.X = toSun.X + neighbor.ToAim.X, y = outline.Normal.Y = toSun.Y + neighbor.ToAim.Y + MirrorPose.NorthNudge, z = outline.Normal.Z = toSun.Z + neighbor.ToAim.Z;
        outline.NormalSquared = T.MultiplyAdd(z, z, outline.LevelSquared = T.MultiplyAdd(x, x, y * y));
        return new(x, y, z);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Limit(T mostFacing, ref ShadowOutline<T> outline) => outline.LimitSquared = mostFacing * mostFacing * outline.LevelSquared;

    /// <summary>Measures the mirror square to the ray through the neighbour's centre and to each pair of its edges. Returns 1 for a hit.</summary>
    [MethodImpl(AggressiveInlining)]
    private int Project(in NeighborWide<T> neighbor, in Vec3Wide<T> normal, in Vec3Wide<T> ray, T rayLevel, T rayFacing, ref ShadowOutline<T> outline)
    {
        T sinking = -ray.Z;
        T present = outline.IsWithinHeight(neighbor, Measure(new(sinking * normal.X, sinking * normal.Y, rayLevel), neighbor, ref outline.Rise)) & (neighbor.Clearance < double.PositiveInfinity);

        // Of eight lanes, one so often passes that asking costs more than it saves.
        if (T.Lanes < 8 && !Wide.Any(present))
        {
            return 0;
        }

        outline.RayFacing = rayFacing;
        T rayAcross = T.MultiplySubtract(ray.X, normal.Y, ray.Y * normal.X);
        T side = Measure(
            new(T.MultiplyAdd(rayAcross, normal.X, rayFacing * normal.Y), T.MultiplySubtract(rayFacing, normal.X, rayAcross * normal.Y), rayAcross * normal.Z), neighbor, ref outline.Side);
        return Wide.OneIfAny(outline.Present = present & outline.IsWithinWidth(neighbor, side));
    }

    /// <summary>Returns how far the measure stays from zero on the mirror; negative if it does not.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Measure(in Vec3Wide<T> axis, in NeighborWide<T> neighbor, ref HalfPlaneWide<T> line)
    {
        T spread = T.Abs(line.PerX = AlongAcross(axis)) + T.Abs(line.PerY = axis.Dot(Up));
        return T.Abs(line.Constant = axis.Dot(neighbor.Offset)) - spread;
    }

    [MethodImpl(AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _outlines.Length)
        {
            _outlines = Aligned.Array<ShadowOutline<T>>(2 * count);
        }
    }
}
