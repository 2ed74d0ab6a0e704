namespace Heliostat.Efficiency;

/// <summary>
/// One SIMD register of doubles, an independent case in each lane. Kernels are generic over it, so that one source
/// serves 128, 256 and 512 bits. A comparison gives a mask: a lane of all ones or all zeros.
/// </summary>
internal interface IWide<T>
    where T : unmanaged, IWide<T>
{
    static abstract int Lanes { get; }

    static abstract T Zero { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    /// <summary>The lanes of a where the mask is clear; zero elsewhere.</summary>
    static abstract T AndNot(T a, T mask);

    static abstract T Select(T mask, T whereSet, T whereClear);

    /// <summary>A comparison and a <see cref="Select"/> in one, which the compiler would otherwise not join.</summary>
    static abstract T SelectIfLess(T a, T b, T whereLess, T elsewhere);

    static abstract bool AnyLess(T a, T b);

    /// <summary>One bit for each lane of a mask, the first lane lowest.</summary>
    static abstract uint Bits(T mask);

    /// <summary>Fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T addend);

    /// <summary>The product taken from a number, fused in the same way.</summary>
    static abstract T MultiplySubtract(T a, T b, T from);

    /// <summary>What NaN gives depends on the processor, so keep it out.</summary>
    static abstract T Min(T a, T b);

    /// <summary>What NaN gives depends on the processor, so keep it out.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract double Sum(T a);

    /// <summary>Reads two consecutive doubles for each lane from the rows of a table, without a bounds check.</summary>
    /// <param name="table">The first of the two in the first row.</param>
    /// <param name="rowLength">In doubles.</param>
    /// <param name="rows">Each lane's row, as <see cref="Wide.Index"/> reads it.</param>
    static abstract (T First, T Second) GatherPairs(ref readonly double table, nint rowLength, in T rows);
}
