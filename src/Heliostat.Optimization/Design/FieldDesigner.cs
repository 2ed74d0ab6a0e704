using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// Designs a whole field for the best annual efficiency: it oversizes each pattern, keeps the best heliostats, searches
/// the patterns' parameters, and then moves the heliostats of the best layout freely.
/// </summary>
public static class FieldDesigner
{
    /// <summary>Designs a field.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="target">A number of heliostats or a power.</param>
    /// <param name="options">The land, the models and the effort; null for the defaults.</param>
    /// <param name="progress">Told how far the design is, and its best layout.</param>
    /// <param name="cancellationToken">Stops the search, which then returns its best layout so far. There always is one.</param>
    /// <exception cref="TargetOutOfReachException">The land cannot hold the target.</exception>
    /// <exception cref="InvalidInputException">The land's radii leave no room, the site has no sunshine, or several designs of heliostat have no separate ranges of radii.</exception>
    public static DesignResult Design(
        Plant plant, DesignTarget target, DesignOptions? options = null, IProgress<LayoutProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentNullException.ThrowIfNull(target);
        options ??= new DesignOptions();
        if (target.ReceiverShares is { } shares && shares.Count != plant.Receivers.Count)
        {
            Check.Refuse("The number of shares", shares.Count, FormattableString.Invariant($"the number of receivers, {plant.Receivers.Count}"));
        }

        // Layouts are compared without the flux limit. The power, and the result's year, are under it.
        var rules = new LandRules(plant.WithoutFluxLimits(), options.Land);
        var report = new DesignProgress(progress, options.Refine ? 0.3 : 1);
        report.Start();

        var judge = new FieldEvaluator(plant, options.Evaluation);
        IContest contest = plant is { OtherMirrors.Count: 0, OtherReceivers.Count: 0, OtherTowers.Count: 0 }
            ? new PatternContest(rules, judge, target, options, report)
            : new ZoneContest(judge, target, options, report);
        RefineResult? refined = LayOut(contest, rules.Plant, options, report, cancellationToken);
        Field field = refined?.Field ?? contest.Best.Field;
        string[] sizingWarnings = [];
        if (target.PowerMW is { } megawatts)
        {
            // Refinement serves the year, and so changes the power at noon either way.
            Field? fitted = contest.Fit(field, megawatts);
            sizingWarnings = fitted is null ? ["The refined layout fell short of the power and had no room for more heliostats, so the unrefined one is given."] : [];
            field = contest.RemoveSpare(fitted ?? contest.Best.Field, megawatts);
        }

        AnnualResult annual = refined?.Field == field && !plant.HasFluxLimit ? refined.Year : judge.EvaluateYear(field, null, CancellationToken.None);
        report.Finish(field, annual.Efficiency);
        return new DesignResult(annual, contest.Best)
        {
            ThermalMW = contest.Point.ThermalMW(field),
            NetMW = contest.Point.NetMW(field),
            ReceiverThermalMW = contest.Point.ThermalMWByReceiver(field),
            WasCancelled = cancellationToken.IsCancellationRequested,
            Warnings = [.. annual.Warnings, .. options.Land.Terrain?.FindWarnings(field) ?? [], .. sizingWarnings, .. TightLandWarnings(contest.Best)],
        };
    }

    /// <summary>Runs a contest and refines its winner; null if that is not wanted, or the search was cancelled before it.</summary>
    internal static RefineResult? LayOut(IContest contest, Plant plant, DesignOptions options, DesignProgress report, CancellationToken cancellationToken)
    {
        contest.Open();
        try
        {
            contest.Run(cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            // The contest keeps its best draft.
        }

        var refinement = new RefineOptions { Land = options.Land, Evaluation = options.Evaluation, Effort = options.Effort, Seed = options.Seed, Valuation = options.Valuation };
        return options.Refine && !cancellationToken.IsCancellationRequested ? FieldRefiner.Refine(plant, contest.ToRefine, refinement, report.Refinement(), cancellationToken) : null;
    }

    internal static string[] TightLandWarnings(Draft draft) => draft.PatternName == DensePacking.Name
        ? ["The land is too tight for the patterns, so the heliostats are packed closely. More land or a lower target would raise the efficiency."]
        : [];
}
