namespace Heliostat.IO;

/// <summary>How far a <see cref="Sweep"/> is.</summary>
public readonly record struct SweepProgress
{
    /// <summary>The cases that have ended, those of earlier runs included.</summary>
    public int FinishedCount { get; init; }

    /// <summary>All the cases.</summary>
    public int Count { get; init; }

    /// <summary>What Slurm says of the job, or null on one machine.</summary>
    public string? Queue { get; init; }
}
