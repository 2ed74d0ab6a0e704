using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using OxyPlot;
using OxyPlot.Axes;

namespace Heliostat.IO;

/// <summary>The net power of a year, with its days across and its hours upwards.</summary>
internal static class HourPlot
{
    /// <summary>Of a leap year, whose extra day is dropped again unless the weather has one.</summary>
    private const int Days = 366, LeapDay = 59;

    public static Plot Draw(SimulationResult result)
    {
        WeatherSeries? weather = result.Year.Plant.Site.Weather;
        double stepHours = weather?.Step.TotalHours ?? result.Steps[0].Hours;
        int rows = 24 * (int)Math.Clamp(Math.Round(1 / stepHours), 1, 4);
        var (energy, time) = (new double[Days, rows], new double[Days, rows]);
        foreach (SimulationStep step in result.Steps.Where(step => step.DniWPerM2 is not null))
        {
            // A record fills the cells whose middles it covers, or else the one that it lies in.
            int day = new DateOnly(2000, step.Time.Month, step.Time.Day).DayOfYear - 1;
            double middle = step.Time.TimeOfDay.TotalDays * rows, reach = Math.Max(0, step.Hours / 24 * rows - 1) / 2;
            for (int row = (int)Math.Max(0, middle - reach); row <= Math.Min(rows - 1, middle + reach); row++)
            {
                energy[day, row] += step.Hours * step.NetKW / 1000;
                time[day, row] += step.Hours;
            }
        }

        int[] days = [.. Enumerable.Range(0, Days).Where(day => day != LeapDay || Enumerable.Range(0, rows).Any(row => time[day, row] > 0))];
        double[,] power = new double[days.Length, rows];
        for (int cell = 0; cell < power.Length; cell++)
        {
            var (column, row) = Math.DivRem(cell, rows);
            power[column, row] = energy[days[column], row] / time[days[column], row];
        }

        double[] cells = [.. power.Cast<double>()];
        PlotModel model = Chart.Model("Net heat by day and hour", "Mean power to the fluid" + (cells.Any(double.IsNaN) ? "; grey has no weather data" : ""));
        LinearAxis months = model.NamedAxis(AxisPosition.Bottom, CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12]);
        (months.Minimum, months.Maximum) = (-0.5, 11.5);
        LinearAxis hours = model.Axis(AxisPosition.Left, weather is null ? "Solar time (h)" : $"Time of day (h, UTC{result.Steps[0].Time.ToString("zzz", CultureInfo.InvariantCulture)})", 0, 24);
        hours.MajorStep = 3;
        model.ColorAxis("Net power (MW)", 0, cells.Where(double.IsFinite).DefaultIfEmpty().Max());
        model.HeatMap(power, (-0.5 + 6.0 / days.Length, 11.5 - 6.0 / days.Length), (12.0 / rows, 24 - 12.0 / rows));
        return model.ToPlot();
    }
}
