namespace Heliostat.Core;

/// <summary>Which sun positions stand for the year.</summary>
public sealed record Sampling
{
    private Sampling()
    {
    }

    /// <summary>A few dozen weighted sun positions.</summary>
    public static Sampling Fast { get; } = new() { IsFast = true };

    /// <summary>Every whole solar hour of the clear-sky year, or every record of measured weather.</summary>
    public static Sampling Hourly { get; } = new();

    internal bool IsFast { get; private init; }
}
