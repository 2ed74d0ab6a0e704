using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's optical efficiency: an <see cref="AnnualResult"/> or an <see cref="InstantResult"/>. Immutable.</summary>
public abstract class FieldResult
{
    private protected FieldResult(Plant plant, Field field, PowerTally tally)
    {
        Plant = plant;
        Field = field;
        Tally = tally;
        Factors = tally.Factors;
        MirrorAreaM2 = tally.MirrorAreaM2;
        HeliostatFactors = new ComputedList<EfficiencyFactors>(field.Count, tally.FactorsAt);
        ReceiverEfficiencies = new ComputedList<double>(1 + plant.OtherReceivers.Count, receiver => tally.IncidentM2(receiver) / MirrorAreaM2);
    }

    /// <summary>The plant that was evaluated.</summary>
    public Plant Plant { get; }

    /// <summary>The field that was evaluated.</summary>
    public Field Field { get; }

    /// <summary>Power on the receiver over DNI times mirror area.</summary>
    public double Efficiency => Factors.Efficiency;

    /// <summary>Each receiver's part of <see cref="Efficiency"/>, in the order of <see cref="Plant.Receivers"/>.</summary>
    public IReadOnlyList<double> ReceiverEfficiencies { get; }

    /// <summary>The reflecting area of the whole field.</summary>
    public double MirrorAreaM2 { get; }

    /// <summary>The losses of the whole field.</summary>
    public EfficiencyFactors Factors { get; }

    /// <summary>The losses of each heliostat, in the field's order.</summary>
    public IReadOnlyList<EfficiencyFactors> HeliostatFactors { get; }

    /// <summary>
    /// What aiming under the plant's flux limits costs: one less the power over the power under <see cref="AimStrategy.Surface"/>.
    /// It counts in the interception. Null without a limit, and where the field has aims of its own.
    /// </summary>
    public double? AimingLoss { get; internal init; }

    /// <summary>Doubts about the inputs that did not stop the evaluation.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal PowerTally Tally { get; }

    /// <summary>The power that the receivers absorb, over the DNI.</summary>
    private protected double AbsorbedM2 => Plant.Receivers.Select((receiver, index) => receiver.Absorptance * Tally.IncidentM2(index)).Sum();
}
