using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A loss of c0 + c1 d + c2 d² + c3 d³ with d in kilometres, the form that SAM and SolarPILOT use. A fit holds only over
/// the distances that it was made for: where the loss passes 1 no light arrives, and a negative loss is refused.
/// </summary>
public sealed record PolynomialAttenuation : IAttenuationModel
{
    /// <summary>The loss at no distance.</summary>
    public double Constant { get; init => field = Check.InRange(value, 0, 1); }

    /// <summary>The coefficient of d.</summary>
    public double PerKm { get; init => field = Check.Finite(value); }

    /// <summary>The coefficient of d².</summary>
    public double PerKm2 { get; init => field = Check.Finite(value); }

    /// <summary>The coefficient of d³.</summary>
    public double PerKm3 { get; init => field = Check.Finite(value); }

    /// <inheritdoc />
    public double Transmittance(double slantRangeMeters)
    {
        double km = slantRangeMeters / 1000;
        double loss = Constant + km * (PerKm + km * (PerKm2 + km * PerKm3));
        return loss >= 0
            ? Math.Max(0, 1 - loss)
            : Check.Refuse(FormattableString.Invariant($"The attenuation polynomial's loss at {slantRangeMeters:0} m"), loss, "0 or more");
    }
}
