using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>A refined layout, beside the one that it started from.</summary>
public sealed class RefineResult
{
    internal RefineResult(AnnualResult initial, AnnualResult annual, bool wasCancelled, IReadOnlyList<string> warnings)
    {
        InitialYear = initial;
        Year = annual;
        WasCancelled = wasCancelled;
        Warnings = warnings;
    }

    /// <summary>The best layout found. Heliostats keep their order, names, designs and given receivers.</summary>
    public Field Field => Year.Field;

    /// <summary>The year of <see cref="Field"/>.</summary>
    public AnnualResult Year { get; }

    /// <summary>The year of the layout that was given.</summary>
    public AnnualResult InitialYear { get; }

    /// <summary>Whether the search was stopped early. The layout is then the best so far.</summary>
    public bool WasCancelled { get; }

    /// <summary>Doubts about the inputs and the result, those of <see cref="Year"/> included.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
