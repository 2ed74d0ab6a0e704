using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Reads the time of a weather table's current row, and the length of its period where the row states one.</summary>
internal sealed partial class TableStamps(RowReader row, TimeColumns columns, bool isSpaced)
{
    private int _extra;

    public TimeColumns Columns { get; private set; } = columns;

    /// <summary>The order of day and month to take if the dates fit both.</summary>
    public DateOrders Customary { get; set; }

    /// <summary>The column that messages about a time name.</summary>
    public int Column => Columns.Date ?? Columns.Day!.Value;

    /// <summary>Among spaces, a date and its time of day are several cells under this one heading. Else −1.</summary>
    public int Spread => isSpaced ? Columns.Clock ?? Columns.Date ?? -1 : -1;

    /// <summary>Whether the time is written as a period, from/to, so that the stamp is its start.</summary>
    public bool HoldsPeriod => Columns.Date is { } date && PeriodMark(row[date]) > 0;

    /// <summary>The order that a pattern such as MM/DD/YYYY in a heading or a legend states.</summary>
    public static DateOrders OrderIn(string text) => DatePattern().Match(text).Value.ToUpperInvariant() switch
    {
        ['D', ..] => DateOrders.DayFirst,
        ['M', ..] => DateOrders.MonthFirst,
        ['Y', ..] => DateOrders.YearFirst,
        _ => DateOrders.None,
    };

    /// <summary>"Time" and "Day" may each hold a whole date, which only a record shows. Call it on the rows up to the first.</summary>
    public void LearnFromRow()
    {
        Stamp unused = default;
        if ((Columns.MayBeWhole ?? Columns.Clock) is { } whole && row[whole].Length >= 8 && !StampParser.TryParseClock(row[whole], ref unused) && StampParser.TryParse(row[whole], out _))
        {
            Columns = Columns.WithWholeStampsIn(whole);
        }
        else if (Columns is { Day: { } day, Month: null } && row[day].Length >= 5 && StampParser.TryParse(row[day], out _))
        {
            Columns = Columns.WithDayAsDate();
        }
    }

    /// <param name="extra">How many more cells than one the <see cref="Spread"/> heading has in this row.</param>
    /// <returns>The period is in seconds, and 0 if the row states none.</returns>
    public (Stamp Stamp, double Period) Read(int extra)
    {
        _extra = extra;
        ReadOnlySpan<char> date = Columns.Date is { } column ? TextAt(column) : [];
        int mark = PeriodMark(date);
        Stamp stamp = WithTimeOfDay(Columns.Date is null ? ReadDay() : ReadDate(mark > 0 ? date[..mark] : date));
        return (stamp,
            mark > 0 ? PeriodFrom(stamp, date[(mark + 1)..], Column)
            : Columns.End is { } end ? PeriodFrom(stamp, TextAt(end), end)
            : Columns.Duration is { } duration ? StampParser.Duration(TextAt(duration))
            : 0);
    }

    public InvalidFileException NotATime(int column) => row.Error(
        Columns.Date is null && column == At(Column)
            ? Invariant($"The day is {FileWording.Quote(row[column])}; it must be a whole number from 1 to {(Columns.Month is null ? 366 : 31)}.")
            : $"The time is {FileWording.Quote(row[column])}; it must be a date and time such as 2024-01-31 13:30 or 2024-01-31T13:30+01:00.",
        column);

    /// <summary>The slash between the ends of a period follows a time of day; those of a date come before it.</summary>
    private static int PeriodMark(ReadOnlySpan<char> text) => text.LastIndexOf('/') is > 10 and var last && text.IndexOf(':') is > 0 and var clock && clock < last
        ? clock + text[clock..].IndexOf('/')
        : -1;

    private int At(int column) => column > Spread ? column + _extra : column;

    private ReadOnlySpan<char> TextAt(int column) => column == Spread && _extra > 0 ? string.Join(' ', row.ToArray(), column, _extra + 1) : row[At(column)];

    private Stamp ReadDate(ReadOnlySpan<char> text) => !StampParser.TryParse(text, out Stamp stamp, row is SheetRowReader { CountsFrom1904: true }) ? throw NotATime(At(Column))
        : (Customary & stamp.Orders) != 0 ? stamp with { Customary = Customary }
        : stamp;

    private Stamp ReadDay()
    {
        int year = Columns.Year is { } column ? row.Year(At(column)) : Stamp.NoYear, day = At(Column);
        return Columns.Month is { } month ? Stamp.Of(year, row.WholeNumber(At(month), "The month", 1, 12), row.WholeNumber(day, "The day", 1, 31), 0)
            : Stamp.OfDayOfYear(year, row.WholeNumber(day, "The day of the year", 1, 366))
                ?? throw row.Error($"The year has no day {row[day]}.{(Columns.Year is null ? " A leap year needs a Year column." : "")}", day);
    }

    private Stamp WithTimeOfDay(Stamp stamp)
    {
        if (Columns.Hour is { } hour && !row[At(hour)].Contains(':'))
        {
            double Sixtieths(int? column, string name) => column is { } index ? Part(At(index), name, 60) : 0;
            return stamp with { Seconds = 3600 * Part(At(hour), "The hour", 24) + 60 * Sixtieths(Columns.Minute, "The minute") + Sixtieths(Columns.Second, "The second") };
        }

        return (Columns.Clock ?? Columns.Hour) is not { } clock || StampParser.TryParseClock(TextAt(clock), ref stamp) ? stamp
            : throw row.Error($"The time of day is {FileWording.Quote(TextAt(clock))}; it must be from 00:00 to 24:00.", At(clock));
    }

    /// <summary>No usable period lasts a day, so the times of day tell its length, in any order of day and month.</summary>
    private double PeriodFrom(in Stamp start, ReadOnlySpan<char> text, int column)
    {
        if (StampParser.Duration(text) is > 0 and var seconds)
        {
            return seconds;
        }

        Stamp end = start;
        if (!StampParser.TryParseClock(text, ref end))
        {
            end = StampParser.TryParse(text, out end) ? end : throw NotATime(At(column));
        }

        return end.BareClock is not null || start.BareClock is not null ? 0
            : (end.Seconds - start.Seconds - 60 * ((end.OffsetMinutes - start.OffsetMinutes) ?? 0) + 3 * 86400) % 86400;
    }

    private double Part(int column, string name, int max) => row.Number(column, name) is >= 0 and var value && value <= max
        ? value
        : throw row.Error(Invariant($"{name} is {FileWording.Quote(row[column])}; it must be from 0 to {max}."), column);

    [GeneratedRegex("(?<![a-z])(dd?[-./]mm?[-./]yy|mm?[-./]dd?[-./]yy|yy(yy)?[-./]mm?[-./]d)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePattern();
}
