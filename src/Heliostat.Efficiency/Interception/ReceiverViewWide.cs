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
        Center = ToFrame(toCenter);
        Height = (T)shape.HalfHeight * ToFrame(upright);
        if (shape.IsCylinder)
        {
            T seesWall = toCenter.X * toCenter.X + toCenter.Y * toCenter.Y > shape.HalfWidth * shape.HalfWidth;
            T radius = seesWall & shape.HalfWidth;
            Width = new Vec3Wide<T>(radius, T.Zero, T.Zero);
            Bulge = radius * ToFrame(_right.Cross(upright));
        }
        else
        {
            Width = (T)shape.HalfWidth * ToFrame(level);
        }

        T inverseRise = 1.0 / T.Max(Height.Y, ReceiverView.Nudge);
        LeftDepth = Center.Z - Width.Z - Height.Z * Wide.Clamp((Center.Y - Width.Y) * inverseRise, -1.0, 1.0);
        RightDepth = Center.Z + Width.Z - Height.Z * Wide.Clamp((Center.Y + Width.Y) * inverseRise, -1.0, 1.0);
        BottomDepth = Center.Z + Bulge.Z - Height.Z;
        TopDepth = Center.Z + Bulge.Z + Height.Z;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Vec3Wide<T> ToFrame(Vec3Wide<T> vector) => new(vector.Dot(_right), vector.Dot(_up), vector.Dot(_forward));

    [MethodImpl(AggressiveInlining)]
    public readonly Vec3Wide<T> LevelToFrame(Vec3Wide<T> level) =>
        new(T.MultiplyAdd(level.X, _right.X, level.Y * _right.Y), T.MultiplyAdd(level.X, _up.X, level.Y * _up.Y), T.MultiplyAdd(level.X, _forward.X, level.Y * _forward.Y));
}
