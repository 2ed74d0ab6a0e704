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

    /// <summary>Whether the half-plane misses the mirror's top in every lane.</summary>
    public readonly bool StaysBelowTheTop
    {
        [MethodImpl(AggressiveInlining)]
        get => !Wide.Any(T.Abs(Slope) >= ((1.0 - Intercept) ^ Wide.SignBit(-Side)));
    }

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

    /// <summary>Becomes another in some lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Take(T lanes, in ShadowEdge<T> other) =>
        (Slope, Intercept, Side) = (T.Select(lanes, other.Slope, Slope), T.Select(lanes, other.Intercept, Intercept), T.Select(lanes, other.Side, Side));

    /// <summary>The range of x over which another line lies inside this half-plane. One end at least is infinite.</summary>
    /// <param name="slope">Of the other line.</param>
    /// <param name="intercept">Of the other line.</param>
    /// <param name="tieBreak">Too small to matter unless the lines are identical; then positive puts this one higher.</param>
    [MethodImpl(AggressiveInlining)]
    public readonly (T From, T To) Inside(T slope, T intercept, T tieBreak)
    {
        // Parallel lines cross at an infinite x, whose sign keeps or empties the range as it should.
        T steeper = slope - Slope;
        T crossing = (tieBreak - (intercept - Intercept)) / steeper;
        T insideTowards = Wide.SignBit(steeper) ^ Side;
        return (T.Min(crossing, insideTowards), T.Max(crossing, insideTowards));
    }

    /// <summary>Narrows a range to the part of it that is <see cref="Inside"/>. Its end is not above its start if nothing is left.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Clip(T slope, T intercept, T tieBreak, ref T from, ref T to)
    {
        var (start, end) = Inside(slope, intercept, tieBreak);
        (from, to) = (T.Max(from, start), T.Min(to, end));
    }

    /// <summary>Narrows a range of x on this line to the part between the mirror's bottom and top. A line along either lies higher by a hair.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void ClipToMirror(T hair, ref T from, ref T to)
    {
        T top = (1.0 - Intercept - hair) / Slope, bottom = (-1.0 - Intercept - hair) / Slope;
        (from, to) = (T.Max(from, T.Min(top, bottom)), T.Min(to, T.Max(top, bottom)));
    }
}
