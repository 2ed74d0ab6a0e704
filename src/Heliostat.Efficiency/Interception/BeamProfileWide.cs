using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="BeamProfile"/> in each lane, multiplied out.</summary>
internal struct BeamProfileWide<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Turns standard deviations into the argument of <see cref="UpTo"/>.</summary>
    public T InverseReach;

    private T _c0, _c1, _c2, _c3, _c4, _c5, _c6;

    [MethodImpl(AggressiveOptimization)]
    public void Set(in T excessKurtosis)
    {
        T disc = T.Sqrt(Wide.Clamp(-excessKurtosis, T.Zero, 1.0));
        InverseReach = 1.0 / T.MultiplyAdd(disc, -BeamProfile.ReachLostToDisc, BeamProfile.Reach);
        T f0 = Cubic(0, disc), f1 = Cubic(4, disc), f2 = Cubic(8, disc), f3 = Cubic(12, disc), f4 = Cubic(16, disc);
        _c0 = f0 + 0.75;
        _c1 = T.MultiplyAdd(f0, -2.0, f1 - 0.25);
        _c2 = T.MultiplyAdd(f1, -2.0, f2 + f0);
        _c3 = T.MultiplyAdd(f2, -2.0, f3 + f1);
        _c4 = T.MultiplyAdd(f3, -2.0, f4 + f2);
        _c5 = T.MultiplyAdd(f4, -2.0, f3);
        _c6 = f4;
    }

    /// <summary>As <see cref="BeamProfile.UpTo"/>, of a distance in units of the profile's reach.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T UpTo(T reaches)
    {
        // Two short chains run side by side, where one long one would wait on itself.
        T t = Wide.Clamp(reaches, -1.0, 1.0), t2 = t * t, t4 = t2 * t2;
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(_c6, t4, _c4), t4, _c2), t4, _c0);
        T odd = T.MultiplyAdd(T.MultiplyAdd(_c5, t4, _c3), t4, _c1);
        return t * T.MultiplyAdd(odd, t2, even);
    }

    /// <summary>The difference of two <see cref="UpTo"/>s at distances from −1 to 1, with their steps in turn.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Between(in BeamProfileWide<T> low, T from, in BeamProfileWide<T> high, T to)
    {
        T from2 = from * from, to2 = to * to, from4 = from2 * from2, to4 = to2 * to2;
        T a = T.MultiplyAdd(low._c6, from4, low._c4), b = T.MultiplyAdd(high._c6, to4, high._c4), c = T.MultiplyAdd(low._c5, from4, low._c3), d = T.MultiplyAdd(high._c5, to4, high._c3);
        (a, b, c, d) = (T.MultiplyAdd(a, from4, low._c2), T.MultiplyAdd(b, to4, high._c2), T.MultiplyAdd(c, from4, low._c1), T.MultiplyAdd(d, to4, high._c1));
        (a, b) = (T.MultiplyAdd(a, from4, low._c0), T.MultiplyAdd(b, to4, high._c0));
        return T.MultiplySubtract(from, T.MultiplyAdd(c, from2, a), to * T.MultiplyAdd(d, to2, b));
    }

    /// <summary>As <see cref="BeamProfile.Density"/>, at a distance in units of the profile's reach.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Density(T reaches)
    {
        T t2 = T.Min(reaches * reaches, 1.0), t4 = t2 * t2;
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(_c6 * 13.0, t4, _c4 * 9.0), t4, _c2 * 5.0), t4, _c0);
        T odd = T.MultiplyAdd(T.MultiplyAdd(_c5 * 11.0, t4, _c3 * 7.0), t4, _c1 * 3.0);
        return (t2 < 1.0) & T.Max(T.MultiplyAdd(odd, t2, even), T.Zero);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Cubic(int at, T x)
    {
        ReadOnlySpan<double> fit = BeamProfile.Fit;
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(fit[at + 3], x, fit[at + 2]), x, fit[at + 1]), x, fit[at]);
    }
}
