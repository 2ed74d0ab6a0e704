using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>How far a field design or a refinement has come.</summary>
public sealed record LayoutProgress
{
    internal LayoutProgress()
    {
    }

    /// <summary>What is being done, in a few words for a progress bar.</summary>
    public string Stage { get; internal init; } = "";

    /// <summary>The share of the whole job that is done, from 0 to 1.</summary>
    public double Fraction { get; internal init; }

    /// <summary>The best layout so far, fit to be saved; null before there is one. It stays the same object until it is beaten.</summary>
    public Field? BestField { get; internal init; }

    /// <summary>The annual efficiency of <see cref="BestField"/>; 0 before there is one.</summary>
    public double BestEfficiency { get; internal init; }
}
