using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="Cant"/> in each lane.</summary>
internal struct CantWide<T>
    where T : unmanaged, IWide<T>
{
    public T XX;
    public T XY;
    public T YY;

    private Vec3Wide<T> _toTarget;
    private T _inverseLength;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Set(Mirror design, in AimedMirrorWide<T> mirror)
    {
        Vec3Wide<T> cantedFor = mirror.CantedFor;
        cantedFor.Z += Cant.Nudge;
        _inverseLength = T.Sqrt(cantedFor.Dot(cantedFor));
        _toTarget = new Vec3Wide<T>(T.Zero, T.Zero, 1.0);
        if (design.Canting.Sun is { } sun)
        {
            TurnOffAxis(sun.Direction, 1.0 / _inverseLength * cantedFor);
        }

        T scale = _inverseLength / _toTarget.Z;
        (XX, XY, YY) = (scale * (1.0 - _toTarget.X * _toTarget.X), -scale * _toTarget.X * _toTarget.Y, scale * (1.0 - _toTarget.Y * _toTarget.Y));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Tilt(T x, T y, out T tiltX, out T tiltY)
    {
        T across = _toTarget.X - _inverseLength * x, up = _toTarget.Y - _inverseLength * y;
        T length = T.Sqrt(T.MultiplyAdd(across, across, T.MultiplyAdd(up, up, _toTarget.Z * _toTarget.Z))), scale = 1.0 / T.MultiplyAdd(_toTarget.Z, length, _toTarget.Z);
        tiltX = (across - _toTarget.X * length) * scale;
        tiltY = (up - _toTarget.Y * length) * scale;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void TurnOffAxis(Vec3 toSun, in Vec3Wide<T> toAim)
    {
        MirrorPoseWide<T> pose = default;
        pose.Track(Vec3Wide<T>.Broadcast(toSun), toAim);
        _toTarget = new Vec3Wide<T>(toAim.Dot(pose.Across), toAim.Dot(pose.Up), T.Max(pose.Cosine, Cant.LeastCosine));
    }
}
