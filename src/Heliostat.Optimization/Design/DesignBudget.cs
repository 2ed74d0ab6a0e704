using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>The work that an <see cref="Effort"/> buys before refinement.</summary>
/// <param name="MaxTrials">The most layouts tried.</param>
/// <param name="Work">The most heliostats times sun positions in all trials together.</param>
/// <param name="ModelCount">A larger field is searched on a scale model with this many heliostats.</param>
internal sealed record DesignBudget(int MaxTrials, double Work, int ModelCount)
{
    /// <summary>A long refinement melts its draft, so the pattern's finest tuning would be lost.</summary>
    public static DesignBudget For(Effort effort, bool isRefined) => effort switch
    {
        Effort.Quick => new(400, 3e6, 10_000),
        Effort.Normal => new(2000, isRefined ? 1.5e7 : 6e7, 15_000),
        _ => new(8000, isRefined ? 1e8 : 5e8, 25_000),
    };

    /// <summary>The year of a trial. A large field needs few sun positions, as each meets its rows at every angle.</summary>
    public static Sampling TrialYear(int count) => Sampling.FastWithPositions(TrialPositions(count)) with { IsRough = true };

    /// <summary>The year that ranks heliostats for a cut.</summary>
    public static Sampling CuttingYear(int count) => Sampling.FastWithPositions(2 * TrialPositions(count));

    /// <summary>The year that compares drafts: other and more sun positions than a search could have learnt to dodge.</summary>
    public static Sampling JudgingYear(int count) => Sampling.FastWithPositions(4 * TrialPositions(count));

    /// <summary>The year that compares clusters, which can stand where the tower's shadow passes between the usual sun positions.</summary>
    public static Sampling ClusterYear(int count) => Sampling.FastWithPositions(16 * TrialPositions(count));

    public int Trials(int count) => (int)Math.Min(MaxTrials, Work / count / TrialPositions(count));

    private static int TrialPositions(int count) => Math.Clamp(16_000 / count, 12, 48);
}
