using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Adds the parts of the mirror in each lane whose beam meets a neighbour to a <see cref="ShadowUnion{T}"/>.</summary>
internal sealed class BlockCaster<T>(Kind kind, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    private readonly double _halfWidth = kind.HalfWidth, _halfHeight = kind.HalfHeight;

    /// <summary>Of the last neighbour's shadow: the two edges nearer to the mirror's centre, and the three that seldom cross it.</summary>
    private HalfPlaneWide<T> _top, _side, _bottom, _farSide, _ahead;
    private T _present, _hasMoreEdges;

    /// <summary>
    /// The ray from the point p of the mirror runs along toAim − convergence · p. It hits between two opposite edges of the neighbour
    /// where one linear function of p is smaller in size than another. That makes four half-planes, and a fifth keeps the hits that lie ahead.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Cast(in NeighborWide<T> neighbor, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in Vec3Wide<T> toAim, in T convergence)
    {
        Vec3Wide<T> normal = NeighborAxes.Normal(toSun, neighbor.ToAim), offset = neighbor.Offset;
        T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y), level = T.Sqrt(levelSquared), length = T.Sqrt(T.MultiplyAdd(normal.Z, normal.Z, levelSquared));
        var ray = new Vec3Wide<T>(T.MultiplySubtract(convergence, offset.X, toAim.X), T.MultiplySubtract(convergence, offset.Y, toAim.Y), T.MultiplySubtract(convergence, offset.Z, toAim.Z));
        var frame = new MirrorFrame<T>(pose, _halfWidth, _halfHeight);

        // Signed so that it does not matter which face of the neighbour the rays meet.
        T facing = ray.Dot(normal), face = Wide.SignBit(facing), back = face ^ -0.0;
        HalfPlaneWide<T> plane = frame.Along(normal, normal.Dot(offset)), ahead = _ahead = new(plane.PerX ^ back, plane.PerY ^ back, plane.Constant ^ face);
        var bound = new HalfPlaneWide<T>(convergence * ahead.PerX, convergence * ahead.PerY, toAim.Dot(normal) ^ face);
        Vec3Wide<T> upwards = NeighborAxes.Upwards(ray, normal), sideways = NeighborAxes.Sideways(ray, normal, facing);
        T hasMoreEdges = ahead.Cuts | Slab(length, frame.Along(upwards, upwards.Dot(offset)), neighbor.HalfHeight * level, bound, out _top, out _bottom);
        _hasMoreEdges = hasMoreEdges | Slab(1.0, frame.Along(sideways, sideways.Dot(offset)), neighbor.HalfWidth * level, bound, out _side, out _farSide);
        if (Wide.Any(_present = _top.Touches & _side.Touches & ahead.Touches & (neighbor.Clearance < double.PositiveInfinity)))
        {
            AddShadow(neighbor.Slot);
        }
    }

    /// <summary>Splits scale · |x·PerX + y·PerY − Constant| ≤ size · bound in two, and returns the lanes in which the far edge crosses the mirror.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Slab(T scale, in HalfPlaneWide<T> line, T size, in HalfPlaneWide<T> bound, out HalfPlaneWide<T> near, out HalfPlaneWide<T> far)
    {
        scale ^= Wide.SignBit(line.Constant);
        T perX = scale * line.PerX, perY = scale * line.PerY, middle = scale * line.Constant;
        T boundX = size * bound.PerX, boundY = size * bound.PerY, reach = size * bound.Constant;
        var other = new HalfPlaneWide<T>(boundX - perX, boundY - perY, reach + middle);
        (near, far) = (new(boundX + perX, boundY + perY, reach - middle), other);
        return other.Cuts;
    }

    /// <summary>Out of line, because the compiler stops inlining in a method that grows too large.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void AddShadow(in T caster)
    {
        ref readonly T present = ref _present;
        union.AddEdge(present, _top);
        union.AddEdge(present, _side);
        if (Wide.Any(present & _hasMoreEdges))
        {
            union.AddEdgeIfItCuts(present, _bottom);
            union.AddEdgeIfItCuts(present, _farSide);
            union.AddEdgeIfItCuts(present, _ahead);
        }

        union.EndNeighbor(present, caster);
    }
}
