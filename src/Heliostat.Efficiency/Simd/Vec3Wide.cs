using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A point or direction in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal struct Vec3Wide<T>(T x, T y, T z)
    where T : unmanaged, IWide<T>
{
    public T X = x;
    public T Y = y;
    public T Z = z;

    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> Broadcast(in Vec3 value) => new(value.X, value.Y, value.Z);

    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> operator +(in Vec3Wide<T> a, in Vec3Wide<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> operator -(in Vec3Wide<T> a, in Vec3Wide<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Vec3Wide<T> operator *(T scale, in Vec3Wide<T> a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    [MethodImpl(AggressiveInlining)]
    public readonly T Dot(in Vec3Wide<T> other) => T.MultiplyAdd(X, other.X, T.MultiplyAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(AggressiveInlining)]
    public readonly Vec3Wide<T> Cross(in Vec3Wide<T> other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    [MethodImpl(AggressiveInlining)]
    public void SetLane(int lane, in Vec3 value)
    {
        Wide.Lane(ref X, lane) = value.X;
        Wide.Lane(ref Y, lane) = value.Y;
        Wide.Lane(ref Z, lane) = value.Z;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Vec3 GetLane(int lane) => new(Wide.Read(in X, lane), Wide.Read(in Y, lane), Wide.Read(in Z, lane));
}
