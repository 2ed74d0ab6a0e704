using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The settings of <see cref="FieldDesigner"/>.</summary>
public sealed record DesignOptions
{
    /// <summary>Where heliostats may stand. Default: flat and endless.</summary>
    public Land Land { get; init => field = Check.NotNull(value); } = new();

    /// <summary>The models. Its sampling is the year that judges the result; the search itself uses fewer sun positions.</summary>
    public EvaluationOptions Evaluation { get; init => field = Check.NotNull(value); } = new();

    /// <summary>Default <see cref="Effort.Normal"/>.</summary>
    public Effort Effort { get; init => field = Check.Defined(value); } = Effort.Normal;

    /// <summary>The same seed gives the same layout at any thread count. Default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The patterns that compete, at least one. Default: radial stagger, the free spiral and staggered rows.</summary>
    public IReadOnlyList<ILayoutPattern> Patterns
    {
        get;
        init
        {
            field = [.. Check.NotNull(value).Select(pattern => Check.NotNull(pattern))];
            Check.AtLeast(field.Count, 1, "The number of patterns");
        }
    } = [new RadialStaggerPattern(), new FreeSpiralPattern(), new StaggeredRowsPattern()];

    /// <summary>Whether heliostats then move freely, as <see cref="FieldRefiner"/> moves them. False keeps them on the pattern. Default true.</summary>
    public bool Refine { get; init; } = true;

    /// <summary>What the field is laid out for in place of its efficiency, or null.</summary>
    internal Valuation? Valuation { get; init; }
}
