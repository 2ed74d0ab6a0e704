using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>A field's power at noon on the summer solstice, in the terms of a target.</summary>
internal sealed class DesignPoint(FieldEvaluator evaluator, DesignTarget target)
{
    private readonly SunPosition _noon = HeatBalance.DesignSun(evaluator.Plant.Site, evaluator.Options.SunModel);

    /// <summary>What the receivers absorb.</summary>
    public double ThermalMW(Field field) => evaluator.Evaluate(field, _noon).AbsorbedKW(target.DniWPerM2) / 1000;

    public IReadOnlyList<double> ThermalMWByReceiver(Field field)
    {
        InstantResult noon = evaluator.Evaluate(field, _noon);
        return [.. evaluator.Plant.Receivers.Zip(noon.ReceiverEfficiencies, (receiver, part) => receiver.Absorptance * part * noon.MirrorAreaM2 * target.DniWPerM2 / 1e6)];
    }

    /// <summary>The part of some of the receivers.</summary>
    public double PartMW(Field field, int[] receivers) => ThermalMWByReceiver(field).Where((_, receiver) => receivers.Contains(receiver)).Sum();
}
