namespace Heliostat.Optimizers;

/// <summary>The state of a search, reported after each evaluation.</summary>
public readonly record struct SearchProgress
{
    /// <summary>The evaluations so far.</summary>
    public int Evaluations { get; init; }

    /// <summary>The most that the search will use. It may end sooner, and this number may fall.</summary>
    public int MaxEvaluations { get; init; }

    /// <summary>The best feasible point so far, or null before the first.</summary>
    public Candidate? Best { get; init; }
}
