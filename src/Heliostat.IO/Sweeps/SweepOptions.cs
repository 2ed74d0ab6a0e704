using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>How a <see cref="Sweep"/> is checked, run and judged.</summary>
public sealed record SweepOptions
{
    /// <summary>
    /// Names the computation and its settings. A saved case counts only under the same text, so change it when the computation
    /// changes. Default empty.
    /// </summary>
    public string Method { get; init => field = Check.NotNull(value); } = "";

    /// <summary>Replacements, which are written into every case's project.</summary>
    public ProjectReadOptions ReadOptions { get; init => field = Check.NotNull(value); } = new();

    /// <summary>The most threads on this machine, from 1 to 1,024. Default: one for each processor.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, 1024); } = Math.Min(Environment.ProcessorCount, 1024);

    /// <summary>
    /// Throws <see cref="InvalidInputException"/> for a project that the computation cannot take; or null. If it throws for every
    /// case, the sweep is refused before anything runs.
    /// </summary>
    public Action<Project>? CheckProject { get; init; }

    /// <summary>The result that the report shows and that chooses the best case. Default null: the cost of heat, else the efficiency, else the first.</summary>
    public string? ResultName { get; init; }

    /// <summary>Whether the least <see cref="ResultName"/> is the best. Default false.</summary>
    public bool Minimize { get; init; }
}
