using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What a format's time stamps mean.</summary>
internal enum StampMeaning
{
    /// <summary>The sun stands where it is at the stamp.</summary>
    Instant,

    /// <summary>The stamp begins an interval.</summary>
    IntervalStart,

    /// <summary>The stamp ends an interval.</summary>
    IntervalEnd,

    /// <summary>The stamp ends an interval; but hours that begin at 00:00, against the format's rule, begin theirs, as SAM reads them.</summary>
    Tmy3,

    /// <summary>Only the hour is given: the one that begins then, or if they run from 1 to 24, the one that ends then.</summary>
    Hour,

    /// <summary>Only the hour is given: the one that ends then.</summary>
    HourEnding,
}

/// <summary>Turns a file's stamps into local times. What no single row shows, it learns from the first days.</summary>
internal sealed class StampClock
{
    /// <summary>Thirteen days in a row include a day that is no month.</summary>
    public const int DaysToLearn = 14;

    private readonly string _fileName;
    private readonly int _column;
    private readonly DateOrders _order;
    private readonly double _shiftSeconds;
    private readonly int _rowsPerHour = 1;
    private readonly bool _bareClocksHaveMinutes;

    /// <summary>The periods from a stamp to the middle of its own.</summary>
    private readonly double _toMiddle;

    private Stamp _previous;
    private int _repeats;

    /// <param name="fileName">For messages.</param>
    /// <param name="column">The date's column, from 1.</param>
    /// <param name="meaning">The format's convention.</param>
    /// <param name="firstRows">At least one.</param>
    public StampClock(string fileName, int column, StampMeaning meaning, IReadOnlyList<(Stamp Stamp, int Line)> firstRows)
    {
        (_fileName, _column) = (fileName, column);
        _order = LearnOrder(firstRows);
        _bareClocksHaveMinutes = firstRows.Any(row => row.Stamp.BareClock >= 100);
        DateTime[] times = [.. firstRows.Select(row => AsWritten(row.Stamp, row.Line))];
        StepSeconds = times.Zip(times.Skip(1), (time, next) => Math.Abs(Math.Round((next - time).TotalSeconds)))
            .Where(step => step > 0).CountBy(step => step).DefaultIfEmpty(new(3600, 1)).MaxBy(step => (step.Value, -step.Key)).Key;
        bool reaches24 = firstRows.Any(row => row.Stamp.Seconds == 86400);
        if (meaning is StampMeaning.Hour or StampMeaning.HourEnding && times.All(time => time is { Minute: 0, Second: 0 }))
        {
            // Rows that share an hour divide it evenly.
            _rowsPerHour = firstRows.CountBy(row => row.Stamp).CountBy(hour => hour.Value).MaxBy(size => size.Value).Key;
            bool endsThen = meaning == StampMeaning.HourEnding || (reaches24 && firstRows.All(row => row.Stamp.Seconds > 0));
            _shiftSeconds = 1800.0 / _rowsPerHour - (endsThen ? 3600 : 0);
            StepSeconds /= _rowsPerHour;
        }
        else
        {
            _toMiddle = meaning switch
            {
                StampMeaning.Tmy3 when StepSeconds == 3600 && times[0].TimeOfDay == TimeSpan.Zero && times[^1] > times[0] && !reaches24 => 0.5,
                StampMeaning.Tmy3 or StampMeaning.IntervalEnd or StampMeaning.HourEnding => -0.5,
                StampMeaning.IntervalStart => 0.5,
                _ => 0,
            };
        }
    }

    /// <summary>The commonest step of the first rows.</summary>
    public double StepSeconds { get; }

    /// <summary>From a stamp to the time at which the sun is wanted, for a row of the commonest step.</summary>
    public double LeadSeconds => _shiftSeconds + _toMiddle * StepSeconds;

    /// <summary>The local time at which the sun is wanted. Give it every row, in the file's order.</summary>
    public DateTime Next(in WeatherRow row)
    {
        _repeats = _rowsPerHour > 1 && row.Stamp == _previous ? (_repeats + 1) % _rowsPerHour : 0;
        _previous = row.Stamp;

        // Rows that are days apart are refused later, and must not leave the calendar first.
        return AsWritten(row.Stamp, row.Line).AddSeconds(_shiftSeconds + 3600.0 * _repeats / _rowsPerHour + _toMiddle * Math.Min(PeriodOf(row), 86400));
    }

