using Heliostat.Core;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>A plant's installed cost by item, the largest first.</summary>
internal static class CostPlot
{
    private const int MostBars = 14;

    public static Plot Draw(PlantCost cost)
    {
        List<CostItem> items = [.. cost.Items.Where(item => item.Amount != 0).OrderByDescending(item => Math.Abs(item.Amount))];
        if (items.Count > MostBars)
        {
            items = [.. items[..(MostBars - 1)], new("others", items[(MostBars - 1)..].Sum(item => item.Amount))];
        }

        double[] amounts = [0, .. items.Select(item => item.Amount)];
        var (unit, scale) = amounts.Max(Math.Abs) switch { >= 1e9 => ("billions", 1e-9), >= 1e6 => ("millions", 1e-6), >= 1e3 => ("thousands", 1e-3), _ => ("the prices' currency", 1) };
        var (least, most) = Chart.Spread(scale * amounts.Min(), scale * amounts.Max());
        PlotModel model = Chart.Model("Installed cost by item", Invariant($"{cost.Installed:N0} in all"));
        model.Axis(AxisPosition.Bottom, $"Cost ({unit})", least, most + 0.35 * (most - least));
        LinearAxis names = model.NamedAxis(AxisPosition.Left, [.. items.Select(item => Chart.Plain(item.Label())).DefaultIfEmpty("")]);
        (names.StartPosition, names.EndPosition) = (1, 0);
        var bars = new RectangleBarSeries { FillColor = Chart.Blue, StrokeThickness = 0 };
        foreach (var (row, item) in items.Index())
        {
            double amount = scale * item.Amount;
            bars.Items.Add(new RectangleBarItem(0, row - 0.33, amount, row + 0.33));
            string share = cost.Installed > 0 ? Invariant($"  ({100 * item.Amount / cost.Installed:0.0} %)") : "";
            var label = model.Label(Invariant($"{amount:N2}{share}"), Math.Max(0, amount) + 0.015 * (most - least), row, Chart.Ink);
            (label.TextHorizontalAlignment, label.FontSize) = (HorizontalAlignment.Left, 12);
        }

        model.Series.Add(bars);
        return model.ToPlot();
    }

    private static string Label(this CostItem item) => item.Name == "salesTax" ? "Sales tax" : char.ToUpperInvariant(item.Name[0]) + item.Name[1..];
}
