using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Two lanes. The runtime's own interface over its vector types is not public, so each width is spelled out.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Wide128(Vector128<double> lanes) : IWide<Wide128>
{
    private readonly Vector128<double> _lanes = lanes;

    public static int Lanes => 2;

    public static Wide128 Zero => default;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Wide128(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator +(Wide128 a, Wide128 b) => new(a._lanes + b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator -(Wide128 a, Wide128 b) => new(a._lanes - b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator *(Wide128 a, Wide128 b) => new(a._lanes * b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator /(Wide128 a, Wide128 b) => new(a._lanes / b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator &(Wide128 a, Wide128 b) => new(a._lanes & b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator |(Wide128 a, Wide128 b) => new(a._lanes | b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator ^(Wide128 a, Wide128 b) => new(a._lanes ^ b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator -(Wide128 a) => new(-a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator <(Wide128 a, Wide128 b) => new(Vector128.LessThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator >(Wide128 a, Wide128 b) => new(Vector128.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator <=(Wide128 a, Wide128 b) => new(Vector128.LessThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 operator >=(Wide128 a, Wide128 b) => new(Vector128.GreaterThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 AndNot(Wide128 a, Wide128 mask) => new(Vector128.AndNot(a._lanes, mask._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 Select(Wide128 mask, Wide128 whereSet, Wide128 whereClear) => new(Vector128.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 SelectIfLess(Wide128 a, Wide128 b, Wide128 whereLess, Wide128 elsewhere) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a._lanes, b._lanes), whereLess._lanes, elsewhere._lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Wide128 a, Wide128 b) => Vector128.LessThanAny(a._lanes, b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Wide128 mask) => Vector128.ExtractMostSignificantBits(mask._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide128 MultiplyAdd(Wide128 a, Wide128 b, Wide128 addend) => new(Vector128.MultiplyAddEstimate(a._lanes, b._lanes, addend._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 MultiplySubtract(Wide128 a, Wide128 b, Wide128 from) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a._lanes, b._lanes, from._lanes) : Vector128.MultiplyAddEstimate(-a._lanes, b._lanes, from._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 Min(Wide128 a, Wide128 b) => new(Vector128.MinNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 Max(Wide128 a, Wide128 b) => new(Vector128.MaxNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 Abs(Wide128 a) => new(Vector128.Abs(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide128 Sqrt(Wide128 a) => new(Vector128.Sqrt(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Wide128 a) => Vector128.Sum(a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static (Wide128 First, Wide128 Second) GatherPairs(ref readonly double table, nint rowLength, in Wide128 rows)
    {
        Vector128<double> even = Wide.Pair(in table, rowLength, rows, 0);
        Vector128<double> odd = Wide.Pair(in table, rowLength, rows, 1);
        Vector128<double> isEven = Vector128.Create(-1L, 0).AsDouble();
        Vector128<long> swap = Vector128.Create(1L, 0);
        return (new(Vector128.ConditionalSelect(isEven, even, Vector128.Shuffle(odd, swap))), new(Vector128.ConditionalSelect(isEven, Vector128.Shuffle(even, swap), odd)));
    }
}
