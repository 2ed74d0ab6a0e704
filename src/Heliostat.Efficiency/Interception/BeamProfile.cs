using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// How a beam's power is spread along one direction, in standard deviations from its middle: an even disc blurred by a
/// Gaussian, mixed to have the beam's kurtosis. That runs from a Gaussian (0) to the bare disc (−1).
/// </summary>
/// <remarks>
/// The cumulative share is a polynomial that meets 0 and 1 without a kink. It is within 0.0004 of the true one while the disc
/// has up to 60% of the variance, 0.002 up to 90%, and 0.006 for the bare disc.
/// </remarks>
internal readonly struct BeamProfile
{
    /// <summary>The standard deviations beyond which a Gaussian counts as empty.</summary>
    public const double Reach = 3.85;

    /// <summary>How much nearer that is for the bare disc.</summary>
    public const double ReachLostToDisc = 1.25;

    private readonly double _inverseReach;
    private readonly double _c0, _c1, _c2, _c3, _c4;

    public BeamProfile(double excessKurtosis)
    {
        double disc = Math.Sqrt(Math.Clamp(-excessKurtosis, 0, 1));
        _inverseReach = 1 / (Reach - ReachLostToDisc * disc);
        (_c0, _c1, _c2, _c3, _c4) = (Cubic(0), Cubic(4), Cubic(8), Cubic(12), Cubic(16));

        double Cubic(int at) => Fit[at] + disc * (Fit[at + 1] + disc * (Fit[at + 2] + disc * Fit[at + 3]));
    }

    /// <summary>A least-squares fit to the exact convolution. Each row gives one coefficient as a cubic in the disc's share of the variance.</summary>
    public static ReadOnlySpan<double> Fit =>
    [
        0.782889, -0.452718, -0.382661, 0.115706,
        -1.894970, 1.924317, 3.819032, -3.624617,
        3.074746, -4.486038, -10.051904, 12.300697,
        -2.962942, 6.486446, 7.488518, -12.260784,
        1.222108, -3.809520, -0.461923, 3.235636,
    ];

    /// <summary>The standard deviations beyond which it is empty.</summary>
    public double ReachDeviations => 1 / _inverseReach;

    /// <summary>The slope of <see cref="UpTo"/> for each reach, and never negative.</summary>
    public double Density(double deviations)
    {
        double tt = Math.Min(1, Math.Pow(deviations * _inverseReach, 2));
        double fit = _c0 + tt * (_c1 + tt * (_c2 + tt * (_c3 + tt * _c4))), slope = _c1 + tt * (2 * _c2 + tt * (3 * _c3 + tt * 4 * _c4));
        return Math.Max(0, (1 - tt) * (0.75 + (1 - 5 * tt) * fit + 2 * tt * (1 - tt) * slope));
    }

    /// <summary>The share of the power between the middle and here, with the sign of its argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UpTo(double deviations)
    {
        double t = deviations * _inverseReach, tt = t * t;
        return tt >= 1
            ? Math.CopySign(0.5, t)
            : t * ((3 - tt) / 4 + (1 - tt) * (1 - tt) * (_c0 + tt * (_c1 + tt * (_c2 + tt * (_c3 + tt * _c4)))));
    }
}
