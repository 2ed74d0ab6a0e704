using System.Globalization;

namespace Heliostat.Core;

/// <summary>How often a series covers each hour of the calendar. That averages several years into one, and shows what is missing.</summary>
internal sealed class CalendarCover
{
    public const double HoursPerYear = 8760;

    /// <summary>The calendar has 366 days, of which this is 29 February.</summary>
    private const int LeapDay = 59;

    private readonly double[] _timesCovered = new double[366 * 24];

    public CalendarCover(Timeline timeline)
    {
        // Readings that touch form one run, so the calendar is consulted once an hour and not once a reading.
        double start = 0, end = 0;
        for (int index = 0; index < timeline.Count; index++)
        {
            if (timeline[index].Dni is not null)
            {
                var (before, after) = timeline.ReachOf(index);
                long time = timeline.LocalSecondsAt(index);
                if (time - before != end)
                {
                    Cover(start, end);
                    start = time - before;
                }

                end = time + after;
                TotalHours += (before + after) / 3600;
            }
        }

        Cover(start, end);
        MissingHours = Math.Round(Enumerable.Range(0, _timesCovered.Length).Sum(MissingAt), 6);
    }

    /// <summary>The time that has data, over all years.</summary>
    public double TotalHours { get; }

    /// <summary>The time of a 365-day year for which no year has data.</summary>
    public double MissingHours { get; }

    /// <summary>Whether no date has data from two years, but for a leap day and the hours at which months are joined.</summary>
    public bool HoldsEachDateOnce => TotalHours + MissingHours <= HoursPerYear + 48;

    /// <summary>The hour of the calendar, from 0, and the month, from 0, of a local time.</summary>
    public static (int Hour, int Month) Locate(long localSeconds)
    {
        var (_, month, day) = DateOnly.FromDayNumber((int)(localSeconds / 86400));
        return ((new DateOnly(2000, month, day).DayOfYear - 1) * 24 + (int)(localSeconds / 3600 % 24), month - 1);
    }

    /// <summary>The number of years over which an hour of the calendar is averaged. A leap day counts in the years that lack it, too.</summary>
    public double YearsAt(int hour) => Math.Max(1, hour / 24 == LeapDay ? Math.Max(_timesCovered[hour], _timesCovered[hour - 24]) : _timesCovered[hour]);

    /// <summary>The first and last day of the longest run of hours that lack data, such as "1 July to 31 December".</summary>
    public string DescribeLongestGap()
    {
        int first = 0, last = 0, start = 0;
        double longest = 0, run = 0;
        for (int hour = 0; hour < _timesCovered.Length; hour++)
        {
            double missing = MissingAt(hour);
            (start, run) = missing > 1e-9 || (hour / 24 == LeapDay && run > 0) ? (start, run + missing) : (hour + 1, 0);
            if (run > longest)
            {
                (first, last, longest) = (start, hour, run);
            }
        }

        return first / 24 == last / 24 ? $"on {DayOf(first)}" : $"from {DayOf(first)} to {DayOf(last)}";
    }

    private static string DayOf(int hour) => new DateOnly(2000, 1, 1).AddDays(hour / 24).ToString("d MMMM", CultureInfo.InvariantCulture);

    /// <summary>A typical year that takes February or March from a leap year can spill into the leap day, which then stands in.</summary>
    private double MissingAt(int hour) => (hour / 24 - LeapDay) switch
    {
        0 => 0,
        -1 or 1 => Math.Max(0, 1 - _timesCovered[hour] - _timesCovered[LeapDay * 24 + hour % 24]),
        _ => Math.Max(0, 1 - _timesCovered[hour]),
    };

    private void Cover(double start, double end)
    {
        for (long hour = (long)(start / 3600) * 3600; hour < end; hour += 3600)
        {
            _timesCovered[Locate(hour).Hour] += (Math.Min(end, hour + 3600) - Math.Max(start, hour)) / 3600;
        }
    }
}
