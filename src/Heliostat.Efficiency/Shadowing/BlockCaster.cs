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
    private T _present;

    // Steps of a cast. As locals they would spill to the stack, which is not aligned.
    private MirrorFrame<T> _frame;
    private Vec3Wide<T> _upwards, _sideways;
    private HalfPlaneWide<T> _bound;
    private T _level, _length;

    /// <summary>
    /// The ray from the point p of the mirror runs along toAim − convergence · p. It hits between two opposite edges of the neighbour
    /// where one linear function of p is smaller in size than another. That makes four half-planes, and a fifth keeps the hits that lie ahead.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Cast(in NeighborWide<T> neighbor, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in Vec3Wide<T> toAim, in T convergence)
    {
        _frame = new MirrorFrame<T>(pose, _halfWidth, _halfHeight);
        ref readonly Vec3Wide<T> offset = ref neighbor.Offset;
        Vec3Wide<T> normal = NeighborAxes.Normal(toSun, neighbor.ToAim);
        T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y);
        (_level, _length) = (T.Sqrt(levelSquared), T.Sqrt(T.MultiplyAdd(normal.Z, normal.Z, levelSquared)));
        var ray = new Vec3Wide<T>(T.MultiplySubtract(convergence, offset.X, toAim.X), T.MultiplySubtract(convergence, offset.Y, toAim.Y), T.MultiplySubtract(convergence, offset.Z, toAim.Z));
        T facing = ray.Dot(normal);
        _upwards = NeighborAxes.Upwards(ray, normal);
        _sideways = NeighborAxes.Sideways(ray, normal, facing);

        // Signed so that it does not matter which face of the neighbour the rays meet.
        T face = Wide.SignBit(facing), back = face ^ -0.0;
        _bound.PerX = convergence * (_ahead.PerX = _frame.PerX(normal) ^ back);
        _bound.PerY = convergence * (_ahead.PerY = _frame.PerY(normal) ^ back);
        _ahead.Constant = normal.Dot(offset) ^ face;
        _bound.Constant = toAim.Dot(normal) ^ face;
        Slab(_length, _upwards, offset, neighbor.HalfHeight * _level, ref _top, ref _bottom);
        Slab(1.0, _sideways, offset, neighbor.HalfWidth * _level, ref _side, ref _farSide);
        if (Wide.Any(_present = _top.Touches & _side.Touches & _ahead.Touches & (neighbor.Clearance < double.PositiveInfinity)))
        {
            AddShadow(neighbor.Slot);
        }
    }

    /// <summary>Splits scale · |axis · (p − offset)| ≤ size · bound in two.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Slab(T scale, in Vec3Wide<T> axis, in Vec3Wide<T> offset, T size, ref HalfPlaneWide<T> near, ref HalfPlaneWide<T> far)
    {
        T along = axis.Dot(offset);
        scale ^= Wide.SignBit(along);
        T perX = scale * _frame.PerX(axis), perY = scale * _frame.PerY(axis), middle = scale * along;
        T boundX = size * _bound.PerX, boundY = size * _bound.PerY, reach = size * _bound.Constant;
        (near.PerX, near.PerY, near.Constant) = (boundX + perX, boundY + perY, reach - middle);
        (far.PerX, far.PerY, far.Constant) = (boundX - perX, boundY - perY, reach + middle);
    }

    /// <summary>Out of line, because the compiler stops inlining in a method that grows too large.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void AddShadow(in T caster)
    {
        ref readonly T present = ref _present;
        union.AddEdge(present, _top);
        union.AddEdge(present, _side);
        if (Wide.Any(present & (_ahead.Cuts | _bottom.Cuts | _farSide.Cuts)))
        {
            union.AddEdgeIfItCuts(present, _bottom);
            union.AddEdgeIfItCuts(present, _farSide);
            union.AddEdgeIfItCuts(present, _ahead);
        }

        union.EndNeighbor(present, caster);
    }
}
