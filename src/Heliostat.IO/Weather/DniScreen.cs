using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Sorts a file's DNI values into sunshine and gaps, and keeps count of every value that it changes.</summary>
internal sealed class DniScreen(string fileName)
{
    /// <summary>A thermopile reads a little below zero at night. Codes for a missing value are far lower.</summary>
    private const double LowestOffset = -50;

    private static readonly string[] MissingWords = ["", "-", "--", "NA", "N/A", "#N/A", "NaN", "null", "none", "missing"];

    private readonly Tally _missing = new(fileName);
    private readonly Tally _negative = new(fileName);
    private readonly Tally _impossible = new(fileName);
    private int _positives;

    /// <summary>What one of the file's units is in W/m².</summary>
    public double Scale { get; set; } = 1;

    public IEnumerable<string> Warnings =>
    [
        .. _missing.Warning(value => $"The DNI is missing{(double.IsNaN(value) ? "" : Invariant($" (code {value})"))}", "They are gaps, not sunshine."),
        .. _negative.Warning(value => Invariant($"The DNI is {value}, a little below zero"), "They count as 0."),
        .. _impossible.Warning(TooStrong, "They are taken as gaps."),
    ];

    /// <summary>A table's DNI cell as a number, which is NaN where the cell says that there is none.</summary>
    public static double ReadCell(RowReader row, int column) =>
        row.TryNumber(column, out double value) ? value
        : MissingWords.Contains(row.Text(column), StringComparer.OrdinalIgnoreCase) ? double.NaN
        : row.Number(column, "The DNI");

    /// <summary>The DNI in W/m², or null for a gap. The column counts from 1.</summary>
    public double? Screen(double value, int line, int column)
    {
        double dni = value * Scale;
        _positives += dni > 0 ? 1 : 0;
        if (dni is >= 0 and <= WeatherRecord.MaxDniWPerM2)
        {
            return Math.Abs(dni);
        }

        bool isOffset = dni is < 0 and >= LowestOffset;
        bool isCode = dni is not > 0 || Math.Floor(value) is 9900 or 9999 or 99999 or 999999;
        (isOffset ? _negative : isCode ? _missing : _impossible).Add(line, column, value);
        return isOffset ? 0 : null;
    }

    /// <summary>A few impossible values are an instrument's spikes. Many mean another unit, or another quantity.</summary>
    public void RefuseIfImplausible()
    {
        if (_impossible.Count > 0.01 * _positives)
        {
            throw _impossible.Error(TooStrong, "The DNI must be in W/m².");
        }
    }

    private string TooStrong(double value) => Invariant($"The DNI is {value * Scale} W/m², above the possible {WeatherRecord.MaxDniWPerM2}");
}
