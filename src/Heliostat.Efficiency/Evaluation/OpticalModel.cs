using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant with its chosen models: all that an evaluation needs besides a field and a sun. Thread-safe.</summary>
internal sealed class OpticalModel(Plant plant, EvaluationOptions options)
{
    public Plant Plant => plant;

    public Aimer Aimer { get; } = new(plant);

    /// <summary>Null where the tower casts no shadow.</summary>
    public TowerShadow? TowerShadow { get; } = plant.Tower.DiameterMeters > 0 ? new TowerShadow(plant) : null;

    /// <summary>Null where interception is <see cref="ConstantInterception"/> instead.</summary>
    public ConvolutionOptics? Convolution { get; } = options.Interception is ConvolutionInterception ? new ConvolutionOptics(plant) : null;

    public double ConstantInterception { get; } = options.Interception is ColladoInterception collado ? collado.Factor(plant) : 1;

    /// <summary>A constant interception cannot know that a plate absorbs on its front only.</summary>
    public IEnumerable<string> Warnings(Field field)
    {
        if (Convolution is null && plant.Receiver is PlateReceiver { Axes.Normal: var front }
            && field.Count(position => (plant.Mirror.CenterAt(position) - plant.ReceiverCenter).Dot(front) <= 0) is > 0 and int behind)
        {
            yield return FormattableString.Invariant(
                $"{behind} of the {field.Count} heliostats stand behind the receiver's plate, yet this interception model counts their light. Convolution does not.");
        }
    }

    public double Transmittance(double slantRangeMeters) =>
        Check.InRange(options.Attenuation.Transmittance(slantRangeMeters), 0, 1, "The attenuation model's transmittance");
}
