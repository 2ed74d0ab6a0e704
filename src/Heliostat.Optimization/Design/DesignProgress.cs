using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Joins the progress of a design's stages into one report whose fraction never falls.</summary>
/// <param name="listener">Who is told.</param>
/// <param name="patternShare">The share of the whole job that comes before refinement.</param>
internal sealed class DesignProgress(IProgress<LayoutProgress>? listener, double patternShare)
{
    private LayoutProgress _latest = new() { Stage = "Laying out a first field" };

    public void Start() => Report(_latest);

    public void Found(Field field, double efficiency) => Report(_latest with { BestField = field, BestEfficiency = efficiency });

    public void Finish(Field field, double efficiency) => Report(new LayoutProgress { Stage = "Done", Fraction = 1, BestField = field, BestEfficiency = efficiency });

    /// <summary>The pattern stage has come to a share of its work.</summary>
    public void Reach(string name, double share) => Report(_latest with { Stage = name, Fraction = patternShare * share });

    /// <summary>For the design of a part of the field, whose layouts are not fit to be saved.</summary>
    public DesignProgress Part(double from, double to) => new(
        new Relay<LayoutProgress>(step => Report(_latest with { Stage = step.Stage, Fraction = patternShare * Math.Min(1, double.Lerp(from, to, step.Fraction)) })), 1);

    public IProgress<LayoutProgress> Refinement() => new Relay<LayoutProgress>(step => Report(
        (step.BestField is null ? _latest with { Stage = step.Stage } : step) with { Fraction = double.Lerp(patternShare, 1, step.Fraction) }));

    private void Report(LayoutProgress next)
    {
        _latest = next with { Fraction = Math.Max(next.Fraction, _latest.Fraction) };
        listener?.Report(_latest);
    }
}
