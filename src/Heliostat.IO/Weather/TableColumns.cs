namespace Heliostat.IO;

/// <summary>Which columns of a weather table hold what, by their headings. Columns count from 0.</summary>
internal sealed class TableColumns
{
    private static readonly string[] DniKeys =
    [
        "dni", "beam", "dn", "gbn", "bni", "beamnormal", "beamirradiance", "directnormal", "directnormalirradiance",
        "directnormalirradiation", "directnormalradiation", "normaldirectirradiance",
    ];

    /// <summary>Words that make a heading with "DNI" in it something other than the measured beam.</summary>
    private static readonly string[] NotTheBeam =
        ["clear", "clearsky", "clrsky", "cs", "extra", "flag", "qc", "quality", "source", "uncert", "uncertainty", "std", "min", "max", "unit", "units"];

    private static readonly string[] StampKeys =
        ["datetime", "timestamp", "dateandtime", "localdatetime", "datetimelocal", "time", "localtime", "timelocal", "observationtime", "utc", "gmt"];

    private readonly ColumnName[] _names;

    public TableColumns(string[] headings)
    {
        Headings = headings;
        _names = [.. headings.Select(ColumnName.Parse)];
        int[] named = All(DniKeys);
        DniCandidates = named.Length > 0 ? named : [.. Enumerable.Range(0, _names.Length).Where(column => MentionsBeam(_names[column]))];
        Ghi = Find("ghi", "gh", "global", "globalhorizontal", "globalhorizontalirradiance", "globalhorizontalradiation");
        Dhi = Find("dhi", "df", "dif", "gdh", "diffuse", "diffusehorizontal", "diffusehorizontalirradiance", "diffusehorizontalradiation");
        (Year, Month, Day) = (Find("year", "yr", "yyyy"), Find("month", "mo", "mon"), Find("day", "dy", "dom"));
        (Hour, Minute, Second) = (Find("hour", "hr", "hh"), Find("minute", "min", "mn"), Find("second", "sec"));
        int? date = Find("date", "localdate"), stamp = Find(StampKeys);
        if (Month is not null && Day is not null && (Hour ?? (date is null ? stamp : null)) is { } hour)
        {
            (Hour, Clock) = Hour is null ? (null, hour) : (Hour, (int?)null);
        }
        else if (date is not null && Find("time", "localtime", "timeofday") is var clock && (clock ?? Hour) is not null)
        {
            (Date, Clock, Hour) = (date, clock, clock is null ? Hour : null);
        }
        else
        {
            // pandas leaves its index column without a heading.
            (Date, Hour) = (stamp ?? date ?? FindLooseStamp() ?? (headings is ["", ..] && DniCandidates.Length > 0 ? 0 : null), null);
        }
    }

    public string[] Headings { get; }

    /// <summary>A usable table has exactly one.</summary>
    public int[] DniCandidates { get; }

    public int? Ghi { get; }

    public int? Dhi { get; }

    /// <summary>A date as text, with its time of day unless <see cref="Clock"/> or <see cref="Hour"/> has that.</summary>
    public int? Date { get; }

    /// <summary>A time of day as text.</summary>
    public int? Clock { get; }

    public int? Year { get; }

    public int? Month { get; }

    public int? Day { get; }

    public int? Hour { get; }

    public int? Minute { get; }

    public int? Second { get; }

    public bool HasTime => (Date ?? Clock ?? Hour) is not null;

    public bool IsHeader => HasTime && DniCandidates is [var dni, ..] && dni != Date;

    /// <summary>TMY3 alone has a column for the extraterrestrial beam beside a date and a time.</summary>
    public bool IsTmy3 => Date is not null && Clock is not null && Find("etrn") is not null;

    public ColumnName this[int column] => _names[column];

    private static bool MentionsBeam(ColumnName name) =>
        (name.Words.Contains("dni") || name.Key.Contains("directnormal", StringComparison.Ordinal)) && name.Words.Length <= 5 && !name.Words.Intersect(NotTheBeam).Any();

    private int[] All(string[] keys) => [.. Enumerable.Range(0, _names.Length).Where(column => keys.Contains(_names[column].Key) && !_names[column].Note.Contains("clear", StringComparison.Ordinal))];

    private int? Find(params string[] keys) => All(keys).OrderBy(column => Array.IndexOf(keys, _names[column].Key)).Cast<int?>().FirstOrDefault();

    private int? FindLooseStamp() =>
        Array.FindIndex(_names, name => name.Words.Length <= 3 && name.Words.Intersect(["time", "timestamp", "datetime", "date", "periodend", "periodstart", "period"]).Any() && !name.Words.Contains("zone"))
            is >= 0 and var column ? column : null;
}
