using Heliostat.Core;
using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The field from above, to scale.</summary>
internal static class FieldMapPlot
{
    public const int MostMarkers = 20_000;

    private const double AreaWidth = 620;

    private static readonly OxyThickness Margins = new(64, 4, 90, 44);

    /// <summary>What padding and titles take of the height.</summary>
    private const double Trim = 70;

    public static Plot Draw(FieldResult result, FieldQuantity quantity, Land? land, int mostMarkers)
    {
        Field field = result.Field;
        double mirrorMeters = result.Plant.Mirrors.Max(SizeOf);
        (double X, double Y)[] towers = [.. result.Plant.Towers.Select(tower => (tower.XMeters, tower.YMeters))];
        var (west, south, east, north) = PlanBox.Around(field.Select(position => (position.X, position.Y)).Concat(towers));
        double border = mirrorMeters + 0.03 * Math.Max(east - west, north - south);
        var (width, height) = (east - west + 2 * border, north - south + 2 * border);
        double areaHeight = Math.Round(AreaWidth * Math.Clamp(height / width, 0.5, 1));
        double pixelsPerMeter = Math.Min(AreaWidth / width, areaHeight / height);

        ScatterPoint[] points = [.. field.Select((position, index) => new ScatterPoint(
            position.X, position.Y, Math.Max(1.6, 0.56 * SizeOf(result.Plant.MirrorOf(field, index)) * pixelsPerMeter), quantity.Of(result.HeliostatFactors[index])))];
        bool isAveraged = field.Count > mostMarkers;
        double markerMeters = isAveraged ? Math.Max(Math.Sqrt(width * height / mostMarkers), Math.Max(width, height) / mostMarkers) : mirrorMeters;
        points = isAveraged ? Averaged(points, markerMeters) : points;

        string averaging = isAveraged ? Invariant($", averaged over squares of {markerMeters:0} m") : "";
        PlotModel model = Chart.Model($"{quantity.Label()} across the field", Invariant($"{field.Count:N0} heliostats, {Period(result)}{averaging}"));
        (model.PlotType, model.PlotMargins) = (PlotType.Cartesian, Margins);
        var (halfWidth, halfHeight) = (AreaWidth / pixelsPerMeter / 2, areaHeight / pixelsPerMeter / 2);
        model.Axis(AxisPosition.Bottom, $"East of the {Origin(result.Plant)} (m)", (west + east) / 2 - halfWidth, (west + east) / 2 + halfWidth).IntervalLength = 60;
        model.Axis(AxisPosition.Left, $"North of the {Origin(result.Plant)} (m)", (south + north) / 2 - halfHeight, (south + north) / 2 + halfHeight).IntervalLength = 60;
        model.ColorAxis($"{quantity.Label()} (fraction)", points.Min(point => point.Value), points.Max(point => point.Value));
        Outline(model, land?.Include ?? [], Chart.Muted, LineStyle.Solid);
        Outline(model, land?.Exclude ?? [], Chart.Orange, LineStyle.Dash);
        var markers = new ScatterSeries
        {
            MarkerType = isAveraged ? MarkerType.Square : MarkerType.Circle,
            MarkerSize = markerMeters * pixelsPerMeter / 2 + 0.3,
            MarkerStrokeThickness = 0,
        };
        markers.Points.AddRange(points);
        model.Series.Add(markers);
        Array.ForEach(towers, tower => model.Marker(tower.X, tower.Y, MarkerType.Triangle));
        return model.ToPlot(AreaWidth + Margins.Left + Margins.Right + model.Padding.Left + model.Padding.Right, areaHeight + Margins.Top + Margins.Bottom + Trim);
    }

    /// <summary>The side of a square of the same area.</summary>
    public static double SizeOf(Mirror mirror) => Math.Sqrt(mirror.WidthMeters * mirror.HeightMeters);

    /// <summary>What coordinates count from.</summary>
    public static string Origin(Plant plant) => plant.Towers is [{ XMeters: 0, YMeters: 0 }] ? "tower" : "origin";

    public static string Period(FieldResult result) => result is InstantResult instant
        ? Invariant($"sun at azimuth {instant.Sun.AzimuthDegrees:0.#}°, elevation {instant.Sun.ElevationDegrees:0.#}°")
        : "over the year";

    public static IEnumerable<IReadOnlyList<Position>> Rings(IEnumerable<Polygon> polygons) => polygons.SelectMany(polygon => polygon.Holes.Prepend(polygon.Outline));

    private static ScatterPoint[] Averaged(ScatterPoint[] points, double side) =>
    [
        .. points
            .GroupBy(point => (X: (int)Math.Round(point.X / side), Y: (int)Math.Round(point.Y / side)))
            .Select(square => new ScatterPoint(square.Key.X * side, square.Key.Y * side, value: square.Average(point => point.Value))),
    ];

    private static void Outline(PlotModel model, IReadOnlyList<Polygon> polygons, OxyColor color, LineStyle style)
    {
        foreach (IReadOnlyList<Position> ring in Rings(polygons))
        {
            model.Line(ring.Append(ring[0]).Select(corner => new DataPoint(corner.X, corner.Y)), color, 1.2, style);
        }
    }
}
