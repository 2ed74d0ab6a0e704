using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The clear-day model of Noone et al. 2012, as Cruz et al. 2018 use it: 0.99321 − 0.0001176 d + 1.97e-8 d² for d up to
/// 1,000 m, and exp(−0.0001106 d) beyond. A negative distance is refused.
/// </summary>
public sealed record NooneAttenuation : IAttenuationModel
{
    /// <inheritdoc />
    public double Transmittance(double slantRangeMeters)
    {
        double d = Check.InRange(slantRangeMeters, 0, double.MaxValue, nameof(slantRangeMeters));
        return d <= 1000 ? 0.99321 - 0.0001176 * d + 1.97e-8 * d * d : Math.Exp(-0.0001106 * d);
    }
}
