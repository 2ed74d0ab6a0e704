using System.Globalization;
using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Heliostat.IO;

/// <summary>Efficiency above and energy below, by month.</summary>
internal static class MonthPlot
{
    public static Plot Draw(AnnualResult year)
    {
        PlotModel model = Chart.Model("Efficiency and energy by month", "Efficiency is weighted by DNI; energy is before the receiver's thermal losses");
        model.NamedAxis(AxisPosition.Bottom, CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12]);
        AddEfficiency(model, year);
        AddEnergy(model, year);
        return model.ToPlot();
    }

    /// <summary>A month without sun has no efficiency, and leaves a gap.</summary>
    private static void AddEfficiency(PlotModel model, AnnualResult year)
    {
        double[] lit = [.. year.MonthlyEfficiency.Where(value => value > 0).DefaultIfEmpty(0)];
        double room = Math.Max(0.005, 0.2 * (lit.Max() - lit.Min()));
        LinearAxis axis = model.Axis(AxisPosition.Left, "Efficiency (fraction)", Math.Max(0, lit.Min() - room), lit.Max() + 2 * room);
        (axis.Key, axis.StartPosition, axis.IntervalLength) = ("efficiency", 0.54, 30);
        var line = new LineSeries { YAxisKey = axis.Key, Color = Chart.Orange, MarkerType = MarkerType.Circle, MarkerFill = Chart.Orange, LabelFormatString = "{1:0.000}", FontSize = 10 };
        line.Points.AddRange(year.MonthlyEfficiency.Select((value, month) => new DataPoint(month, value > 0 ? value : double.NaN)));
        model.Series.Add(line);
    }

    private static void AddEnergy(PlotModel model, AnnualResult year)
    {
        var (unit, scale) = year.MonthlyAbsorbedMWh.Max() >= 5000 ? ("GWh", 1e-3) : ("MWh", 1);
        LinearAxis axis = model.Axis(AxisPosition.Left, $"Absorbed ({unit})", 0, Chart.Spread(0, 1.1 * scale * year.MonthlyAbsorbedMWh.Max()).Max);
        (axis.Key, axis.EndPosition, axis.IntervalLength) = ("energy", 0.48, 30);
        var bars = new RectangleBarSeries { YAxisKey = axis.Key, FillColor = Chart.Blue, StrokeThickness = 0 };
        foreach (var (month, energy) in year.MonthlyAbsorbedMWh.Index())
        {
            bars.Items.Add(new RectangleBarItem(month - 0.33, 0, month + 0.33, scale * energy));
        }

        model.Series.Add(bars);
    }
}
