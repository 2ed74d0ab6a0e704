using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// Sorts a file's air temperatures, or its wind speeds, into values and gaps. Optics needs neither, so nothing here is an
/// error or a warning: what looks wrong becomes a doubt, which only the heat model reports.
/// </summary>
internal sealed partial class AirScreen(string fileName, AirQuantity quantity)
{
    private readonly Tally _impossible = new(fileName);
    private readonly Tally _unreadable = new(fileName);
    private (double Scale, double Offset) _unit = (1, 0);
    private (double Lowest, double Highest) _seen = (double.MaxValue, double.MinValue);
    private double? _missingCode;
    private double? _heightMeters;
    private int _headerLine;
    private int _values;

    /// <summary>A few impossible values are an instrument's spikes. Many mean another unit, in which the possible ones are wrong too.</summary>
    public bool IsInAnotherUnit => _impossible.Count > Math.Max(1, 0.01 * _values);

    public IEnumerable<string> Doubts =>
    [
        .. _impossible.Warning(
            value => Invariant($"The {Name} is {value:0.##} {quantity.Range.Unit}, which no weather has"),
            IsInAnotherUnit ? $"{quantity.Range.SuggestUnit(_seen.Lowest, _seen.Highest)}None was used. Convert the values, or state their unit in the heading." : "They count as missing."),
        .. _unreadable.Warning(_ => $"The {Name} is no number", "They count as missing."),
        .. quantity == AirQuantity.Wind && _heightMeters is { } height && Math.Abs(height / quantity.UsualHeightMeters - 1) > 0.2
            ? [Invariant($"{FileWording.Place(fileName, _headerLine)}: The wind was measured {height:0.#} m above the ground, and is taken as that at {quantity.UsualHeightMeters} m.")]
            : Array.Empty<string>(),
    ];

    private string Name => quantity.Range.Name;

    /// <summary>The column of this quantity that was measured nearest to the usual height; null if there is none.</summary>
    public int? Choose(string[] headings, int line)
    {
        double Distance(string heading) => Math.Abs(Math.Log((AirQuantity.HeightIn(heading) ?? quantity.UsualHeightMeters) / quantity.UsualHeightMeters));
        int? column = Enumerable.Range(0, headings.Length).Where(index => quantity.Rank(headings[index]) is not null)
            .OrderBy(index => (Distance(headings[index]), quantity.Rank(headings[index]))).Cast<int?>().FirstOrDefault();
        (_heightMeters, _headerLine) = (column is { } chosen ? AirQuantity.HeightIn(headings[chosen]) : null, line);
        return column;
    }

    /// <summary>Takes the unit that a heading or a cell names, if it names one.</summary>
    public void TakeUnit(string text) => _unit = quantity.UnitIn(text) ?? _unit;

    /// <summary>Takes what a sentence about the column says. Only its brackets can hold a unit, since a lone K or F may be anything.</summary>
    public void TakeLegend(string sentence)
    {
        TakeUnit(string.Concat(Brackets().Matches(sentence).Select(brackets => brackets.Value)));
        _missingCode = HeaderProse.MissingCodeIn(sentence);
    }

    /// <summary>A table's cell as a number; NaN if it is none, or there is no such column.</summary>
    public double ReadCell(RowReader row, int? column)
    {
        double value = row.NumberOrNaN(column);
        if (double.IsNaN(value) && column is { } index && !WeatherCells.SaysMissing(row[index]))
        {
            _unreadable.Add(row.Line, index + 1);
        }

        return value;
    }

    /// <summary>In °C or m/s; null where the file has no value, or none that can be true.</summary>
    public double? Screen(double value, int line)
    {
        double converted = value * _unit.Scale + _unit.Offset;
        bool isPossible = quantity.Range.Holds(converted);
        if (double.IsNaN(value) || value == _missingCode || (!isPossible && IsCode(value)))
        {
            return null;
        }

        _values++;
        _seen = (Math.Min(_seen.Lowest, converted), Math.Max(_seen.Highest, converted));
        if (!isPossible)
        {
            _impossible.Add(line, null, converted);
        }

        return isPossible ? converted : null;
    }

    /// <summary>Such as EPW's 99.9 and 999, TMY3's −9900 and MIDC's −7999. No unit makes a speed negative.</summary>
    private bool IsCode(double value) =>
        Math.Truncate(Math.Abs(value)) is 99 or >= 999 || (value < 0 && quantity == AirQuantity.Wind);

    [GeneratedRegex(@"[(\[][^()\[\]]{1,30}[)\]]")]
    private static partial Regex Brackets();
}
