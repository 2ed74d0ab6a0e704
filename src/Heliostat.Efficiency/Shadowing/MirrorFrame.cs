using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Gives each lane's mirror the coordinates x and y, from −1 to 1, in which its shadows are drawn.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MirrorFrame<T>(in MirrorPoseWide<T> pose, T halfWidth, T halfHeight)
    where T : unmanaged, IWide<T>
{
    /// <summary>From the mirror's centre to the middle of a side edge, which is level.</summary>
    private readonly T _acrossX = halfWidth * pose.Across.X, _acrossY = halfWidth * pose.Across.Y;
    private readonly Vec3Wide<T> _up = halfHeight * pose.Up;

    /// <summary>How a vector's product with a point of the mirror grows with x.</summary>
    [MethodImpl(AggressiveInlining)]
    public T PerX(in Vec3Wide<T> vector) => T.MultiplyAdd(vector.X, _acrossX, vector.Y * _acrossY);

    [MethodImpl(AggressiveInlining)]
    public T PerY(in Vec3Wide<T> vector) => vector.Dot(_up);

    /// <summary>That product plus a constant.</summary>
    [MethodImpl(AggressiveInlining)]
    public HalfPlaneWide<T> Along(in Vec3Wide<T> vector, T constant) => new(PerX(vector), PerY(vector), constant);
}
