using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// A half-plane on the mirror in each lane, bounded by y = Slope x + Intercept. Taken as exact, these two numbers make
/// every crossing come out the same from both of its lines, however nearly they coincide. So no tolerance is needed.
/// </summary>
internal struct ShadowEdge<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>An upright line is tilted by this much, which moves it less than rounding already has.</summary>
    private const double LeastTilt = 1e-13;

    public T Slope;
    public T Intercept;

    /// <summary>+∞ where the half-plane lies above the line, −∞ where below.</summary>
    public T Side;

    /// <summary>Set by the integration: how much of x the line bounds the lit region for.</summary>
    public T VisibleRun;

    /// <summary>Becomes the half-plane x·perX + y·perY + constant ≥ 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(T perX, T perY, T constant)
    {
        T sign = Wide.SignBit(perY);
        T least = T.MultiplyAdd(T.Abs(perX) + T.Abs(constant), LeastTilt, 1e-250);
        T scale = -1.0 / (T.Max(T.Abs(perY), least) | sign);
        Slope = perX * scale;
        Intercept = constant * scale;
        Side = sign | double.PositiveInfinity;
    }

    /// <summary>Narrows a range of x on another line to the part inside this half-plane.</summary>
    /// <param name="slope">Of the other line.</param>
    /// <param name="intercept">Of the other line.</param>
    /// <param name="tieBreak">Too small to matter unless the lines are identical; then positive puts this one higher.</param>
    /// <param name="from">The range's start.</param>
    /// <param name="to">Its end; not above the start if nothing is left.</param>
    [MethodImpl(AggressiveInlining)]
    public readonly void Clip(T slope, T intercept, T tieBreak, ref T from, ref T to)
    {
        // Parallel lines cross at an infinite x, whose sign keeps or empties the range as it should.
        T steeper = slope - Slope;
        T crossing = (Intercept - intercept + tieBreak) / steeper;
        T insideTowards = Wide.SignBit(steeper) ^ Side;
        from = T.Max(from, T.Min(crossing, insideTowards));
        to = T.Min(to, T.Max(crossing, insideTowards));
    }
}
