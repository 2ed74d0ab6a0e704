using Heliostat.Core;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>The settings of <see cref="PlantSizer"/>.</summary>
public sealed record SizingOptions
{
    /// <summary>The land, the models, the effort, the seed and the patterns, as for a design.</summary>
    public DesignOptions Design { get; init => field = Check.NotNull(value); } = new();

    /// <summary>
    /// Further variables, and other ranges for the usual ones. Those are the tower's height and the receiver's dimensions, from half
    /// to twice the plant's, and a plate's tilt, from 0° to 90°. Default none.
    /// </summary>
    public IReadOnlyList<SizingVariable> Variables
    {
        get;
        init => field = Check.Items(value).CountBy(variable => variable.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InvalidInputException($"Two variables are called {twice}; each must have its own name.")
            : Check.Items(value);
    } = ValueList<SizingVariable>.Empty;

    /// <summary>
    /// What to minimize. It must be thread-safe, and smooth in the plant's figures. It is also asked about plants that miss the
    /// target, which the search prices by itself. Default: the levelized cost of heat, or without a charge rate the cost for each annual MWh.
    /// </summary>
    public Func<SizingTrial, double> Objective { get; init => field = Check.NotNull(value); } =
        trial => trial.Cost.ChargeRate > 0 ? trial.LevelizedCostPerMWh : trial.CostPerAnnualMWh;

    /// <summary>Searches the ranges, and the size of the field as one more variable. Short local climbs then meet the power. Default <see cref="Optimizers.Optimizer.Default"/>.</summary>
    public IOptimizer Optimizer { get; init => field = Check.NotNull(value); } = Optimizers.Optimizer.Default;
}
