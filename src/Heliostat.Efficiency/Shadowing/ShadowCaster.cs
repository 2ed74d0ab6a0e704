using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Projects neighbours and the tower onto the mirror in each lane, as half-planes for a <see cref="ShadowUnion{T}"/>.</summary>
internal sealed class ShadowCaster<T>(Mirror mirror, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    /// <summary>Under a higher sun few shadows lie wholly within others.</summary>
    private const double LowRise = 0.2;

    private readonly T _parallel = T.Zero;
    private readonly T _halfWidth = mirror.WidthMeters / 2;
    private readonly T _halfHeight = mirror.HeightMeters / 2;
    private readonly T _diagonal = mirror.DiagonalMeters;
    private readonly HalfSpace[] _planes = new HalfSpace[TowerShadow.MaxPlanes];
    private readonly (Vec3Wide<T> Inward, T Offset)[] _widePlanes = new (Vec3Wide<T>, T)[TowerShadow.MaxPlanes];
    private readonly ShadowScreen<T> _screen = Aligned.Copy(new ShadowScreen<T>(mirror));
    private Staircase<T> _dark;

    /// <summary>Of the last neighbour's shadow: the two edges nearer to the mirror's centre, and the three that seldom cross it.</summary>
    private HalfPlaneWide<T> _top, _side, _bottom, _farSide, _ahead;
    private T _present, _hasMoreEdges;

    /// <summary>Starts a mirror with no shadow on it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Begin(in MirrorPoseWide<T> pose)
    {
        (_screen.Across.X, _screen.Across.Y) = (_halfWidth * pose.Across.X, _halfWidth * pose.Across.Y);
        _screen.Up = _halfHeight * pose.Up;
        _dark.Clear();
        union.Clear();
    }

    /// <summary>Adds the shadows that neighbours throw in sunlight. The nearest should come first.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CastShade(NeighborList<T> shaders, in Vec3Wide<T> toSun)
    {
        ReadOnlySpan<int> kept = shaders.Kept;
        if (kept.IsEmpty)
        {
            return;
        }

        ReadOnlySpan<NeighborWide<T>> neighbors = shaders.Items;
        ReadOnlySpan<ShadowOutline<T>> outlines = _screen.Shading(neighbors, kept, toSun);
        bool hideEachOther = outlines.Length > 2 && Wide.Read(toSun.Z, 0) < LowRise;
        foreach (ref readonly ShadowOutline<T> outline in outlines)
        {
            CastNeighbor(neighbors[outline.Neighbor], outline, _parallel, hideEachOther);
        }
    }

    /// <summary>Adds the parts of the mirror whose beam, which closes at one over the convergence, meets a neighbour.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CastBlocking(ReadOnlySpan<NeighborWide<T>> neighbors, in Vec3Wide<T> toSun, in Vec3Wide<T> toAim, in T convergence)
    {
        foreach (ref readonly ShadowOutline<T> outline in neighbors.IsEmpty ? [] : _screen.Blocking(neighbors, toSun, toAim, convergence))
        {
            CastNeighbor(neighbors[outline.Neighbor], outline, convergence, hidesOthers: false);
        }
    }

    /// <summary>Adds the shadows of a tower and its receivers to the mirrors at these centres.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CastTower(TowerShadow tower, in Vec3Wide<T> toSun, in Vec3Wide<T> center)
    {
        // Few mirrors are near the shadow. Each test is multiplied through by the cosine of the sun's elevation.
        T levelSquared = T.MultiplyAdd(toSun.X, toSun.X, toSun.Y * toSun.Y), level = T.Sqrt(levelSquared);
        T radius = T.MultiplyAdd(_diagonal, 0.5, tower.Radius), margin = radius * level;
        T east = center.X - tower.Foot.X, north = center.Y - tower.Foot.Y;
        T aside = east * toSun.Y - north * toSun.X, behind = -T.MultiplyAdd(east, toSun.X, north * toSun.Y);
        T near = (T.Abs(aside) <= margin) & (behind >= -margin)
            & ((behind - margin) * toSun.Z <= (tower.Top + _halfHeight - center.Z) * levelSquared);
        if (Wide.Any(near))
        {
            CastTowerBodies(tower, toSun, center, near);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void CastTowerBodies(TowerShadow tower, in Vec3Wide<T> toSun, in Vec3Wide<T> center, in T near)
    {
        for (int body = 0; body < tower.Bodies; body++)
        {
            int count = 0;
            for (uint lanes = T.Bits(near); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                count = tower.Planes(body, toSun.GetLane(lane), _planes);
                for (int plane = 0; plane < count; plane++)
                {
                    _widePlanes[plane].Inward.SetLane(lane, _planes[plane].Inward);
                    Wide.Lane(ref _widePlanes[plane].Offset, lane) = _planes[plane].Offset;
                }
            }

            T present = near;
            foreach (ref readonly var plane in _widePlanes.AsSpan(0, count))
            {
                present &= OnMirror(plane, center).Touches;
            }

            if (Wide.Any(present))
            {
                foreach (ref readonly var plane in _widePlanes.AsSpan(0, count))
                {
                    union.AddEdgeIfItCuts(present, OnMirror(plane, center));
                }

                union.EndShadow(present);
            }
        }
    }

    /// <summary>
    /// Adds the shadow that a neighbour throws back along a direction. The ray from the
    /// point p of the mirror runs along direction − convergence · p: parallel for sunlight, to the focal point for a
    /// focused mirror's beam. It hits between two opposite edges of the neighbour where one linear function of p is smaller
    /// in size than another. That makes four half-planes, and a fifth keeps the hits that lie ahead.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void CastNeighbor(in NeighborWide<T> neighbor, in ShadowOutline<T> outline, in T convergence, bool hidesOthers)
    {
        T present = _dark.IsEmpty ? outline.Present : outline.Present & _dark.Shows(neighbor, outline);

        // Signed so that it does not matter which face of the neighbour the rays meet.
        T face = Wide.SignBit(outline.RayFacing), back = face ^ -0.0;
        var ahead = new HalfPlaneWide<T>(_screen.AlongAcross(outline.Normal) ^ back, outline.Normal.Dot(_screen.Up) ^ back, outline.Normal.Dot(neighbor.Offset) ^ face);
        present &= ahead.Touches;
        if (!Wide.Any(present))
        {
            return;
        }

        (_ahead, _present) = (ahead, present);
        T level = T.Sqrt(outline.LevelSquared), length = T.Sqrt(outline.NormalSquared);
        var bound = new HalfPlaneWide<T>(convergence * ahead.PerX, convergence * ahead.PerY, outline.Facing ^ face);
        T hasMoreEdges = ahead.Cuts | Slab(length, outline.Rise, neighbor.HalfHeight * level, bound, out _top, out _bottom);
        _hasMoreEdges = hasMoreEdges | Slab(1.0, outline.Side, neighbor.HalfWidth * level, bound, out _side, out _farSide);
        AddShadow(neighbor.Slot, hidesOthers);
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
    private void AddShadow(in T caster, bool hidesOthers)
    {
        ref readonly T present = ref _present, hasMoreEdges = ref _hasMoreEdges;
        union.AddEdge(present, _top);
        union.AddEdge(present, _side);
        if (hidesOthers)
        {
            _dark.Add(T.AndNot(present, hasMoreEdges), _top, _side);
        }

        if (Wide.Any(present & hasMoreEdges))
        {
            union.AddEdgeIfItCuts(present, _bottom);
            union.AddEdgeIfItCuts(present, _farSide);
            union.AddEdgeIfItCuts(present, _ahead);
        }

        union.EndNeighbor(present, caster);
    }

    [MethodImpl(AggressiveInlining)]
    private HalfPlaneWide<T> OnMirror(in (Vec3Wide<T> Inward, T Offset) plane, in Vec3Wide<T> center) =>
        new(_screen.AlongAcross(plane.Inward), plane.Inward.Dot(_screen.Up), plane.Inward.Dot(center) + plane.Offset);
}
