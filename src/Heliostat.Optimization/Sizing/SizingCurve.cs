namespace Heliostat.Optimization;

/// <summary>
/// The cost against one variable about the optimum, with the other variables and the field chosen anew for each value. It is the
/// search's estimate, and leaves out values at which the power cannot be had. Immutable.
/// </summary>
public sealed class SizingCurve
{
    internal SizingCurve(SizingVariable variable, IEnumerable<(double Value, double Objective, SizingTrial Trial)> points)
    {
        var ordered = points.OrderBy(point => point.Value).ToList();
        Variable = variable;
        Values = [.. ordered.Select(point => point.Value)];
        Objectives = [.. ordered.Select(point => point.Objective)];
        CostsPerAnnualMWh = [.. ordered.Select(point => point.Trial.CostPerAnnualMWh)];
    }

    /// <summary>The variable, with its range.</summary>
    public SizingVariable Variable { get; }

    /// <summary>Its values, rising.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary><see cref="SizingOptions.Objective"/> at each.</summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>The installed cost for each annual MWh at each.</summary>
    public IReadOnlyList<double> CostsPerAnnualMWh { get; }
}
