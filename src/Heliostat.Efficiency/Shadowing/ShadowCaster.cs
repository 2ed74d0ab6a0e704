using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Projects neighbours and the tower onto the mirror in each lane, as half-planes for a <see cref="ShadowUnion{T}"/>.</summary>
internal sealed class ShadowCaster<T>(Mirror mirror, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    private readonly T _halfWidth = mirror.WidthMeters / 2;
    private readonly T _halfHeight = mirror.HeightMeters / 2;
    private readonly T _diagonal = mirror.DiagonalMeters;
    private readonly HalfSpace[] _planes = new HalfSpace[TowerShadow.MaxPlanes];
    private readonly (Vec3Wide<T> Inward, T Offset)[] _widePlanes = new (Vec3Wide<T>, T)[TowerShadow.MaxPlanes];

    /// <summary>From the mirror's centre to the middle of a side edge, and of the top edge.</summary>
    private Vec3Wide<T> _across;
    private Vec3Wide<T> _up;

    private Staircase<T> _dark;

    /// <summary>Of the last neighbour's shadow: the two edges nearer to the mirror's centre, and the three that seldom cross it.</summary>
    private HalfPlaneWide<T> _top, _side, _bottom, _farSide, _ahead;
    private T _present, _hasMoreEdges;

    /// <summary>Starts a mirror with no shadow on it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Begin(in MirrorPoseWide<T> pose)
    {
        (_across.X, _across.Y) = (_halfWidth * pose.Across.X, _halfWidth * pose.Across.Y);
        _up = _halfHeight * pose.Up;
        _dark.Clear();
        union.Clear();
    }

    /// <summary>Whether the mirror's bounding sphere, swept along a direction, meets the neighbour's in any lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool SpheresInterfere(in NeighborWide<T> neighbor, in Vec3Wide<T> direction)
    {
        T along = T.Max(neighbor.Offset.Dot(direction), T.Zero);
        return T.AnyLess(neighbor.Clearance, along * along);
    }

    /// <summary>
    /// Adds the shadow that a neighbour throws back along a direction. The ray from the
    /// point p of the mirror runs along direction − convergence · p: parallel for sunlight, to the focal point for a
    /// focused mirror's beam. It hits between two opposite edges of the neighbour where one linear function of p is smaller
    /// in size than another. That makes four half-planes, and a fifth keeps the hits that lie ahead.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void CastNeighbor(in NeighborWide<T> neighbor, in Vec3Wide<T> toSun, in Vec3Wide<T> direction, in T convergence, bool hidesOthers)
    {
        // The neighbour's axes stay unscaled, so that a miss costs no root and no division.
        ref readonly Vec3Wide<T> offset = ref neighbor.Offset;
        Vec3Wide<T> normal = toSun + neighbor.ToAim;
        normal.Y += MirrorPose.NorthNudge;
        T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y);
        T normalSquared = T.MultiplyAdd(normal.Z, normal.Z, levelSquared);

        // The ray through the neighbour's centre, and how squarely any ray from the mirror can meet it.
        Vec3Wide<T> ray = direction - convergence * offset;
        T rayLevel = T.MultiplyAdd(ray.X, normal.X, ray.Y * normal.Y);
        T facing = direction.Dot(normal), mostFacing = T.MultiplyAdd(convergence, _diagonal, T.Abs(facing));
        T limitSquared = mostFacing * mostFacing * levelSquared, riseLimit = neighbor.HalfHeight * neighbor.HalfHeight * limitSquared;

        // Square to the ray and to the neighbour's level edges. Most candidates pass below the mirror and end here.
        T sinking = -ray.Z;
        var rising = new Vec3Wide<T>(sinking * normal.X, sinking * normal.Y, rayLevel);
        T riseX = AlongAcross(rising), riseY = rising.Dot(_up), rise = rising.Dot(offset);
        T present = GapSquared(rise, T.Abs(riseX) + T.Abs(riseY)) * normalSquared < riseLimit, showsAbove = present;
        if (!_dark.IsEmpty)
        {
            showsAbove = GapSquared(rise - riseY * _dark.AboveMiddle, T.MultiplyAdd(T.Abs(riseY), _dark.AboveHalf, T.Abs(riseX))) * normalSquared < riseLimit;
            present &= showsAbove | (_dark.GapHalf > T.Zero);
        }

        if (!Wide.Any(present))
        {
            return;
        }

        // Square to the ray and to the neighbour's side edges.
        T rayAcross = ray.Y * normal.X - ray.X * normal.Y, rayFacing = T.MultiplyAdd(ray.Z, normal.Z, rayLevel);
        var sideways = new Vec3Wide<T>(
            T.MultiplyAdd(rayAcross, normal.X, rayFacing * normal.Y), rayAcross * normal.Y - rayFacing * normal.X, rayAcross * normal.Z);
        T sideX = AlongAcross(sideways), sideY = sideways.Dot(_up), side = sideways.Dot(offset);
        T sideLimit = neighbor.HalfWidth * neighbor.HalfWidth * limitSquared;
        present &= (GapSquared(side, T.Abs(sideX) + T.Abs(sideY)) < sideLimit) & (neighbor.Clearance < double.PositiveInfinity);
        if (!_dark.IsEmpty)
        {
            present &= showsAbove | (GapSquared(side - sideX * _dark.GapMiddle, T.MultiplyAdd(T.Abs(sideX), _dark.GapHalf, T.Abs(sideY))) < sideLimit);
        }

        // Signed so that it does not matter which face of the neighbour the rays meet.
        T face = Wide.SignBit(rayFacing), back = face ^ -0.0;
        var ahead = new HalfPlaneWide<T>(AlongAcross(normal) ^ back, normal.Dot(_up) ^ back, normal.Dot(offset) ^ face);
        present &= ahead.Touches;
        if (!Wide.Any(present))
        {
            return;
        }

        T level = T.Sqrt(levelSquared), length = T.Sqrt(normalSquared);
        var bound = new HalfPlaneWide<T>(convergence * ahead.PerX, convergence * ahead.PerY, facing ^ face);
        T hasMoreEdges = ahead.Cuts | Slab(length, new(riseX, riseY, rise), neighbor.HalfHeight * level, bound, out _top, out _bottom);
        hasMoreEdges |= Slab(1.0, new(sideX, sideY, side), neighbor.HalfWidth * level, bound, out _side, out _farSide);
        (_ahead, _present, _hasMoreEdges) = (ahead, present, hasMoreEdges);
        AddShadow(neighbor.Slot, hidesOthers);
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

    /// <summary>The square of how far a value stays from zero, if it varies by so much about its middle.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T GapSquared(T middle, T spread)
    {
        T gap = T.Max(T.Abs(middle) - spread, T.Zero);
        return gap * gap;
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
        new(AlongAcross(plane.Inward), plane.Inward.Dot(_up), plane.Inward.Dot(center) + plane.Offset);

    /// <summary>The width edge is level, which saves a term.</summary>
    [MethodImpl(AggressiveInlining)]
    private T AlongAcross(in Vec3Wide<T> vector) => T.MultiplyAdd(vector.X, _across.X, vector.Y * _across.Y);
}
