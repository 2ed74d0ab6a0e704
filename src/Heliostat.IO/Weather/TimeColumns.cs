using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>Which columns of a weather table give the time. Columns count from 0.</summary>
internal sealed partial record TimeColumns
{
    private const string Nouns = "(?:period|interval|time|timestamp|datetime|date|hour|local)";

    private static readonly string[] StampKeys =
        ["datetime", "timestamp", "dateandtime", "localdatetime", "datetimelocal", "time", "localtime", "timelocal", "observationtime", "utc", "gmt"];

    /// <summary>A date as text, with its time of day unless <see cref="Clock"/> or <see cref="Hour"/> has that. It may be a whole period, from/to.</summary>
    public int? Date { get; private init; }

    /// <summary>A time of day as text.</summary>
    public int? Clock { get; private init; }

    public int? Year { get; private init; }

    public int? Month { get; private init; }

    /// <summary>The day of the month, or without <see cref="Month"/>, of the year.</summary>
    public int? Day { get; private init; }

    public int? Hour { get; private init; }

    public int? Minute { get; private init; }

    public int? Second { get; private init; }

    /// <summary>The end of the period whose start the other columns give.</summary>
    public int? End { get; private init; }

    /// <summary>The length of the period, such as PT30M.</summary>
    public int? Duration { get; private init; }

    /// <summary>A column that is to be preferred if it turns out to hold whole stamps.</summary>
    public int? MayBeWhole { get; private init; }

    public bool Exist => (Date ?? Day) is not null;

    public IEnumerable<int> Labelled => new[] { Date, Clock, Hour }.OfType<int>();

    public static TimeColumns Among(TableColumns table)
    {
        int? start = Edge(table, StampMeaning.IntervalStart), end = Edge(table, StampMeaning.IntervalEnd);
        int? date = table.Find("date", "localdate"), stamp = table.Find(StampKeys), month = table.Find("month", "mo", "mon"), day = table.Find("day", "dy", "dom");
        int? hour = table.Find("hour", "hr", "hh", "hourending", "hourbeginning", "hourofday");
        int? dayOfYear = table.Find("doy", "dayofyear", "dayoftheyear", "julianday", "jday", "yday");
        int? clock = table.Find("time", "localtime", "timeofday");

        // MIDC names the time of day after its zone. A name that can mean something else counts only next to the day.
        int? zoned = (date ?? dayOfYear ?? day) + 1 is { } next && next < table.Headings.Length && ZoneName().IsMatch(table[next].Key) ? next
            : table.FindLoosely(name => ZoneName().IsMatch(name.Key) && name.Key is not ("lst" or "tst" or "wet" or "west" or "utc" or "gmt"));
        int? otherClock = hour is not null ? null : table.Find("hhmm", "hourminute") ?? zoned ?? start ?? end;

        // pandas leaves its index column without a heading.
        int? whole = stamp ?? date ?? start ?? end ?? table.FindLoosely(IsLooseStamp) ?? (table.Headings is ["", not "", ..] && table.DniCandidates.Length > 0 ? 0 : null);
        var all = new TimeColumns
        {
            Year = table.Find("year", "yr", "yyyy"),
            Minute = table.Find("minute", "min", "mn"),
            Second = table.Find("second", "sec"),
            Duration = table.Find("period", "duration", "interval"),
        };
        TimeColumns found =
            month is not null && day is not null && (hour ?? (date is null ? stamp ?? otherClock : null)) is { } time
                ? all with { Month = month, Day = day, Hour = hour, Clock = hour is null ? time : null }
            : date is not null && (clock ?? hour ?? (stamp is null || stamp == otherClock ? otherClock : null)) is { } timeOfDay
                ? all with { Date = date, Clock = timeOfDay == hour ? null : timeOfDay, Hour = timeOfDay == hour ? hour : null }
            : (dayOfYear ?? (month is null ? day : null)) is { } ordinal && date is null && (stamp is null || stamp == (clock ?? otherClock)) && (clock ?? hour ?? otherClock) is not null
                ? all with { Day = ordinal, Clock = clock ?? otherClock, Hour = clock is null ? hour : null, MayBeWhole = whole }
            : all with { Date = whole };
        return found with { End = start is not null && start == (found.Clock ?? found.Date) ? end : null };
    }

    /// <summary>The end of a period that a word or a heading names; else null.</summary>
    public static StampMeaning? EdgeNamed(string text) => EdgeWord().Match(text) is { Success: true } edge
        ? (edge.Groups["end"].Success ? StampMeaning.IntervalEnd : StampMeaning.IntervalStart)
        : null;

    /// <summary>For a table in which one column turns out to hold both the date and the time.</summary>
    public TimeColumns WithWholeStampsIn(int column) => new() { Date = column, End = End, Duration = Duration };

    /// <summary>For a table whose <see cref="Day"/> turns out to hold whole dates.</summary>
    public TimeColumns WithDayAsDate() => this with { Date = Day, Day = null };

    private static int? Edge(TableColumns table, StampMeaning edge) => table.FindLoosely(name => EdgeHeading().IsMatch(name.Key) && EdgeNamed(name.Key) == edge);

    private static bool IsLooseStamp(ColumnName name) =>
        name.Words.Length <= 3 && name.Words.Intersect(["time", "timestamp", "datetime", "date", "period"]).Any() && !name.Words.Contains("zone");

    [GeneratedRegex($"^(?:{Zone.Abbreviations}|lst|tst|utc|gmt)$")]
    private static partial Regex ZoneName();

    [GeneratedRegex($"^{Nouns}{{0,2}}(?:end|ending|start|starting|begin|beginning)(?:of)?{Nouns}{{0,2}}$")]
    private static partial Regex EdgeHeading();

    [GeneratedRegex($"(?<![a-z]){Nouns}{{0,2}}(?:(?<end>end|ending)|start|starting|begin|beginning)(?:of)?{Nouns}{{0,2}}(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EdgeWord();
}