    /// <summary>The seconds that a row stands for.</summary>
    public double PeriodOf(in WeatherRow row) => row.PeriodSeconds > 0 ? row.PeriodSeconds : StepSeconds;

    private static string Spell(in Stamp stamp) => stamp switch
    {
        { Orders: DateOrders.YearFirst, First: Stamp.NoYear } => Invariant($"month {stamp.Second}, day {stamp.Third}"),
        { Orders: DateOrders.YearFirst } => Invariant($"{stamp.First}-{stamp.Second:00}-{stamp.Third:00}"),
        { Third: Stamp.NoYear } => Invariant($"{stamp.First:00}/{stamp.Second:00}"),
        _ => Invariant($"{stamp.First:00}/{stamp.Second:00}/{stamp.Third:00}"),
    };

    private DateTime AsWritten(in Stamp stamp, int line)
    {
        // A date that can be read in only one way needs no help from the others.
        DateOnly date = stamp.DateIn(int.IsPow2((int)stamp.Orders) ? stamp.Orders : _order) ?? throw NoSuchDate(stamp, line, _order);
        return date.ToDateTime(default).AddSeconds(stamp.BareClock switch
        {
            null => stamp.Seconds,
            { } digits when _bareClocksHaveMinutes && digits % 100 < 60 => 3600 * (digits / 100) + 60 * (digits % 100),
            { } hours and <= 24 => 3600 * hours,
            { } wrong => throw new InvalidFileException(_fileName, line, null, Invariant($"The time of day is \"{wrong}\"; it must be from 00:00 to 24:00.")),
        });
    }

    private DateOrders LearnOrder(IReadOnlyList<(Stamp Stamp, int Line)> rows)
    {
        (Stamp Stamp, int Line)[] days = [.. rows.Where((row, index) => !int.IsPow2((int)row.Stamp.Orders) && (index == 0 || !row.Stamp.HasDateOf(rows[index - 1].Stamp)))];
        if (days.Length == 0)
        {
            return DateOrders.None;
        }

        DateOrders[] orders = [DateOrders.YearFirst, DateOrders.DayFirst, DateOrders.MonthFirst];
        foreach (var (stamp, line) in days)
        {
            DateOrders[] left = [.. orders.Where(order => stamp.DateIn(order) is not null)];
            orders = left.Length > 0 ? left : throw NoSuchDate(stamp, line, orders.Length == 1 ? orders[0] : DateOrders.None);
        }

        int DaysInARow(DateOrders order) =>
            days.Zip(days.Skip(1)).Count(pair => Math.Abs(pair.Second.Stamp.DateIn(order)!.Value.DayNumber - pair.First.Stamp.DateIn(order)!.Value.DayNumber) == 1);
        DateOrders best = orders.MaxBy(DaysInARow), customary = days[0].Stamp.Customary;
        int doubtful = Array.FindIndex(days, day => orders.Any(order => day.Stamp.DateIn(order) != day.Stamp.DateIn(best)));
        return doubtful < 0 || DaysInARow(best) >= 12 ? best
            : orders.Contains(customary) ? customary
            : throw new InvalidFileException(_fileName, days[doubtful].Line, _column,
                $"The date {Spell(days[doubtful].Stamp)} is ambiguous: the first rows do not show which number is the day and which the month. Write dates as year-month-day, such as 2024-01-31.");
    }

    private InvalidFileException NoSuchDate(in Stamp stamp, int line, DateOrders order) => new(_fileName, line, _column, (int.IsPow2((int)stamp.Orders), order) switch
    {
        (false, DateOrders.DayFirst) => $"There is no date {Spell(stamp)} with the day first, as in the rows above.",
        (false, DateOrders.MonthFirst) => $"There is no date {Spell(stamp)} with the month first, as in the rows above.",
        _ => $"There is no date {Spell(stamp)}, or it is not spelt as the others are.",
    });
}
