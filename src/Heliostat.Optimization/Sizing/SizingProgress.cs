namespace Heliostat.Optimization;

/// <summary>How far a sizing has come.</summary>
public sealed record SizingProgress
{
    internal SizingProgress()
    {
    }

    /// <summary>What is being done, in a few words for a progress bar.</summary>
    public string Stage { get; internal init; } = "";

    /// <summary>The share of the whole job that is done, from 0 to 1.</summary>
    public double Fraction { get; internal init; }

    /// <summary>The best plant so far, simulated and fit to be saved; null before there is one. It stays the same object until it is beaten.</summary>
    public SizingResult? Best { get; internal init; }
}
