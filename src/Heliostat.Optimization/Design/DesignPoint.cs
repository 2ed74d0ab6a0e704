using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// A field's power at noon on the summer solstice, in the terms of a target. Under a flux limit a measurement takes a whole
/// aiming, so a search goes by estimates from the unaimed power, which each measurement corrects.
/// </summary>
internal sealed class DesignPoint(FieldEvaluator evaluator, DesignTarget target)
{
    private readonly FieldEvaluator _unlimited = evaluator.WithPlant(evaluator.Plant.WithoutFluxLimits());
    private readonly SunPosition _noon = HeatBalance.DesignSun(evaluator.Plant.Site, evaluator.Options.SunModel);
    private readonly HeatBalance _balance = new(evaluator.Plant);

    /// <summary>The last measurement, and how much of any further light would be kept.</summary>
    private (Field? Field, double UnaimedMW, double[] AbsorbedKW, double Slope) _last = (null, 0, [0], 1);

    /// <summary>Whether <see cref="EstimateMW"/> differs from <see cref="MeasureMW"/>.</summary>
    public bool IsLimited => evaluator.Plant.HasFluxLimit;

    /// <summary>The share of the power that the limit took at the last measurement.</summary>
    public double AimingLoss => _last.UnaimedMW > 0 ? 1 - LastThermalMW / _last.UnaimedMW : 0;

    private double LastThermalMW => _last.AbsorbedKW.Sum() / 1000;

    public InstantResult Unaimed(Field field) => _unlimited.Evaluate(field, _noon);

    /// <summary>What the receivers absorb.</summary>
    public double ThermalMW(Field field) => Measure(field).Sum() / 1000;

    public IReadOnlyList<double> ThermalMWByReceiver(Field field) => [.. Measure(field).Select(power => power / 1000)];

    /// <summary>What reaches the fluid.</summary>
    public double NetMW(Field field) => _balance.DesignNetKW(Measure(field)) / 1000;

    public double MeasureMW(Field field) => InTargetsTerms(Measure(field));

    /// <summary>The part of some of the receivers.</summary>
    public double PartMW(Field field, int[] receivers) => InTargetsTerms([.. Measure(field).Select((power, receiver) => receivers.Contains(receiver) ? power : 0)]);

    public double EstimateMW(Field field)
    {
        double[] absorbedKW = AbsorbedKW(Unaimed(field));
        double unaimed = absorbedKW.Sum() / 1000;
        double kept = IsLimited && unaimed > 0 ? Math.Clamp((LastThermalMW + _last.Slope * (unaimed - _last.UnaimedMW)) / unaimed, 0, 1) : 1;
        return InTargetsTerms(Array.ConvertAll(absorbedKW, power => kept * power));
    }

    private double[] Measure(Field field)
    {
        if (field != _last.Field)
        {
            double[] unaimedKW = AbsorbedKW(Unaimed(field)), absorbedKW = IsLimited ? AbsorbedKW(evaluator.EvaluateAtDni(field, _noon, target.DniWPerM2)) : unaimedKW;
            double unaimed = unaimedKW.Sum() / 1000, thermal = absorbedKW.Sum() / 1000, step = unaimed - _last.UnaimedMW;

            // Measurements close together would give a slope of noise. Without one, the loss grows about as the fifth power of the light.
            double slope = Math.Abs(step) > 0.01 * unaimed && Math.Abs(step) < 0.1 * unaimed
                ? (thermal - LastThermalMW) / step
                : Math.Pow(thermal / Math.Max(unaimed, double.Epsilon), 5);
            _last = (field, unaimed, absorbedKW, Math.Clamp(slope, 0.05, 1));
        }

        return _last.AbsorbedKW;
    }

    private double InTargetsTerms(double[] absorbedKW) => (target.NetMW is null ? absorbedKW.Sum() : _balance.DesignNetKW(absorbedKW)) / 1000;

    private double[] AbsorbedKW(InstantResult noon) => noon.AbsorbedKWByReceiver(target.DniWPerM2);
}
