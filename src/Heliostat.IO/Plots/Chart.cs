using System.Globalization;
using System.Xml;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Heliostat.IO;

/// <summary>The look that all plots share.</summary>
internal static class Chart
{
    public const double Width = 580;
    public const double Height = 400;

    private const int LongestLabel = 40;

    public static OxyColor Ink { get; } = OxyColor.Parse("#1F2933");

    public static OxyColor Muted { get; } = OxyColor.Parse("#616E7C");

    public static OxyColor Grid { get; } = OxyColor.Parse("#E4E7EB");

    /// <summary>This and <see cref="Orange"/> are from Okabe and Ito's set for colour-blind readers.</summary>
    public static OxyColor Blue { get; } = OxyColor.Parse("#0072B2");

    public static OxyColor Orange { get; } = OxyColor.Parse("#D55E00");

    public static OxyPalette Palette { get; } = OxyPalettes.Viridis(128);

    public static PlotModel Model(string title, string subtitle) => new()
    {
        Title = title,
        Subtitle = subtitle,
        Culture = CultureInfo.InvariantCulture,
        Background = OxyColors.White,
        DefaultFont = "Arial",
        DefaultFontSize = 12,
        TextColor = Ink,
        TitleFontSize = 15,
        SubtitleFontSize = 12,
        SubtitleColor = Muted,
        TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
        ClipTitle = false,
        PlotAreaBorderColor = OxyColor.Parse("#9AA5B1"),
        Padding = new OxyThickness(12),
        TitlePadding = 5,
    };

    public static LinearAxis Axis(this PlotModel model, AxisPosition position, string? title, double min, double max) =>
        model.Add(new LinearAxis { Position = position, Title = title, Minimum = min, Maximum = max });

    public static T Add<T>(this PlotModel model, T axis)
        where T : Axis
    {
        (axis.AxisTitleDistance, axis.IntervalLength) = (8, 45);
        (axis.MinorTickSize, axis.MajorTickSize, axis.TicklineColor) = (0, 4, Muted);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Grid);
        axis.LabelFormatter = value => Tick(value, axis.ActualMajorStep);
        model.Axes.Add(axis);
        return axis;
    }

    /// <summary>An axis with a name at each whole number from 0.</summary>
    public static LinearAxis NamedAxis(this PlotModel model, AxisPosition position, IReadOnlyList<string> names)
    {
        LinearAxis axis = model.Axis(position, null, -0.6, names.Count - 0.4);
        (axis.MajorStep, axis.MinorStep, axis.MajorGridlineStyle) = (1, 1, LineStyle.None);
        axis.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        return axis;
    }

    public static LinearColorAxis ColorAxis(this PlotModel model, string title, double min, double max)
    {
        LinearColorAxis axis = model.Add(new LinearColorAxis { Position = AxisPosition.Right, Title = title, Palette = Palette, InvalidNumberColor = Grid, AxisDistance = 8 });
        (axis.Minimum, axis.Maximum) = Spread(min, max);

        // The bar is as wide as a tick is long.
        (axis.MajorTickSize, axis.TicklineColor, axis.MajorGridlineStyle) = (14, OxyColors.White, LineStyle.None);
        return axis;
    }

    /// <summary>A range that is wide enough to draw, even if all values are the same.</summary>
    public static (double Min, double Max) Spread(double min, double max)
    {
        double least = max == 0 ? 1 : Math.Abs(max) * 1e-3;
        return max - min >= least ? (min, max) : max == 0 && min == 0 ? (0, 1) : (max - least, max);
    }

    /// <summary>Cells by column and row, between the centres of the first and the last. NaN is grey.</summary>
    public static void HeatMap(this PlotModel model, double[,] values, (double First, double Last) x, (double First, double Last) y) =>
        model.Series.Add(new HeatMapSeries
        {
            Data = values,
            X0 = x.First,
            X1 = x.Last,
            Y0 = y.First,
            Y1 = y.Last,
            Interpolate = false,
        });

    public static TextAnnotation Label(this PlotModel model, string text, double x, double y, OxyColor color)
    {
        var label = new TextAnnotation
        {
            Text = text,
            TextPosition = new DataPoint(x, y),
            TextColor = color,
            FontSize = 11,
            StrokeThickness = 0,
            Padding = default,
            TextVerticalAlignment = VerticalAlignment.Middle,
            ClipByXAxis = false,
            ClipByYAxis = false,
        };
        model.Annotations.Add(label);
        return label;
    }

    public static void Line(this PlotModel model, IEnumerable<DataPoint> points, OxyColor color, double thickness, LineStyle style = LineStyle.Solid)
    {
        var line = new LineSeries { Color = color, StrokeThickness = thickness, LineStyle = style, LineJoin = LineJoin.Round };
        line.Points.AddRange(points);
        model.Series.Add(line);
    }

    public static void Marker(this PlotModel model, double x, double y, MarkerType shape) => model.Annotations.Add(
        new PointAnnotation { X = x, Y = y, Shape = shape, Size = 5, Fill = Orange, Stroke = OxyColors.White, StrokeThickness = 1, ClipByXAxis = false, ClipByYAxis = false });

    /// <summary>A user's word as a label: short, valid in XML, and not read as OxyPlot's markup for sub- and superscripts.</summary>
    public static string Plain(string text)
    {
        string valid = string.Concat(text.Take(LongestLabel).Select(character => XmlConvert.IsXmlChar(character) && !char.IsControl(character) ? character : '?'));
        return valid.Replace("_{", "_ {", StringComparison.Ordinal).Replace("^{", "^ {", StringComparison.Ordinal) + (text.Length > LongestLabel ? "…" : "");
    }

    /// <summary>With the same decimals along the whole axis.</summary>
    private static string Tick(double value, double step) => step is < 1e-7 or > 1e9
        ? value.ToString("G5", CultureInfo.InvariantCulture)
        : value.ToString(FormattableString.Invariant($"N{Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9))}"), CultureInfo.InvariantCulture);
}
