namespace Heliostat.Optimization;

/// <summary>The work that an <see cref="Effort"/> buys before refinement.</summary>
/// <param name="ModelCount">The heliostats of the scale model on which a large field's patterns are surveyed.</param>
/// <param name="SurveyTrialsPerParameter">The layouts tried of each pattern, for each of its parameters.</param>
/// <param name="TuningTrials">The most layouts tried of the winning pattern, at full size.</param>
/// <param name="FullSizeWork">The most heliostats that one search at full size may evaluate over a year.</param>
internal sealed record DesignBudget(int ModelCount, int SurveyTrialsPerParameter, int TuningTrials, int FullSizeWork)
{
    public static DesignBudget For(Effort effort) => effort switch
    {
        Effort.Quick => new(800, 20, 200, 300_000),
        Effort.Normal => new(1500, 50, 1200, 3_000_000),
        _ => new(3000, 120, 6000, 15_000_000),
    };
}
