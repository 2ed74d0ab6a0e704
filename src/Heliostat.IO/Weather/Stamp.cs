namespace Heliostat.IO;

/// <summary>The ways in which three numbers can be a date.</summary>
[Flags]
internal enum DateOrders
{
    None = 0,
    YearFirst = 1,
    DayFirst = 2,
    MonthFirst = 4,
}

/// <summary>A time as a file spells it. Which of its numbers is the day may show only from the rows that follow.</summary>
/// <param name="First">The date's first number.</param>
/// <param name="Second">Its second.</param>
/// <param name="Third">Its third.</param>
/// <param name="Orders">The readings that its spelling allows.</param>
internal readonly record struct Stamp(int First, int Second, int Third, DateOrders Orders)
{
    /// <summary>The year of a date that has none.</summary>
    public const int NoYear = 9999;

    /// <summary>The year of 29 February where the file has none.</summary>
    public const int AnyLeapYear = 2004;

    /// <summary>Since midnight, up to 24 hours.</summary>
    public double Seconds { get; init; }

    /// <summary>A time of day of up to three digits, in place of <see cref="Seconds"/>. Only the other rows show whether 15 is 15:00 or 00:15.</summary>
    public int? BareClock { get; init; }

    /// <summary>Ahead of UTC, if the stamp says.</summary>
    public int? OffsetMinutes { get; init; }

    /// <summary>The reading to take if the dates fit several.</summary>
    public DateOrders Customary { get; init; }

    public static Stamp Of(int year, int month, int day, double seconds) => new(year, month, day, DateOrders.YearFirst) { Seconds = seconds };

    public static Stamp Of(DateTime time) => Of(time.Year, time.Month, time.Day, time.TimeOfDay.TotalSeconds);

    /// <summary>Null if the year has no such day.</summary>
    public static Stamp? OfDayOfYear(int year, int day) =>
        Of(year, 1, 1, 0).DateIn(DateOrders.YearFirst) is { } first && first.AddDays(day - 1) is var date && date.Year == first.Year ? Of(year, date.Month, date.Day, 0) : null;

    public bool HasDateOf(in Stamp other) => First == other.First && Second == other.Second && Third == other.Third;

    /// <summary>The date in one reading, or null if there is no such day.</summary>
    public DateOnly? DateIn(DateOrders order)
    {
        var (year, month, day) = order switch
        {
            DateOrders.YearFirst => (First, Second, Third),
            DateOrders.DayFirst => (Third, Second, First),
            _ => (Third, First, Second),
        };
        year = year switch
        {
            NoYear or < 0 => month == 2 && day == 29 ? AnyLeapYear : 2001,
            < 50 => year + 2000,
            < 100 => year + 1900,
            _ => year,
        };
        return (Orders & order) != 0 && year is >= 1000 and < NoYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }
}
