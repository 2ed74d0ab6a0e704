using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Eight lanes. The runtime's own interface over its vector types is not public, so each width is spelled out.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Wide512(Vector512<double> lanes) : IWide<Wide512>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Lanes => 8;

    public static Wide512 Zero => default;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Wide512(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator +(Wide512 a, Wide512 b) => new(a._lanes + b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator -(Wide512 a, Wide512 b) => new(a._lanes - b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator *(Wide512 a, Wide512 b) => new(a._lanes * b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator /(Wide512 a, Wide512 b) => new(a._lanes / b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator &(Wide512 a, Wide512 b) => new(a._lanes & b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator |(Wide512 a, Wide512 b) => new(a._lanes | b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator ^(Wide512 a, Wide512 b) => new(a._lanes ^ b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator -(Wide512 a) => new(-a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator <(Wide512 a, Wide512 b) => new(Vector512.LessThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator >(Wide512 a, Wide512 b) => new(Vector512.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator <=(Wide512 a, Wide512 b) => new(Vector512.LessThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 operator >=(Wide512 a, Wide512 b) => new(Vector512.GreaterThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 AndNot(Wide512 a, Wide512 mask) => new(Vector512.AndNot(a._lanes, mask._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 Select(Wide512 mask, Wide512 whereSet, Wide512 whereClear) => new(Vector512.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 SelectIfLess(Wide512 a, Wide512 b, Wide512 whereLess, Wide512 elsewhere) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._lanes, b._lanes), whereLess._lanes, elsewhere._lanes));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Wide512 a, Wide512 b) => Vector512.LessThanAny(a._lanes, b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Wide512 mask) => (uint)Vector512.ExtractMostSignificantBits(mask._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide512 MultiplyAdd(Wide512 a, Wide512 b, Wide512 addend) => new(Vector512.MultiplyAddEstimate(a._lanes, b._lanes, addend._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 MultiplySubtract(Wide512 a, Wide512 b, Wide512 from) =>
        new(Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a._lanes, b._lanes, from._lanes) : Vector512.MultiplyAddEstimate(-a._lanes, b._lanes, from._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 Min(Wide512 a, Wide512 b) => new(Vector512.MinNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 Max(Wide512 a, Wide512 b) => new(Vector512.MaxNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 Abs(Wide512 a) => new(Vector512.Abs(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide512 Sqrt(Wide512 a) => new(Vector512.Sqrt(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Wide512 a) => Vector512.Sum(a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static (Wide512 First, Wide512 Second) GatherPairs(ref readonly double table, nint rowLength, in Wide512 rows)
    {
        // Vector512.Create would tie each result to whatever its register held before.
        Vector512<double> even = Vector256.Create(Wide.Pair(in table, rowLength, rows, 0), Wide.Pair(in table, rowLength, rows, 2)).ToVector512Unsafe()
            .WithUpper(Vector256.Create(Wide.Pair(in table, rowLength, rows, 4), Wide.Pair(in table, rowLength, rows, 6)));
        Vector512<double> odd = Vector256.Create(Wide.Pair(in table, rowLength, rows, 1), Wide.Pair(in table, rowLength, rows, 3)).ToVector512Unsafe()
            .WithUpper(Vector256.Create(Wide.Pair(in table, rowLength, rows, 5), Wide.Pair(in table, rowLength, rows, 7)));
        if (Avx512F.IsSupported)
        {
            return (new(Avx512F.UnpackLow(even, odd)), new(Avx512F.UnpackHigh(even, odd)));
        }

        Vector512<double> isEven = Vector512.Create(-1L, 0, -1, 0, -1, 0, -1, 0).AsDouble();
        Vector512<long> swap = Vector512.Create(1L, 0, 3, 2, 5, 4, 7, 6);
        return (new(Vector512.ConditionalSelect(isEven, even, Vector512.Shuffle(odd, swap))), new(Vector512.ConditionalSelect(isEven, Vector512.Shuffle(even, swap), odd)));
    }
}
