using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Turns the energy of each step into mean power, for which the length of every step must be sure.</summary>
internal sealed class EnergySteps(WeatherImport import, StampClock clock)
{
    /// <summary>So many equal steps of another length are a new rate, and not gaps.</summary>
    private const int StepsOfANewRate = 12;

    private (DateTime Time, double Seconds, int Count) _run;

    /// <summary>Null if the first rows show that the values are power, whatever their unit says: hourly files call power Wh/m², and finer ones copy that.</summary>
    public static EnergySteps? Learn(WeatherImport import, StampClock clock, IReadOnlyList<WeatherRow> firstRows)
    {
        var sunny = firstRows.Where(row => row.Dni > 0 && !DniScreen.IsCode(row.Dni)).Select(row => (Energy: row.Dni * import.Dni.Unit.Scale, Hours: clock.PeriodOf(row) / 3600)).ToList();
        bool Fits(Func<(double Energy, double Hours), double> power) => sunny.Count(row => power(row) > WeatherRecord.MaxDniWPerM2) <= 0.05 * sunny.Count;
        bool mayBePower = Fits(row => row.Energy);
        string step = Invariant($"The DNI's unit is one of energy and the rows are {clock.StepSeconds / 60:0.##} minutes apart");
        if (mayBePower && !Fits(row => row.Energy / row.Hours))
        {
            import.Warn([import.Warning($"{step}, but no sun gives that much in a step. The values were taken as the energy of an hour, which is the mean power.")]);
            return null;
        }

        return mayBePower && clock.StepSeconds is > 3600 and <= 3 * 3600 && firstRows[0].PeriodSeconds == 0
            ? throw import.Error($"{step}, so it may be meant per row or per hour. Give the mean power, in W/m².")
            : new EnergySteps(import, clock);
    }

    /// <summary>Give it every row, in the file's order.</summary>
    public double PeriodsPerHour(in WeatherRow row, DateTime time, int record)
    {
        double seconds = Math.Abs(Math.Round((time - _run.Time).TotalSeconds));
        _run = (time, seconds, seconds == _run.Seconds ? _run.Count + 1 : 1);
        return row.PeriodSeconds > 0 || _run.Count < StepsOfANewRate || seconds == clock.StepSeconds || seconds == 0
            ? 3600 / clock.PeriodOf(row)
            : throw import.Error(
                Invariant($"The DNI's unit is one of energy, and the step changes from {clock.StepSeconds / 60:0.##} to {seconds / 60:0.##} minutes. Give the mean power, in W/m²."), record);
    }
}
