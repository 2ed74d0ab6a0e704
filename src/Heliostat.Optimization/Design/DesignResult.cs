using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>A field that meets its target and respects land and spacing. Immutable.</summary>
public sealed class DesignResult
{
    internal DesignResult(AnnualResult annual, Draft start)
    {
        Year = annual;
        PatternName = start.PatternName;
        Parameters = start.Parameters;
        PatternEfficiency = start.Efficiency;
        LandAreaM2 = annual.Plant.LandAreaM2(annual.Field);
    }

    /// <summary>The layout.</summary>
    public Field Field => Year.Field;

    /// <summary>The year of <see cref="Field"/>.</summary>
    public AnnualResult Year { get; }

    /// <summary>The power that the receiver absorbs at summer-solstice noon under <see cref="DesignTarget.DniWPerM2"/>.</summary>
    public double ThermalMW { get; internal init; }

    /// <summary>The heat that then reaches the fluid, after the losses at the surface and in the pipes.</summary>
    public double NetMW { get; internal init; }

    /// <summary>Each receiver's part of <see cref="ThermalMW"/>, in the order of <see cref="Plant.Receivers"/>.</summary>
    public IReadOnlyList<double> ReceiverThermalMW { get; internal init; } = [];

    /// <summary>The ground that the field takes up, as <see cref="Plant.LandAreaM2"/> measures it.</summary>
    public double LandAreaM2 { get; }

    /// <summary>The pattern that the layout grew from; <c>cluster</c> for a small field away from the tower, and <c>densePacking</c> if the land was too tight for the patterns. Different ones for several receivers or designs are joined by <c>+</c>.</summary>
    public string PatternName { get; }

    /// <summary>That pattern's parameters, each after the names of its receiver and design if there are several. They alone do not give the layout, which keeps only the best of the pattern's places.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The annual efficiency before refinement, over a few dozen sun positions.</summary>
    public double PatternEfficiency { get; }

    /// <summary>Whether the search was stopped early. The layout is then the best so far, and still meets the target.</summary>
    public bool WasCancelled { get; internal init; }

    /// <summary>Doubts about the inputs and the result, those of <see cref="Year"/> included.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
