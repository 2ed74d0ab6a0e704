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

    private Vec3Wide<T> _toSun;

    /// <summary>From the mirror's centre to the middle of a side edge, and of the top edge.</summary>
    private Vec3Wide<T> _across;
    private Vec3Wide<T> _up;

    /// <summary>Starts a mirror with no shadow on it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Begin(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose)
    {
        _toSun = toSun;
        _across = _halfWidth * pose.Across;
        _up = _halfHeight * pose.Up;
        union.Clear();
    }

    /// <summary>The lanes in which the mirror's bounding sphere, swept along a direction, meets the neighbour's.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T SpheresInterfere(in NeighborWide<T> neighbor, in Vec3Wide<T> direction)
    {
        T along = T.Max(neighbor.Offset.Dot(direction), T.Zero);
        return along * along > neighbor.Clearance;
    }

    /// <summary>
    /// Adds the shadow that a neighbour throws back along a direction, and says whether any lane has one. The ray from the
    /// point p of the mirror runs along direction − convergence · p: parallel for sunlight, to the focal point for a
    /// focused mirror's beam. It hits between two opposite edges of the neighbour where one linear function of p is smaller
    /// in size than another. That makes four half-planes, and a fifth keeps the hits that lie ahead.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public bool CastNeighbor(in NeighborWide<T> neighbor, in Vec3Wide<T> direction, in T convergence, in T candidates)
    {
        // The neighbour's axes stay unscaled, so that a miss costs no root and no division.
        ref readonly Vec3Wide<T> offset = ref neighbor.Offset;
        Vec3Wide<T> normal = _toSun + neighbor.ToAim;
        normal.Y += MirrorPose.NorthNudge;
        T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y);
        T normalSquared = T.MultiplyAdd(normal.Z, normal.Z, levelSquared);

        // The ray through the neighbour's centre, and how squarely any ray from the mirror can meet it.
        Vec3Wide<T> ray = direction - convergence * offset;
        T rayLevel = T.MultiplyAdd(ray.X, normal.X, ray.Y * normal.Y);
        T facing = direction.Dot(normal), mostFacing = T.MultiplyAdd(convergence, _diagonal, T.Abs(facing));
        T limitSquared = mostFacing * mostFacing * levelSquared;

        // Square to the ray and to the neighbour's level edges. Most candidates pass below the mirror and end here.
        var rising = new Vec3Wide<T>(-ray.Z * normal.X, -ray.Z * normal.Y, rayLevel);
        T riseX = AlongAcross(rising), riseY = rising.Dot(_up), rise = rising.Dot(offset);
        T riseGap = T.Max(T.Abs(rise) - T.Abs(riseX) - T.Abs(riseY), T.Zero);
        T present = candidates & (riseGap * riseGap * normalSquared < neighbor.HalfHeight * neighbor.HalfHeight * limitSquared);
        if (!Wide.Any(present))
        {
            return false;
        }

        // Square to the ray and to the neighbour's side edges.
        T rayAcross = ray.Y * normal.X - ray.X * normal.Y, rayFacing = T.MultiplyAdd(ray.Z, normal.Z, rayLevel);
        var sideways = new Vec3Wide<T>(
            T.MultiplyAdd(rayAcross, normal.X, rayFacing * normal.Y), rayAcross * normal.Y - rayFacing * normal.X, rayAcross * normal.Z);
        T sideX = AlongAcross(sideways), sideY = sideways.Dot(_up), side = sideways.Dot(offset);
        T sideGap = T.Max(T.Abs(side) - T.Abs(sideX) - T.Abs(sideY), T.Zero);
        present &= sideGap * sideGap < neighbor.HalfWidth * neighbor.HalfWidth * limitSquared;
        if (!Wide.Any(present))
        {
            return false;
        }

        // Signed so that it does not matter which face of the neighbour the rays meet.
        T face = Wide.SignBit(rayFacing);
        T aheadX = -AlongAcross(normal) ^ face, aheadY = -normal.Dot(_up) ^ face, ahead = normal.Dot(offset) ^ face;
        present &= ShadowUnion<T>.Touches(aheadX, aheadY, ahead);
        if (!Wide.Any(present))
        {
            return false;
        }

        T level = T.Sqrt(levelSquared), length = T.Sqrt(normalSquared);
        T facingX = convergence * aheadX, facingY = convergence * aheadY;
        facing ^= face;
        T toTop = neighbor.HalfHeight * level, toSide = neighbor.HalfWidth * level;
        AddSlab(present, riseX * length, riseY * length, rise * length, toTop * facingX, toTop * facingY, toTop * facing);
        AddSlab(present, sideX, sideY, side, toSide * facingX, toSide * facingY, toSide * facing);
        if (Wide.Any(present & (ahead < T.Abs(aheadX) + T.Abs(aheadY))))
        {
            AddRareEdge(present, aheadX, aheadY, ahead);
        }

        union.EndShadow(present);
        return true;
    }

    /// <summary>Adds the shadows of a tower and its receivers to the mirrors at these centres.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CastTower(TowerShadow tower, in Vec3Wide<T> center)
    {
        // Few mirrors are near the shadow. Each test is multiplied through by the cosine of the sun's elevation.
        T levelSquared = T.MultiplyAdd(_toSun.X, _toSun.X, _toSun.Y * _toSun.Y), level = T.Sqrt(levelSquared);
        T radius = T.MultiplyAdd(_diagonal, 0.5, tower.Radius), margin = radius * level;
        T east = center.X - tower.Foot.X, north = center.Y - tower.Foot.Y;
        T aside = east * _toSun.Y - north * _toSun.X, behind = -T.MultiplyAdd(east, _toSun.X, north * _toSun.Y);
        T near = (T.Abs(aside) <= margin) & (behind >= -margin)
            & ((behind - margin) * _toSun.Z <= (tower.Top + _halfHeight - center.Z) * levelSquared);
        if (Wide.Any(near))
        {
            CastTowerBodies(tower, center, near);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void CastTowerBodies(TowerShadow tower, in Vec3Wide<T> center, T near)
    {
        for (int body = 0; body < tower.Bodies; body++)
        {
            int count = 0;
            for (uint lanes = T.Bits(near); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                count = tower.Planes(body, _toSun.GetLane(lane), _planes);
                for (int plane = 0; plane < count; plane++)
                {
                    _widePlanes[plane].Inward.SetLane(lane, _planes[plane].Inward);
                    Wide.Lane(ref _widePlanes[plane].Offset, lane) = _planes[plane].Offset;
                }
            }

            T present = near;
            foreach (ref readonly var plane in _widePlanes.AsSpan(0, count))
            {
                present &= ShadowUnion<T>.Touches(AlongAcross(plane.Inward), plane.Inward.Dot(_up), plane.Inward.Dot(center) + plane.Offset);
            }

            if (Wide.Any(present))
            {
                foreach (ref readonly var plane in _widePlanes.AsSpan(0, count))
                {
                    union.AddEdge(present, AlongAcross(plane.Inward), plane.Inward.Dot(_up), plane.Inward.Dot(center) + plane.Offset);
                }

                union.EndShadow(present);
            }
        }
    }

    /// <summary>Out of line, because the compiler stops inlining in a method that grows too large.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void AddRareEdge(T present, T perX, T perY, T constant) => union.AddEdge(present, perX, perY, constant);

    /// <summary>The width edge is level, which saves a term.</summary>
    [MethodImpl(AggressiveInlining)]
    private T AlongAcross(in Vec3Wide<T> vector) => T.MultiplyAdd(vector.X, _across.X, vector.Y * _across.Y);

    /// <summary>
    /// Adds |x·perX + y·perY − middle| ≤ x·boundX + y·boundY + bound. The edge nearer to the mirror's centre comes first in
    /// every lane, so that the far one can usually be dropped for all of them.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void AddSlab(T present, T perX, T perY, T middle, T boundX, T boundY, T bound)
    {
        T flip = Wide.SignBit(middle);
        (perX, perY, middle) = (perX ^ flip, perY ^ flip, middle ^ flip);
        union.AddEdge(present, boundX + perX, boundY + perY, bound - middle);
        union.AddEdge(present, boundX - perX, boundY - perY, bound + middle);
    }
}
