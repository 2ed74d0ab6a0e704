using Heliostat.Optimizers;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>How a search went.</summary>
internal static class SearchPlots
{
    /// <summary>A finer grid is thinned, since it has more nodes than the plot has pixels.</summary>
    private const int MostNodes = 400;

    public static Plot Convergence(SearchResult search)
    {
        Candidate[] steps = [.. search.History.Where(step => step.Score.IsFeasible)];
        PlotModel model = Chart.Model(
            "Convergence of the search",
            Invariant($"{Chart.Plain(search.OptimizerName)}: {search.Value:G7} at evaluation {steps[^1].Evaluation:N0} of {search.Evaluations:N0}"));

        // Most of the gain comes early.
        var evaluations = new LogarithmicAxis { Position = AxisPosition.Bottom, Title = "Evaluations (count, logarithmic)", Minimum = 1, Maximum = Math.Max(10, search.Evaluations) };
        model.Add(evaluations).LabelFormatter = count => Invariant($"{count:N0}");
        AddValueAxis(model, "Best objective value so far", steps.Select(step => step.Score.Value));
        var line = new StairStepSeries { Color = Chart.Blue, StrokeThickness = 2 };
        line.Points.AddRange(steps.Select(step => new DataPoint(step.Evaluation, step.Score.Value)).Append(new DataPoint(search.Evaluations, search.Value)));
        model.Series.Add(line);
        model.Marker(steps[^1].Evaluation, search.Value, MarkerType.Circle);
        return model.ToPlot();
    }

    public static Plot Landscape(SearchResult search, Landscape landscape)
    {
        int[] shown = [.. Enumerable.Range(0, landscape.Axes.Count).OrderByDescending(axis => landscape.Axes[axis].Count)
            .Where((axis, place) => place == 0 || landscape.Axes[axis].Count > 1).Take(2).Order()];
        int[] best = [.. landscape.Axes.Select((nodes, axis) => nodes.Index().MinBy(node => Math.Abs(node.Item - search.Point[axis])).Index)];
        string at = string.Join(", ", shown.Select(axis => Invariant($"{Name(axis)} = {search.Point[axis]:G5}")));
        string slice = landscape.Axes.Count > shown.Length ? "; other variables at their best" : "";
        PlotModel model = Chart.Model("Landscape of the objective", $"Best at {at}; {(shown.Length == 2 ? "grey is" : "gaps are")} infeasible or not reached{slice}");
        Slice x = new(landscape.Axes[shown[0]]);
        model.Axis(AxisPosition.Bottom, Name(shown[0]), x.Edges.Min, x.Edges.Max);
        if (shown.Length == 1)
        {
            DataPoint[] points = [.. x.Nodes.Select(node => new DataPoint(landscape.Axes[shown[0]][node], ValueAt(node)))];
            AddValueAxis(model, "Objective value", points.Select(point => point.Y).Where(double.IsFinite).Append(search.Value));
            model.Line(points, Chart.Blue, 2);
        }
        else
        {
            Slice y = new(landscape.Axes[shown[1]]);
            model.Axis(AxisPosition.Left, Name(shown[1]), y.Edges.Min, y.Edges.Max);
            double[,] values = new double[x.Nodes.Length, y.Nodes.Length];
            for (int cell = 0; cell < values.Length; cell++)
            {
                var (column, row) = Math.DivRem(cell, y.Nodes.Length);
                values[column, row] = ValueAt(x.Nodes[column], y.Nodes[row]);
            }

            double[] feasible = [.. values.Cast<double>().Where(double.IsFinite), search.Value];
            model.ColorAxis("Objective value", feasible.Min(), feasible.Max());
            model.HeatMap(values, x.Centers, y.Centers);
        }

        model.Marker(search.Point[shown[0]], shown.Length == 1 ? search.Value : search.Point[shown[1]], MarkerType.Circle);
        return model.ToPlot();

        string Name(int axis) => Chart.Plain(search.Variables[axis].Name);

        double ValueAt(params int[] nodes)
        {
            int[] indices = [.. best];
            foreach (var (axis, node) in shown.Zip(nodes))
            {
                indices[axis] = node;
            }

            return landscape.ScoreAt(indices) is { IsFeasible: true } score ? score.Value : double.NaN;
        }
    }

    private static void AddValueAxis(PlotModel model, string title, IEnumerable<double> values)
    {
        double[] all = [.. values];
        var (min, max) = Chart.Spread(all.Min(), all.Max());
        model.Axis(AxisPosition.Left, title, min - 0.06 * (max - min), max + 0.06 * (max - min));
    }

    /// <summary>Evenly spaced cells along one variable, each showing the nearest node: a grid's last step may be shorter than the rest.</summary>
    private sealed class Slice
    {
        public Slice(IReadOnlyList<double> axis)
        {
            int count = Math.Min(axis.Count, MostNodes);
            double step = count > 1 ? (axis[^1] - axis[0]) / (count - 1) : Math.Max(1, Math.Abs(axis[0]));
            double[] sorted = [.. axis];
            Centers = (axis[0], axis[^1]);
            Edges = (axis[0] - step / 2, axis[^1] + step / 2);
            Nodes = [.. Enumerable.Range(0, count).Select(cell => Nearest(sorted, axis[0] + cell * step))];
        }

        public int[] Nodes { get; }

        public (double First, double Last) Centers { get; }

        public (double Min, double Max) Edges { get; }

        private static int Nearest(double[] sorted, double value)
        {
            int found = Array.BinarySearch(sorted, value);
            int above = Math.Min(found < 0 ? ~found : found, sorted.Length - 1);
            return above > 0 && value - sorted[above - 1] < sorted[above] - value ? above - 1 : above;
        }
    }
}
