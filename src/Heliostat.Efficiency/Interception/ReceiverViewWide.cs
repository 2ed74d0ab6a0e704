using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="ReceiverView"/> in each lane, with the places of its four edges.</summary>
internal struct ReceiverViewWide<T>
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Center;
    public Vec3Wide<T> Width;
    public Vec3Wide<T> Bulge;
    public Vec3Wide<T> Height;
    public T LeftDepth;
    public T RightDepth;
    public T BottomDepth;
    public T TopDepth;

    private Vec3Wide<T> _right;
    private Vec3Wide<T> _up;
    private Vec3Wide<T> _forward;

    [MethodImpl(AggressiveOptimization)]
    public void Set(Absorber shape, in AimedMirrorWide<T> mirror)
    {
        Vec3Wide<T> upright = Vec3Wide<T>.Broadcast(shape.Up), level = Vec3Wide<T>.Broadcast(shape.Right);
        _forward = mirror.ToAim;
        Vec3Wide<T> right = _forward.Cross(upright) + (T)ReceiverView.Nudge * level;
        _right = 1.0 / T.Sqrt(right.Dot(right)) * right;
        _up = _right.Cross(_forward);
        Vec3Wide<T> toCenter = Vec3Wide<T>.Broadcast(shape.Center) - mirror.Center;
        ToFrame(toCenter, 1.0, out Center);
        ToFrame(upright, shape.HalfHeight, out Height);
        if (shape.IsCylinder)
        {
            T seesWall = toCenter.X * toCenter.X + toCenter.Y * toCenter.Y > shape.HalfWidth * shape.HalfWidth;
            T radius = seesWall & shape.HalfWidth;
            Width = new Vec3Wide<T>(radius, T.Zero, T.Zero);
            ToFrame(_right.Cross(upright), radius, out Bulge);
        }
        else
        {
            ToFrame(level, shape.HalfWidth, out Width);
        }

        T inverseRise = 1.0 / T.Max(Height.Y, ReceiverView.Nudge);
        LeftDepth = Center.Z - Width.Z - Height.Z * Wide.Clamp((Center.Y - Width.Y) * inverseRise, -1.0, 1.0);
        RightDepth = Center.Z + Width.Z - Height.Z * Wide.Clamp((Center.Y + Width.Y) * inverseRise, -1.0, 1.0);
        BottomDepth = Center.Z + Bulge.Z - Height.Z;
        TopDepth = Center.Z + Bulge.Z + Height.Z;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void ToFrame(in Vec3Wide<T> vector, in T scale, out Vec3Wide<T> inFrame)
    {
        inFrame.X = scale * vector.Dot(_right);
        inFrame.Y = scale * vector.Dot(_up);
        inFrame.Z = scale * vector.Dot(_forward);
    }
}
