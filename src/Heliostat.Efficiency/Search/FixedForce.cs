using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A gradient in fixed point. Integers add up to the same bits in any order, so threads can share the work freely.</summary>
internal readonly record struct FixedForce(long X, long Y, long Z)
{
    private const double Scale = 1L << 44;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedForce operator +(FixedForce a, FixedForce b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedForce From(Vec3 force) => new(
        double.ConvertToIntegerNative<long>(Scale * force.X),
        double.ConvertToIntegerNative<long>(Scale * force.Y),
        double.ConvertToIntegerNative<long>(Scale * force.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToVec3() => new(X / Scale, Y / Scale, Z / Scale);
}
