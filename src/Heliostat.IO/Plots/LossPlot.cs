using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The waterfall of losses, in per cent of DNI times mirror area.</summary>
internal static class LossPlot
{
    public static Plot Draw(FieldResult result, SimulationResult? heat = null)
    {
        List<Bar> bars = [];
        double left = 100;
        Total("DNI × mirror area");
        foreach (FieldQuantity loss in FieldQuantities.Losses)
        {
            Loss(loss.Label(), loss.Of(result.Factors));
        }

        Total("On the receiver");
        if (result.Plant.Receivers.Any(receiver => receiver.Absorptance < 1))
        {
            double absorbed = result.Plant.Receivers.Zip(result.ReceiverEfficiencies, (receiver, part) => receiver.Absorptance * part).Sum();
            Loss("Absorptance", result.Efficiency > 0 ? absorbed / result.Efficiency : result.Plant.Receiver.Absorptance);
            Total("Absorbed");
        }

        if (heat is not null)
        {
            double remaining = heat.AbsorbedMWh;
            foreach (var (name, lostMWh) in HeatLosses(heat).Where(loss => loss.MWh > 0))
            {
                Loss(name, Math.Max(0, 1 - lostMWh / remaining));
                remaining -= lostMWh;
            }

            Total("Net heat");
        }

        PlotModel model = Chart.Model(heat is null ? "Losses" : "From sunlight to net heat", $"Points lost and the factor that causes them, {FieldMapPlot.Period(result)}");
        model.Axis(AxisPosition.Bottom, "Share of DNI × mirror area (%)", 0, 100).MajorStep = 20;
        LinearAxis names = model.NamedAxis(AxisPosition.Left, [.. bars.Select(bar => bar.Name)]);
        (names.StartPosition, names.EndPosition) = (1, 0);
        double half = bars.Count > 10 ? 0.42 : 0.33;
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var (row, bar) in bars.Index())
        {
            series.Items.Add(new RectangleBarItem(bar.From, row - half, bar.To, row + half) { Color = bar.Color });
            Annotate(model, bar, row);
        }

        model.Series.Add(series);
        return model.ToPlot();

        void Total(string name) => bars.Add(new Bar(name, 0, left, Invariant($"{left:0.00} %"), Chart.Blue));

        void Loss(string name, double factor)
        {
            double lost = left * (1 - factor);
            bars.Add(new Bar(name, left - lost, left, (lost > 0 ? "−" : "") + Invariant($"{lost:0.00}  (× {factor:0.0000})"), Chart.Orange));
            left -= lost;
        }
    }

    private static (string Name, double MWh)[] HeatLosses(SimulationResult heat) =>
    [
        ("Stow", heat.StowedMWh),
        ("Minimum load", heat.BelowMinimumMWh),
        ("Surface loss", heat.SurfaceLossMWh),
        ("Piping loss", heat.PipingLossMWh),
        ("Maximum load", heat.AboveMaximumMWh),
        ("Start-up", heat.StartupMWh),
    ];

    /// <summary>Puts a bar's figures where there is room: before it, inside it or after it.</summary>
    private static void Annotate(PlotModel model, Bar bar, int row)
    {
        const double Room = 30;
        var (x, side, color) = bar.From > Room ? (bar.From - 1.5, HorizontalAlignment.Right, Chart.Ink)
            : bar.To - bar.From > Room ? (bar.To - 1.5, HorizontalAlignment.Right, OxyColors.White)
            : (bar.To + 1.5, HorizontalAlignment.Left, Chart.Ink);
        var label = model.Label(bar.Figures, x, row, color);
        (label.TextHorizontalAlignment, label.FontSize) = (side, 12);
    }

    private sealed record Bar(string Name, double From, double To, string Figures, OxyColor Color);
}
