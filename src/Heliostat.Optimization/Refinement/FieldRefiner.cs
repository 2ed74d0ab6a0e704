using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.Optimization;

/// <summary>Improves any layout by moving its heliostats freely, with no pattern.</summary>
public static class FieldRefiner
{
    private const string StageName = "Refining";

    /// <summary>
    /// Refines a layout. The result is never less efficient than the layout given, judged on the year of
    /// <see cref="RefineOptions.Evaluation"/>, whose sun positions the search does not use. The one exception is a layout
    /// that breaks the land's rules: it is made legal whatever that costs. A layout that breaks only the spacing is
    /// returned unchanged if no legal one is as good. Both come with a warning. Heliostats keep their designs, and the receivers
    /// that they were given; the search chooses for those without one.
    /// </summary>
    /// <param name="plant">The plant.</param>
    /// <param name="field">The layout to start from.</param>
    /// <param name="options">The land, the models and the effort; null for the defaults.</param>
    /// <param name="progress">Told how far the search is, and its best layout, on the calling thread.</param>
    /// <param name="cancellationToken">Stops the search, which then returns its best layout so far.</param>
    /// <exception cref="InvalidInputException">The land has no room for the heliostats, or the layout cannot be evaluated.</exception>
    /// <exception cref="OperationCanceledException">The layout breaks the land's rules, and the search was cancelled before it had mended that.</exception>
    public static RefineResult Refine(
        Plant plant, Field field, RefineOptions? options = null, IProgress<LayoutProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        options ??= new RefineOptions();
        string[] aimWarnings = field.HasGivenAims ? ["The layout's aim points and defocus marks suit only the places that they were chosen for, so the refinement leaves them out."] : [];
        field = field.WithoutAims();
        var judge = new FieldEvaluator(plant, options.Evaluation);
        FieldEvaluator evaluator = judge.WithPlant(plant.WithoutFluxLimits());
        var ground = new Ground(plant, options.Land, field);
        AnnualResult initial = evaluator.EvaluateYear(field, null, CancellationToken.None);
        List<LayoutViolation> violations = LayoutViolation.Find(ground.ByDesign, field);

        // A layout that the land does not allow is no fallback, however efficient.
        AnnualResult? fallback = violations.TrueForAll(violation => violation.Rule == LayoutRule.Spacing) ? initial : null;
        var report = new LayoutProgress { Stage = StageName, BestField = fallback?.Field, BestEfficiency = fallback?.Efficiency ?? 0 };
        AnnualResult? found = Search(evaluator, ground, field, options, report, progress, cancellationToken);
        if (found is null && fallback is null)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw new InvalidInputException(Invariant(
                $"No way was found to fit the {field.Count} heliostats on the land; allow more land or a smaller spacing. {violations[0]}"));
        }

        if (plant.HasFluxLimit)
        {
            // The search leaves the limit out, which would take a hundred times as long. The verdict does not.
            initial = judge.EvaluateYear(field, null, CancellationToken.None);
            (found, fallback) = (found is null ? null : judge.EvaluateYear(found.Field, null, CancellationToken.None), fallback is null ? null : initial);
        }

        AnnualResult best = Better(found, fallback, options)!;
        progress?.Report(report with { Fraction = 1, BestField = best.Field, BestEfficiency = best.Efficiency });
        string[] rulesWarnings = violations.Count > 0 ? [DescribeViolations(violations, initial, best, found)] : [];
        return new RefineResult(
            initial,
            best,
            cancellationToken.IsCancellationRequested,
            [.. best.Warnings, .. aimWarnings, .. ground.Warnings, .. options.Land.Terrain?.FindWarnings(best.Field) ?? [], .. rulesWarnings]);
    }

    /// <summary>The best legal layout that the search reached, whether or not it beats the given one.</summary>
    private static AnnualResult? Search(
        FieldEvaluator evaluator, Ground ground, Field field, RefineOptions options, LayoutProgress report, IProgress<LayoutProgress>? progress, CancellationToken cancellationToken)
    {
        var optics = new SearchOptics(evaluator.Plant, options.Evaluation, new Random(options.Seed))
        {
            PlaceWeight = options.Valuation is { } valuation ? place => valuation.At(place.X, place.Y).Weight : null,
        };
        Field settled = Resettlement.OntoLand(ground, field);

        // From south to north, as the engine keeps them, so that threads seldom write to the same line of the cache.
        int[] order = Ranking.Rising([.. settled.Select(place => place.Y)]), back = Ranking.Rising(Array.ConvertAll(order, index => (ulong)index));
        bool[] mayChoose = Array.ConvertAll(order, index => evaluator.Plant.OtherReceivers.Count > 0 && field.ReceiverIndices?[index] is null);
        var annealing = new Annealing(optics, ground, new MovingField(ground, evaluator.AssignReceivers(settled, CancellationToken.None).Subset(order), mayChoose), options);
        AnnualResult? found = null;
        for (int stage = 0; stage < annealing.Stages && !cancellationToken.IsCancellationRequested; stage++)
        {
            if (annealing.RunStage(stage, AfterStep, cancellationToken) is { } layout)
            {
                AnnualResult year = evaluator.EvaluateYear(layout.Subset(back), null, CancellationToken.None);
                found = Better(found, year, options);
                if (year.Efficiency > report.BestEfficiency)
                {
                    report = report with { BestField = year.Field, BestEfficiency = year.Efficiency };
                    progress?.Report(report);
                }
            }
        }

        return found;

        void AfterStep(double done)
        {
            if (done >= report.Fraction + 0.005)
            {
                report = report with { Fraction = done };
                progress?.Report(report);
            }
        }
    }

    private static AnnualResult? Better(AnnualResult? first, AnnualResult? second, RefineOptions options) =>
        first is null || (second is not null && Valuation.Merit(options.Valuation, second) > Valuation.Merit(options.Valuation, first)) ? second : first;

    private static string DescribeViolations(List<LayoutViolation> violations, AnnualResult initial, AnnualResult best, AnnualResult? found)
    {
        string outcome =
            best.Efficiency < initial.Efficiency ? Invariant($"The refined layout respects both, which costs {initial.Efficiency - best.Efficiency:0.0000} of efficiency.")
            : best != initial ? "The refined layout respects both."
            : found is null ? "No legal layout was reached, so it is returned unchanged; allow more land or a smaller spacing."
            : Invariant($"The best legal layout reached only {found.Efficiency:0.0000}, so it is returned unchanged; allow a smaller spacing or more effort.");
        return Invariant($"The given layout breaks the land or the spacing in {violations.Count} places. The first: {violations[0]} {outcome}");
    }
}
