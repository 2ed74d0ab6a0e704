using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Adds the shadows of a tower and its receivers on the mirror in each lane to a <see cref="ShadowUnion{T}"/>.</summary>
internal sealed class TowerCaster<T>(TowerShadow tower, Kind kind, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    private readonly HalfSpace[] _planes = new HalfSpace[TowerShadow.MaxPlanes];
    private readonly (Vec3Wide<T> Inward, T Offset)[] _widePlanes = new (Vec3Wide<T>, T)[TowerShadow.MaxPlanes];

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Cast(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in Vec3Wide<T> center)
    {
        // Few mirrors are near the shadow. Each test is multiplied through by the cosine of the sun's elevation.
        T levelSquared = T.MultiplyAdd(toSun.X, toSun.X, toSun.Y * toSun.Y), level = T.Sqrt(levelSquared);
        T margin = (kind.Radius + tower.Radius) * level;
        T east = center.X - tower.Foot.X, north = center.Y - tower.Foot.Y;
        T aside = east * toSun.Y - north * toSun.X, behind = -T.MultiplyAdd(east, toSun.X, north * toSun.Y);
        T near = (T.Abs(aside) <= margin) & (behind >= -margin) & ((behind - margin) * toSun.Z <= (tower.Top + kind.HalfHeight - center.Z) * levelSquared);
        if (Wide.Any(near))
        {
            CastBodies(toSun, pose, center, near);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void CastBodies(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in Vec3Wide<T> center, in T near)
    {
        var frame = new MirrorFrame<T>(pose, kind.HalfWidth, kind.HalfHeight);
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
                present &= frame.Along(plane.Inward, plane.Inward.Dot(center) + plane.Offset).Touches;
            }

            if (Wide.Any(present))
            {
                foreach (ref readonly var plane in _widePlanes.AsSpan(0, count))
                {
                    union.AddEdgeIfItCuts(present, frame.Along(plane.Inward, plane.Inward.Dot(center) + plane.Offset));
                }

                union.EndShadow(present);
            }
        }
    }
}
