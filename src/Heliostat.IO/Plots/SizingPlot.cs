using Heliostat.Optimization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The cost of heat against one variable of a sizing.</summary>
internal static class SizingPlot
{
    /// <summary>All the plots of a sizing share one scale, so that a flat optimum looks flat.</summary>
    public static Plot Draw(SizingResult sized, SizingCurve curve)
    {
        double chosen = sized.Parameters[curve.Variable.Name], cost = sized.Simulation.CostPerAnnualMWh;
        string name = Chart.Plain(curve.Variable.Name);
        PlotModel model = Chart.Model($"Cost against {name}", Invariant($"Chosen: {chosen:G6}. Elsewhere an estimate, with all else chosen anew"));
        var (left, right) = Chart.Spread(curve.Values[0], curve.Values[^1]);
        model.Axis(AxisPosition.Bottom, curve.Variable.IsLength ? name + " (m)" : name, left - 0.05 * (right - left), right + 0.05 * (right - left));
        double[] costs = [.. sized.Curves.SelectMany(each => each.CostsPerAnnualMWh).Where(double.IsFinite).DefaultIfEmpty()];
        var (least, most) = Chart.Spread(costs.Min(), costs.Max());
        model.Axis(AxisPosition.Left, "Installed cost for each annual MWh", least - 0.08 * (most - least), most + 0.08 * (most - least));
        model.Line(curve.Values.Zip(curve.CostsPerAnnualMWh, (value, each) => new DataPoint(value, each)), Chart.Blue, 2);
        foreach (double end in new[] { curve.Variable.Min, curve.Variable.Max }.Where(end => end >= curve.Values[0] && end <= curve.Values[^1]))
        {
            model.Line([new(end, 2 * least - most), new(end, 2 * most - least)], Chart.Muted, 1, LineStyle.Dash);
            TextAnnotation label = model.Label("end of the range", end, most + 0.04 * (most - least), Chart.Muted);
            (label.TextHorizontalAlignment, label.Offset) = end == curve.Variable.Min ? (HorizontalAlignment.Left, new ScreenVector(6, 0)) : (HorizontalAlignment.Right, new ScreenVector(-6, 0));
        }

        if (double.IsFinite(cost))
        {
            model.Marker(chosen, cost, MarkerType.Circle);
        }

        return model.ToPlot();
    }
}
