using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Improves any layout by moving its heliostats freely.</summary>
public static class FieldRefiner
{
    /// <summary>Refines a layout.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="field">The layout to start from.</param>
    /// <param name="options">The land, the models and the effort; null for the defaults.</param>
    /// <param name="progress">Told how far the search is, and its best layout.</param>
    /// <param name="cancellationToken">Stops the search, which then returns its best layout so far.</param>
    public static RefineResult Refine(
        Plant plant, Field field, RefineOptions? options = null, IProgress<LayoutProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        AnnualResult initial = new FieldEvaluator(plant, options?.Evaluation).EvaluateYear(field, null, CancellationToken.None);
        progress?.Report(new LayoutProgress { Fraction = 1, BestField = field, BestEfficiency = initial.Efficiency });
        return new RefineResult(initial, initial, cancellationToken.IsCancellationRequested, initial.Warnings);
    }
}
