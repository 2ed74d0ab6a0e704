using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The settings of <see cref="FieldRefiner"/>.</summary>
public sealed record RefineOptions
{
    /// <summary>Where heliostats may stand. Default: flat and endless.</summary>
    public Land Land { get; init => field = Check.NotNull(value); } = new();

    /// <summary>The models. Its sampling is the year that judges layouts; the search itself draws other sun positions.</summary>
    public EvaluationOptions Evaluation { get; init => field = Check.NotNull(value); } = new();

    /// <summary>Default <see cref="Effort.Normal"/>.</summary>
    public Effort Effort { get; init => field = Check.Defined(value); } = Effort.Normal;

    /// <summary>The same seed gives the same layout at any thread count. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>What is refined in place of the efficiency, or null.</summary>
    internal Valuation? Valuation { get; init; }
}
