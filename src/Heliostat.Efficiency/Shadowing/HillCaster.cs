using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Adds the terrain's two shadows to the mirror in each lane.</summary>
internal sealed class HillCaster<T>(Terrain terrain, Kind kind, SunShape sunShape, ShadowUnion<T> union)
    where T : unmanaged, IWide<T>
{
    private readonly HillShadow[] _own = [.. Enumerable.Range(0, T.Lanes).Select(_ => new HillShadow(terrain, kind.Mirror, sunShape))];

    /// <summary>Lanes that hold the same mirror share the first one's.</summary>
    private readonly HillShadow[] _ofLane = new HillShadow[T.Lanes];

    private (Vec3Wide<T> Inward, T Offset) _fromSun;
    private (Vec3Wide<T> Inward, T Offset) _fromReceiver;

    /// <summary>Which shadow of the last sun lies on the way to the receiver; −1 if none.</summary>
    public int BlockingShadow { get; private set; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Aim(in AimedMirrorWide<T> mirrors)
    {
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            var mirror = new AimedMirror(
                mirrors.Center.GetLane(lane), mirrors.ToAim.GetLane(lane), Wide.Read(mirrors.SlantRange, lane), Wide.Read(mirrors.InverseFocalLength, lane), mirrors.CantedFor.GetLane(lane));
            HillShadow hills = _ofLane[lane] = mirror == _own[0].Mirror ? _own[0] : _own[lane];
            if (mirror != hills.Mirror)
            {
                hills.Aim(mirror);
            }

            SetLane(ref _fromReceiver, lane, hills.FromReceiver);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Cast(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose)
    {
        SunBearing sun = default;
        HalfSpace plane = default;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            Vec3 direction = toSun.GetLane(lane);
            bool isNewSun = lane == 0 || direction != toSun.GetLane(lane - 1);
            sun = isNewSun ? new SunBearing(direction) : sun;
            plane = isNewSun || _ofLane[lane] != _ofLane[lane - 1] ? _ofLane[lane].FromSun(sun) : plane;
            SetLane(ref _fromSun, lane, plane);
        }

        Add(_fromSun, pose);
        BlockingShadow = Add(_fromReceiver, pose) ? union.ShadowCount - 1 : -1;
    }

    private static void SetLane(ref (Vec3Wide<T> Inward, T Offset) planes, int lane, in HalfSpace plane)
    {
        planes.Inward.SetLane(lane, plane.Inward);
        Wide.Lane(ref planes.Offset, lane) = plane.Offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Add(in (Vec3Wide<T> Inward, T Offset) plane, in MirrorPoseWide<T> pose)
    {
        var shade = new HalfPlaneWide<T>(kind.HalfWidth * plane.Inward.Dot(pose.Across), kind.HalfHeight * plane.Inward.Dot(pose.Up), plane.Offset);
        T present = shade.Touches;
        if (!Wide.Any(present))
        {
            return false;
        }

        union.AddEdgeIfItCuts(present, shade);
        union.EndShadow(present);
        return true;
    }
}
