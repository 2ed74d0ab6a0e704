using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>A sweep's chosen result against its keys.</summary>
internal static class SweepPlots
{
    /// <summary>Dots closer than this share of an axis are drawn once, so that a page of a million cases stays small.</summary>
    private const double DotPitch = 0.015;

    private const int MostCells = 200;

    public static IEnumerable<Plot> Draw(SweepResult sweep)
    {
        KeyScale[] keys = [.. sweep.Keys.Select(key => new KeyScale(key, sweep.Rows)).Where(key => key.Values.Length > 1)];
        KeyScale[] widest = [.. keys.OrderByDescending(key => key.Values.Length).Take(2)];
        return sweep.Best is null ? [] : keys.Select(key => Against(sweep, key, keys.Length > 1)).Concat(widest is [var x, var y] ? [HeatMap(sweep, x, y, keys.Length > 2)] : []);
    }

    private static Plot Against(SweepResult sweep, KeyScale key, bool hasOthers)
    {
        string name = Chart.Plain(sweep.ResultName);
        PlotModel model = Chart.Model($"{name} against {Chart.Plain(key.Name)}", hasOthers ? "Blue is the best case at each value, and grey the others" : "Orange is the best case");
        DataPoint[] points = [.. sweep.Ranked.Select(row => new DataPoint(key.Numbers?[key.IndexOf(row)] ?? key.IndexOf(row), row.Numbers[sweep.ResultName]))];
        var (left, right) = key.Numbers is { } numbers ? (numbers[0], numbers[^1]) : (0, key.Values.Length - 1);
        var (low, high) = Chart.Spread(points.Min(point => point.Y), points.Max(point => point.Y));
        if (key.Numbers is null)
        {
            key.AddSteps(model, AxisPosition.Bottom, key.Values.Length);
        }
        else
        {
            model.Axis(AxisPosition.Bottom, Chart.Plain(key.Name), left - 0.04 * (right - left), right + 0.04 * (right - left));
        }

        model.Axis(AxisPosition.Left, name, low - 0.06 * (high - low), high + 0.06 * (high - low));
        DataPoint[] best = [.. points.DistinctBy(point => Math.Round((point.X - left) / (right - left) / DotPitch * 4)).OrderBy(point => point.X)];
        AddDots(points.Except(best).DistinctBy(point => (Math.Round((point.X - left) / (right - left) / DotPitch), Math.Round((point.Y - low) / (high - low) / DotPitch))), OxyColor.FromAColor(110, Chart.Muted), 2);
        model.Line(key.Numbers is null ? [] : best, Chart.Blue, 2);
        AddDots(best, Chart.Blue, best.Length > 40 ? 1 : 3.5);
        model.Marker(points[0].X, points[0].Y, MarkerType.Circle);
        return model.ToPlot();

        void AddDots(IEnumerable<DataPoint> dots, OxyColor color, double size)
        {
            var series = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = color, MarkerSize = size, MarkerStrokeThickness = 0 };
            series.Points.AddRange(dots.Select(dot => new ScatterPoint(dot.X, dot.Y)));
            model.Series.Add(series);
        }
    }

    private static Plot HeatMap(SweepResult sweep, KeyScale x, KeyScale y, bool hasOthers)
    {
        string name = Chart.Plain(sweep.ResultName);
        PlotModel model = Chart.Model($"Map of {name}", (hasOthers ? "The best case in each cell; grey" : "Grey") + " has no result");
        var (columns, rows) = (Math.Min(x.Values.Length, MostCells), Math.Min(y.Values.Length, MostCells));
        x.AddSteps(model, AxisPosition.Bottom, columns);
        y.AddSteps(model, AxisPosition.Left, rows);
        double[,] cells = new double[columns, rows];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell / rows, cell % rows] = double.NaN;
        }

        foreach (SweepRow row in sweep.Ranked.Reverse())
        {
            cells[x.CellOf(row, columns), y.CellOf(row, rows)] = row.Numbers[sweep.ResultName];
        }

        double[] shown = [.. cells.Cast<double>().Where(double.IsFinite)];
        model.ColorAxis(name, shown.Min(), shown.Max());
        model.HeatMap(cells, (0, columns - 1), (0, rows - 1));
        model.Marker(x.CellOf(sweep.Best!, columns), y.CellOf(sweep.Best!, rows), MarkerType.Circle);
        return model.ToPlot();
    }

    /// <summary>The values that a key takes: rising if all are numbers, and otherwise as they were given.</summary>
    private sealed class KeyScale
    {
        /// <summary>The characters that fit along the bottom of a plot.</summary>
        private const int LabelRoom = 60;

        private const int LongestLabel = 18;

        private readonly Dictionary<string, int> _indices;
        private readonly bool _haveOwnStems;

        public KeyScale(string name, IEnumerable<SweepRow> rows)
        {
            Name = name;
            Values = [.. rows.Select(row => row.Values[name]).Distinct()];
            double[] numbers = [.. Values.Select(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN)];
            if (numbers.All(double.IsFinite))
            {
                Array.Sort(numbers, Values);
                Numbers = numbers;
            }

            _haveOwnStems = Values.DistinctBy(Stem).Count() == Values.Length;
            _indices = Values.Index().ToDictionary(value => value.Item, value => value.Index);
        }

        public string Name { get; }

        public string[] Values { get; }

        public double[]? Numbers { get; }

        public int IndexOf(SweepRow row) => _indices[row.Values[Name]];

        public int CellOf(SweepRow row, int cells) => (int)((long)IndexOf(row) * cells / Values.Length);

        /// <summary>An axis with the values in equal steps, labelled as densely as there is room for.</summary>
        public void AddSteps(PlotModel model, AxisPosition position, int cells)
        {
            string[] labels = [.. Enumerable.Range(0, cells).Select(cell => Label((int)(((long)cell * Values.Length + cells - 1) / cells)))];
            LinearAxis axis = model.NamedAxis(position, labels);
            bool isSlanted = Numbers is null && position == AxisPosition.Bottom && cells * (labels.Max(label => label.Length) + 2) > LabelRoom;
            int fitting = position == AxisPosition.Bottom && !isSlanted ? LabelRoom / (labels.Max(label => label.Length) + 2) : 14;
            (axis.Title, axis.Minimum, axis.Maximum, axis.Angle) = (Chart.Plain(Name), -0.5, cells - 0.5, isSlanted ? -35 : 0);
            axis.MajorStep = axis.MinorStep = Math.Ceiling((double)cells / fitting);
        }

        private static string Stem(string value) => value is [.., var last] && char.IsLetter(last) ? Path.GetFileNameWithoutExtension(value) : value;

        /// <summary>Paths differ at their ends, and most often in the file's name.</summary>
        private string Label(int index) => Numbers is not null ? Invariant($"{Numbers[index]:G6}")
            : Values[index].Length == 0 ? "(as given)"
            : _haveOwnStems && Stem(Values[index]) is { Length: > 0 and <= LongestLabel } stem ? Chart.Plain(stem)
            : Chart.Plain(Values[index].Length > LongestLabel ? "…" + Values[index][^LongestLabel..] : Values[index]);
    }
}
