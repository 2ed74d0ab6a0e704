using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// Clears a mirror of a neighbour under a whole narrow <see cref="Beam"/> of suns in each lane. It tests the beam's axis, with a
/// margin for the rest. Most neighbours in a dense year only come near, and this rules them out for a vector of vectors at once.
/// </summary>
internal sealed class BeamScreen<T>(Kind kind)
    where T : unmanaged, IWide<T>
{
    /// <summary>Far more than the rounding of the exact test.</summary>
    private const double SlackMeters = 1e-6;

    private T _cosine, _ownSway;

    /// <summary>Seen along the rays the mirror is a parallelogram. These are square to its edges, and no longer than 1.</summary>
    private Vec3Wide<T> _upwards, _sideways;

    /// <summary>Sets a bit for each lane in which a shader may count, and returns the lanes in which a blocker may.</summary>
    /// <param name="kernel">Holds the mirror and its neighbours, the same in every lane.</param>
    /// <param name="beams">The axis and the spread in each lane.</param>
    /// <param name="pose">The mirror's, under the axes.</param>
    /// <param name="diagonal">Of the largest mirror.</param>
    /// <param name="shaded">One for each shader.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public uint Screen(MirrorKernel<T> kernel, in (Vec3Wide<T> Axis, T Spread) beams, in MirrorPoseWide<T> pose, double diagonal, Span<uint> shaded)
    {
        ref readonly AimedMirrorWide<T> mirror = ref kernel.Mirror;
        _cosine = pose.Cosine;
        _ownSway = Sway(2.0 * pose.Cosine * pose.Up.Z, beams.Spread, kind.Radius) + SlackMeters;
        int index = 0;
        LookAlong(beams.Axis, pose);
        foreach (ref readonly NeighborWide<T> shader in kernel.Shaders.Items)
        {
            shaded[index++] = Touches(shader, beams, diagonal / 2, Distance(shader, diagonal) * beams.Spread);
        }

        if (kernel.Blockers.Items.IsEmpty)
        {
            return 0;
        }

        uint blocked = 0;
        LookAlong(mirror.ToAim, pose);
        foreach (ref readonly NeighborWide<T> blocker in kernel.Blockers.Items)
        {
            // Beyond its focus a beam widens again, and the focus of facets moves with the sun.
            bool narrows = !kind.IsFaceted && T.AnyLess((Distance(blocker, diagonal) + diagonal) * mirror.InverseFocalLength, 1.0);
            blocked |= narrows ? Touches(blocker, beams, diagonal / 2, T.Zero) : uint.MaxValue;
        }

        return blocked;
    }

    /// <summary>The farthest that a ray runs from the mirror to a neighbour.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Distance(in NeighborWide<T> neighbor, T diagonal) => T.Sqrt(neighbor.Offset.Dot(neighbor.Offset)) + diagonal;

    /// <summary>The most that a point of a mirror moves while the sun stays in the beam. It goes by the level part of the unscaled normal, since a mirror that faces the zenith can spin right round.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Sway(T level, T spread, T radius) => radius * spread / T.Max(level - spread, 1e-30);

    /// <summary>From the mirror's centre to the nearest point of a neighbour, along an axis.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Gap(in Vec3Wide<T> axis, in NeighborWide<T> neighbor, in Vec3Wide<T> normal, T levelSquared, T halfWidth, T halfHeight)
    {
        T across = T.MultiplySubtract(axis.X, normal.Y, axis.Y * normal.X), up = T.MultiplySubtract(normal.Z, T.MultiplyAdd(axis.X, normal.X, axis.Y * normal.Y), axis.Z * levelSquared);
        return T.Abs(axis.Dot(neighbor.Offset)) - T.MultiplyAdd(halfWidth, T.Abs(across), halfHeight * T.Abs(up));
    }

    [MethodImpl(AggressiveInlining)]
    private void LookAlong(in Vec3Wide<T> ray, in MirrorPoseWide<T> pose)
    {
        _upwards = new(-ray.Z * pose.Across.Y, ray.Z * pose.Across.X, T.MultiplySubtract(ray.Y, pose.Across.X, ray.X * pose.Across.Y));
        _sideways = ray.Cross(pose.Up);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private uint Touches(in NeighborWide<T> neighbor, in (Vec3Wide<T> Axis, T Spread) beams, double radius, in T stray)
    {
        var normal = new Vec3Wide<T>(beams.Axis.X + neighbor.ToAim.X, beams.Axis.Y + neighbor.ToAim.Y + MirrorPose.NorthNudge, beams.Axis.Z + neighbor.ToAim.Z);
        T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y), level = T.Sqrt(levelSquared);
        T halfWidth = neighbor.HalfWidth / level, halfHeight = neighbor.HalfHeight / (level * T.Sqrt(T.MultiplyAdd(normal.Z, normal.Z, levelSquared)));
        T margin = _ownSway + stray + Sway(level, beams.Spread, radius);
        T above = Gap(_upwards, neighbor, normal, levelSquared, halfWidth, halfHeight) - _cosine * kind.HalfHeight;
        T beside = Gap(_sideways, neighbor, normal, levelSquared, halfWidth, halfHeight) - _cosine * kind.HalfWidth;
        return T.Bits(T.Max(above, beside) < margin);
    }
}
