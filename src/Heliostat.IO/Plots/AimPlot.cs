using Heliostat.Core;
using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Where on a receiver the heliostats aim. Those that aim close together share a dot, so the picture stays small.</summary>
internal static class AimPlot
{
    private const int Columns = 48, Rows = 48;
    private const double LargestDot = 6;

    public static Plot Draw(FluxMap map)
    {
        Field field = map.Result.Field;
        var absorber = Absorber.Of(map.Result.Plant, map.ReceiverIndex);
        int[] own = [.. Enumerable.Range(0, field.Count).Where(index => (field.ReceiverIndices?[index] ?? 0) == map.ReceiverIndex && field.AimPoints?[index] is not null)];
        int[] aimed = [.. own.Where(index => field.Defocused?[index] != true)];
        PlotModel model = Chart.Model(
            FluxPlot.TitleOf("Aim points", map), Invariant($"{aimed.Length:N0} heliostats, {own.Length - aimed.Length:N0} more defocused; a larger dot is more heliostats"));
        var (left, right, _) = FluxPlot.AddAxes(model, map);
        var (bottom, top) = (map.RowEdgesMeters[0], map.RowEdgesMeters[^1]);
        var dots = aimed.Select(PlaceOf)
            .GroupBy(place => (Math.Round((place.Across - left) / (right - left) * Columns), Math.Round((place.Up - bottom) / (top - bottom) * Rows)))
            .Select(dot => (Across: dot.Average(place => place.Across), Up: dot.Average(place => place.Up), Range: dot.Average(place => place.Range), Count: dot.Count()))
            .OrderByDescending(dot => dot.Count)
            .ToList();
        model.ColorAxis("Distance of the heliostats (m)", dots.Select(dot => dot.Range).DefaultIfEmpty().Min(), dots.Select(dot => dot.Range).DefaultIfEmpty().Max());
        var series = new ScatterSeries { MarkerType = MarkerType.Circle };
        series.Points.AddRange(dots.Select(dot => new ScatterPoint(dot.Across, dot.Up, 1.5 + (LargestDot - 1.5) * Math.Sqrt((dot.Count - 1.0) / dots[0].Count), dot.Range)));
        model.Series.Add(series);
        return model.ToPlot();

        (double Across, double Up, double Range) PlaceOf(int index)
        {
            Vec3 point = field.AimPoints![index]!.Value.ToVec3(), offset = point - absorber.Center;
            double across = absorber.IsCylinder
                ? left + (720 + 180 * double.Atan2Pi(offset.X, offset.Y) - left) % 360
                : offset.Dot(absorber.Right) * (absorber.ColumnsRunRight ? 1 : -1);
            return (across, (bottom + top) / 2 + offset.Dot(absorber.Up), (point - field[index].ToVec3()).Length);
        }
    }
}
