using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The rows of a SAM file without time columns. They divide one year evenly from 1 January, so only their number gives the step.</summary>
internal sealed class UntimedRows(WeatherImport import)
{
    private const int MaxRows = 8784 * 60;

    private readonly List<WeatherRow> _rows = [];

    public void Add(in WeatherRow row) => _rows.Add(_rows.Count < MaxRows ? row : throw NoYear(Invariant($"more than {MaxRows}")));

    public void Finish()
    {
        int days = _rows.Count % 8760 == 0 ? 365 : _rows.Count % 8784 == 0 ? 366 : throw NoYear(Invariant($"{_rows.Count}"));
        int perDay = _rows.Count / days;
        import.Meaning = StampMeaning.Instant;
        foreach (var (index, row) in _rows.Index())
        {
            Stamp day = Stamp.OfDayOfYear(days == 365 ? Stamp.NoYear : Stamp.AnyLeapYear, 1 + index / perDay)!.Value;
            import.Add(row with { Stamp = day with { Seconds = (index % perDay + 0.5) * 86400 / perDay } });
        }
    }

    private Core.InvalidInputException NoYear(string count) =>
        import.Error($"The table has no month, day and hour, so its rows must fill a year: 8760 or a multiple, down to one a minute. It has {count}.");
}
