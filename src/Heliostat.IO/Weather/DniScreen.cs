using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Sorts a file's DNI values into sunshine and gaps, and keeps count of every value that it changes.</summary>
internal sealed class DniScreen(string fileName)
{
    /// <summary>A thermopile reads a little below zero at night. Codes for a missing value are far lower.</summary>
    private const double LowestOffset = -50;

    private readonly Tally _missing = new(fileName);
    private readonly Tally _negative = new(fileName);
    private readonly Tally _impossible = new(fileName);
    private int _positives;

    public BeamUnit Unit { get; set; } = BeamUnit.Watts;

    /// <summary>A code that the file declares, and that would otherwise pass for a value.</summary>
    public double? MissingCode { get; set; }

    public IEnumerable<string> Warnings =>
    [
        .. _missing.Warning(value => $"The DNI is missing{(double.IsNaN(value) ? "" : Invariant($" (code {value})"))}", "They are gaps, not sunshine."),
        .. _negative.Warning(value => Invariant($"The DNI is {value}, a little below zero"), "They count as 0."),
        .. _impossible.Warning(TooStrong, "They are taken as gaps."),
    ];

    /// <summary>A table's DNI cell as a number, which is NaN where the cell says that there is none.</summary>
    public static double ReadCell(RowReader row, int column) =>
        row.TryNumber(column, out double value) ? value
        : WeatherCells.SaysMissing(row[column]) ? double.NaN
        : row.Number(column, "The DNI");

    public static bool IsCode(double value) => Math.Floor(value) is 9900 or 9999 or 99999 or 999999;

    /// <summary>The DNI in W/m², or null for a gap. The scale turns the value into W/m², and the column counts from 1.</summary>
    public double? Screen(double value, double scale, int line, int column)
    {
        double dni = value == MissingCode ? double.NaN : value * scale;
        _positives += dni > 0 ? 1 : 0;
        if (dni is >= 0 and <= WeatherRecord.MaxDniWPerM2)
        {
            return Math.Abs(dni);
        }

        bool isOffset = dni is < 0 and >= LowestOffset;
        bool isCode = dni is not > 0 || IsCode(value);
        (isOffset ? _negative : isCode ? _missing : _impossible).Add(line, column, isCode ? value : dni);
        return isOffset ? 0 : null;
    }

    /// <summary>A few impossible values are an instrument's spikes. Many mean another unit, or another quantity.</summary>
    public void RefuseIfImplausible()
    {
        if (_impossible.Count > 0.01 * _positives)
        {
            throw _impossible.Error(TooStrong, Unit.IsEnergy ? "Its unit says energy in each step; if it is power, name it W/m²." : "The DNI must be in W/m².");
        }
    }

    private static string TooStrong(double dni) => Invariant($"The DNI is {dni:G7} W/m², above the possible {WeatherRecord.MaxDniWPerM2}");
}
