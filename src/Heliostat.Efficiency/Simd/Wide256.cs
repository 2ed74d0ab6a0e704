using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Four lanes. The runtime's own interface over its vector types is not public, so each width is spelled out.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Wide256(Vector256<double> lanes) : IWide<Wide256>
{
    private readonly Vector256<double> _lanes = lanes;

    public static int Lanes => 4;

    public static Wide256 Zero => default;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Wide256(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator +(Wide256 a, Wide256 b) => new(a._lanes + b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator -(Wide256 a, Wide256 b) => new(a._lanes - b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator *(Wide256 a, Wide256 b) => new(a._lanes * b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator /(Wide256 a, Wide256 b) => new(a._lanes / b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator &(Wide256 a, Wide256 b) => new(a._lanes & b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator |(Wide256 a, Wide256 b) => new(a._lanes | b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator ^(Wide256 a, Wide256 b) => new(a._lanes ^ b._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator -(Wide256 a) => new(-a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator <(Wide256 a, Wide256 b) => new(Vector256.LessThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator >(Wide256 a, Wide256 b) => new(Vector256.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator <=(Wide256 a, Wide256 b) => new(Vector256.LessThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 operator >=(Wide256 a, Wide256 b) => new(Vector256.GreaterThanOrEqual(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 AndNot(Wide256 a, Wide256 mask) => new(Vector256.AndNot(a._lanes, mask._lanes));

    /// <summary>The compiler cannot know that a stored mask fills whole lanes, and would take three instructions.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide256 Select(Wide256 mask, Wide256 whereSet, Wide256 whereClear) =>
        new(Avx.IsSupported ? Avx.BlendVariable(whereClear._lanes, whereSet._lanes, mask._lanes) : Vector256.ConditionalSelect(mask._lanes, whereSet._lanes, whereClear._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 SelectIfLess(Wide256 a, Wide256 b, Wide256 whereLess, Wide256 elsewhere) => Select(a < b, whereLess, elsewhere);

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Wide256 a, Wide256 b) => Bits(a < b) != 0;

    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Wide256 mask) => Vector256.ExtractMostSignificantBits(mask._lanes);

    [MethodImpl(AggressiveInlining)]
    public static Wide256 MultiplyAdd(Wide256 a, Wide256 b, Wide256 addend) => new(Vector256.MultiplyAddEstimate(a._lanes, b._lanes, addend._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 MultiplySubtract(Wide256 a, Wide256 b, Wide256 from) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a._lanes, b._lanes, from._lanes) : Vector256.MultiplyAddEstimate(-a._lanes, b._lanes, from._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 Min(Wide256 a, Wide256 b) => new(Vector256.MinNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 Max(Wide256 a, Wide256 b) => new(Vector256.MaxNative(a._lanes, b._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 Abs(Wide256 a) => new(Vector256.Abs(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static Wide256 Sqrt(Wide256 a) => new(Vector256.Sqrt(a._lanes));

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Wide256 a) => Vector256.Sum(a._lanes);

    [MethodImpl(AggressiveInlining)]
    public static (Wide256 First, Wide256 Second) GatherPairs(ref readonly double table, nint rowLength, in Wide256 rows)
    {
        Vector256<double> even = Vector256.Create(Wide.Pair(in table, rowLength, rows, 0), Wide.Pair(in table, rowLength, rows, 2));
        Vector256<double> odd = Vector256.Create(Wide.Pair(in table, rowLength, rows, 1), Wide.Pair(in table, rowLength, rows, 3));
        if (Avx.IsSupported)
        {
            return (new(Avx.UnpackLow(even, odd)), new(Avx.UnpackHigh(even, odd)));
        }

        Vector256<double> isEven = Vector256.Create(-1L, 0, -1, 0).AsDouble();
        Vector256<long> swap = Vector256.Create(1L, 0, 3, 2);
        return (new(Vector256.ConditionalSelect(isEven, even, Vector256.Shuffle(odd, swap))), new(Vector256.ConditionalSelect(isEven, Vector256.Shuffle(even, swap), odd)));
    }
}
