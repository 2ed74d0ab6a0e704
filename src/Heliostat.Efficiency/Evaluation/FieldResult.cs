using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's optical efficiency: an <see cref="AnnualResult"/> or an <see cref="InstantResult"/>. Immutable.</summary>
public abstract class FieldResult
{
    private protected FieldResult(Plant plant, Field field, PowerTally tally)
    {
        Plant = plant;
        Field = field;
        Factors = tally.Total.Factors(field.Count, plant.Mirror.Reflectivity);
        HeliostatFactors = new ComputedList<EfficiencyFactors>(field.Count, index => tally.Heliostats[index].Factors(1, plant.Mirror.Reflectivity));
    }

    /// <summary>The plant that was evaluated.</summary>
    public Plant Plant { get; }

    /// <summary>The field that was evaluated.</summary>
    public Field Field { get; }

    /// <summary>Power on the receiver over DNI times mirror area.</summary>
    public double Efficiency => Factors.Efficiency;

    /// <summary>The losses of the whole field.</summary>
    public EfficiencyFactors Factors { get; }

    /// <summary>The losses of each heliostat, in the field's order.</summary>
    public IReadOnlyList<EfficiencyFactors> HeliostatFactors { get; }

    /// <summary>Doubts about the inputs that did not stop the evaluation.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The area that turns efficiency times DNI into absorbed power, for one heliostat.</summary>
    private protected double AbsorbingAreaM2 => Plant.Mirror.AreaM2 * Plant.Receiver.Absorptance;
}
