using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field aimed under its receivers' flux limits, for one sun and DNI. All its figures are from a full evaluation of those aims. Immutable.</summary>
public sealed class AimResult
{
    internal AimResult(IReadOnlyList<FluxMap> fluxMaps, IReadOnlyList<FluxMap> fluxMapsBefore, double aimingLossBound)
    {
        (FluxMaps, FluxMapsBefore, AimingLossBound) = (fluxMaps, fluxMapsBefore, aimingLossBound);
        DefocusedCount = Field.Defocused?.Count(isOff => isOff) ?? 0;
    }

    /// <summary>The field with its <see cref="Field.AimPoints"/>, and which heliostats are <see cref="Field.Defocused"/>.</summary>
    public Field Field => Result.Field;

    /// <summary>Its efficiency.</summary>
    public InstantResult Result => Flux.Result;

    /// <summary>The flux on the first receiver.</summary>
    public FluxMap Flux => FluxMaps[0];

    /// <summary>The flux on each of <see cref="Plant.Receivers"/>, on the grid of its limit.</summary>
    public IReadOnlyList<FluxMap> FluxMaps { get; }

    /// <summary>The same under <see cref="AimStrategy.Surface"/>.</summary>
    public IReadOnlyList<FluxMap> FluxMapsBefore { get; }

    /// <summary>One less the power over the power under <see cref="AimStrategy.Surface"/>.</summary>
    public double AimingLoss => Result.AimingLoss!.Value;

    /// <summary>The least that any choice among the candidate aim points could lose under the limits, with the shade of these aims.</summary>
    public double AimingLossBound { get; }

    /// <summary>The heliostats that deliver nothing, because there is no room for their light that is worth more than others'.</summary>
    public int DefocusedCount { get; }

    /// <summary>Doubts about the inputs, and a word if heliostats are defocused.</summary>
    public IReadOnlyList<string> Warnings => Result.Warnings;
}
