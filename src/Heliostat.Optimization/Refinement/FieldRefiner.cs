using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Improves any layout by moving its heliostats freely, with no pattern.</summary>
public static class FieldRefiner
{
    private const string StageName = "Refining";

    /// <summary>
    /// Refines a layout. The result is never less efficient than the layout given, judged on the year of
    /// <see cref="RefineOptions.Evaluation"/>, whose sun positions the search does not use. It respects the land and the
    /// spacing, unless the given layout did not and no legal one as good was found: that is then returned, with a warning.
    /// </summary>
    /// <param name="plant">The plant.</param>
    /// <param name="field">The layout to start from.</param>
    /// <param name="options">The land, the models and the effort; null for the defaults.</param>
    /// <param name="progress">Told how far the search is, and its best layout, on the calling thread.</param>
    /// <param name="cancellationToken">Stops the search, which then returns its best layout so far.</param>
    /// <exception cref="InvalidInputException">The land has no room for a heliostat, or the layout cannot be evaluated.</exception>
    public static RefineResult Refine(
        Plant plant, Field field, RefineOptions? options = null, IProgress<LayoutProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new RefineOptions();
        var evaluator = new FieldEvaluator(plant, options.Evaluation);
        var ground = new Ground(plant, options.Land, field);
        AnnualResult initial = evaluator.EvaluateYear(field, null, CancellationToken.None);
        List<LayoutViolation> violations = LayoutViolation.Find(ground.Rules, field);

        var (found, wasCancelled) = Search(evaluator, ground, initial, options, progress, cancellationToken);
        AnnualResult best = found?.Efficiency >= initial.Efficiency ? found : initial;
        progress?.Report(new LayoutProgress { Stage = StageName, Fraction = 1, BestField = best.Field, BestEfficiency = best.Efficiency });

        string[] rulesWarnings = violations.Count > 0 ? [DescribeViolations(violations, best == initial, found)] : [];
        return new RefineResult(initial, best, wasCancelled, [.. best.Warnings, .. ground.Warnings, .. rulesWarnings]);
    }

    /// <summary>The best legal layout that the search reached, whether or not it beats the given one.</summary>
    private static (AnnualResult? Found, bool WasCancelled) Search(
        FieldEvaluator evaluator, Ground ground, AnnualResult initial, RefineOptions options, IProgress<LayoutProgress>? progress, CancellationToken cancellationToken)
    {
        var optics = new SearchOptics(evaluator.Plant, options.Evaluation, new Random(options.Seed));
        var annealing = new Annealing(optics, ground, Resettlement.OntoLand(ground.Rules, initial.Field), options.Effort);
        var report = new LayoutProgress { Stage = StageName, BestField = initial.Field, BestEfficiency = initial.Efficiency };
        AnnualResult? found = null;
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int stage = 0; stage < annealing.Stages; stage++)
            {
                if (annealing.RunStage(stage, AfterStep) is { } positions)
                {
                    AnnualResult year = evaluator.EvaluateYear(new Field(positions, initial.Field.Names), null, cancellationToken);
                    found = found?.Efficiency >= year.Efficiency ? found : year;
                    if (year.Efficiency > report.BestEfficiency)
                    {
                        report = report with { BestField = year.Field, BestEfficiency = year.Efficiency };
                        progress?.Report(report);
                    }
                }
            }

            return (found, false);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return (found, true);
        }

        void AfterStep(double done)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (done >= report.Fraction + 0.005)
            {
                report = report with { Fraction = done };
                progress?.Report(report);
            }
        }
    }

    private static string DescribeViolations(List<LayoutViolation> violations, bool isUnchanged, AnnualResult? found)
    {
        string outcome = !isUnchanged ? "The refined layout respects both."
            : found is null ? "No legal layout was reached, so it is returned unchanged; allow more land or a smaller spacing."
            : FormattableString.Invariant(
                $"The best legal layout reached only {found.Efficiency:0.0000}, so it is returned unchanged; allow more land, a smaller spacing or more effort.");
        return FormattableString.Invariant($"The given layout breaks the land or the spacing in {violations.Count} places. The first: {violations[0]} {outcome}");
    }
}
