using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>A plant and its field that meet their target under the flux limit, and respect land and spacing. Immutable.</summary>
public sealed class SizingResult
{
    internal SizingResult(SimulationResult simulation, FluxMap designFlux, IReadOnlyList<SizingVariable> variables, IReadOnlyDictionary<string, double> parameters, double objective) =>
        (Simulation, DesignFlux, Variables, Parameters, Objective) = (simulation, designFlux, variables, parameters, objective);

    /// <summary>The plant, with its sizes.</summary>
    public Plant Plant => Simulation.Year.Plant;

    /// <summary>The layout.</summary>
    public Field Field => Simulation.Year.Field;

    /// <summary>Its year, power, heat and cost, as <see cref="FieldEvaluator.Simulate"/> gives them.</summary>
    public SimulationResult Simulation { get; }

    /// <summary>The flux at the design point, on the grid of the limit.</summary>
    public FluxMap DesignFlux { get; }

    /// <summary>All the variables with their ranges, the usual ones first.</summary>
    public IReadOnlyList<SizingVariable> Variables { get; }

    /// <summary>Their values, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The value of <see cref="SizingOptions.Objective"/>.</summary>
    public double Objective { get; }

    /// <summary>One for each variable that is not fixed; none if the search was cancelled.</summary>
    public IReadOnlyList<SizingCurve> Curves { get; internal init; } = [];

    /// <summary>A sentence on each limit that holds the plant back: the flux limit, the land's rules, the ends of ranges.</summary>
    public IReadOnlyList<string> BindingLimits { get; internal init; } = [];

    /// <summary>The names of the variables that ended at an end of their range. A wider one may give a cheaper plant.</summary>
    public IReadOnlyList<string> VariablesAtRangeEnd { get; internal init; } = [];

    /// <summary>Whether the search was stopped early. The plant is then the best so far, and still meets the target.</summary>
    public bool WasCancelled { get; internal init; }

    /// <summary>Doubts about the inputs and the result, those of <see cref="Simulation"/> included.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal SizingResult Finished(IReadOnlyList<SizingCurve> curves, bool wasCancelled) => new(Simulation, DesignFlux, Variables, Parameters, Objective)
    {
        Curves = curves,
        BindingLimits = BindingLimits,
        VariablesAtRangeEnd = VariablesAtRangeEnd,
        WasCancelled = wasCancelled,
        Warnings = Warnings,
    };
}
