using Heliostat.Core;
using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Axes;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The cells of a flux map.</summary>
internal static class FluxPlot
{
    /// <param name="map">The map.</param>
    /// <param name="title">What it shows.</param>
    /// <param name="topKWPerM2">The top of the colour scale, which maps that are compared share.</param>
    public static Plot Draw(FluxMap map, string title, double topKWPerM2)
    {
        PlotModel model = Chart.Model(
            TitleOf(title, map), Invariant($"Peak {map.PeakKWPerM2:N0} kW/m² at DNI {map.DniWPerM2:N0} W/m², {FieldMapPlot.Period(map.Result)}"));
        var (left, right, shift) = AddAxes(model, map);
        var (bottom, top) = (map.RowEdgesMeters[0], map.RowEdgesMeters[^1]);

        // A heat map needs two cells each way to know their size.
        var (columns, rows) = (Math.Max(2, map.Columns), Math.Max(2, map.Rows));
        double[,] values = new double[columns, rows];
        for (int cell = 0; cell < values.Length; cell++)
        {
            var (column, row) = Math.DivRem(cell, rows);
            values[column, row] = map.FluxKWPerM2((column + shift) % map.Columns, row % map.Rows);
        }

        var (halfWidth, halfHeight) = ((right - left) / columns / 2, (top - bottom) / rows / 2);
        model.ColorAxis("Incident flux (kW/m²)", 0, topKWPerM2);
        model.HeatMap(values, (left + halfWidth, right - halfWidth), (bottom + halfHeight, top - halfHeight));
        return model.ToPlot();
    }

    /// <summary>Names the receiver if the plant has several.</summary>
    public static string TitleOf(string title, FluxMap map) =>
        map.Result.Plant.OtherReceivers.Count == 0 ? title : $"{title}: {Chart.Plain(map.Result.Plant.ReceiverNames[map.ReceiverIndex])}";

    /// <summary>The receiver, rolled out.</summary>
    /// <returns>The ends of the level axis, and the map's column at its left.</returns>
    public static (double Left, double Right, int FirstColumn) AddAxes(PlotModel model, FluxMap map)
    {
        var (left, right) = (map.ColumnEdges[0], map.ColumnEdges[^1]);
        var (bottom, top) = (map.RowEdgesMeters[0], map.RowEdgesMeters[^1]);
        if (map.Receiver is PlateReceiver plate)
        {
            string direction = double.CosPi(plate.AzimuthDegrees / 180) == 0 ? "north" : "east";
            model.Axis(AxisPosition.Bottom, $"Across the plate from its centre, {direction}wards (m)", left, right);
            model.Axis(AxisPosition.Left, "Up the plate from its centre (m)", bottom, top);
            return (left, right, 0);
        }

        // The wall is cut open on the side towards the equator, so that the hot side stays whole.
        int columns = Math.Max(2, map.Columns), shift = map.Result.Plant.Site.LatitudeDegrees >= 0 ? columns / 2 : 0;
        (left, right) = (left + 360.0 * shift / columns, right + 360.0 * shift / columns);
        LinearAxis bearing = model.Axis(AxisPosition.Bottom, "Bearing of the wall, clockwise from north (°)", left, right);
        (bearing.MajorStep, bearing.LabelFormatter) = (45, SkyPlot.Compass);
        model.Axis(AxisPosition.Left, "Height above the tower's base (m)", bottom, top);
        return (left, right, shift);
    }
}
