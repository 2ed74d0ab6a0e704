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
    [
        "clear", "clearsky", "clrsky", "cs", "extra", "extraterrestrial", "flag", "qc", "quality", "source", "uncert", "uncertainty", "std", "stdev",
        "min", "max", "unit", "units", "accumulated", "illuminance", "temp",
    ];

    /// <summary>MIDC names the beam after the instrument: "Direct NIP".</summary>
    private static readonly string[] Pyrheliometers = ["nip", "snip", "ch1", "chp1", "shp1", "dr01", "dr02", "ms56", "ms57"];

    private readonly ColumnName[] _names;

    public TableColumns(string[] headings)
    {
        Headings = headings;
        _names = [.. headings.Select(ColumnName.Parse)];
        int[] beams = new[] { All(DniKeys), Where(MentionsBeam), Where(DescribesBeam) }.FirstOrDefault(found => found.Length > 0, []);
        int[] plain = [.. beams.Where(column => !_names[column].AllWords.Intersect(NotTheBeam).Any())];
        DniCandidates = plain.Length > 0 ? plain : beams;
        Ghi = Find("ghi", "gh", "global", "globalhorizontal", "globalhorizontalirradiance", "globalhorizontalradiation", "globalhoriz", "allskysfcswdwn");
        Dhi = Find("dhi", "df", "dif", "gdh", "diffuse", "diffusehorizontal", "diffusehorizontalirradiance", "diffusehorizontalradiation", "diffusehoriz", "allskysfcswdiff");
        Time = TimeColumns.Among(this);
    }

    public string[] Headings { get; }

    /// <summary>A usable table has exactly one.</summary>
    public int[] DniCandidates { get; }

    public int? Ghi { get; }

    public int? Dhi { get; }

    public TimeColumns Time { get; }

    public bool IsHeader => Time.Exist && DniCandidates is [var dni, ..] && dni != Time.Date;

    /// <summary>TMY3 alone has a column for the extraterrestrial beam beside a date and a time.</summary>
    public bool IsTmy3 => Time is { Date: not null, Clock: not null } && Find("etrn") is not null;

    public ColumnName this[int column] => _names[column];

    /// <summary>The column with the earliest of the keys.</summary>
    public int? Find(params string[] keys) => All(keys).OrderBy(column => Array.IndexOf(keys, _names[column].Key)).Cast<int?>().FirstOrDefault();

    public int? FindLoosely(Func<ColumnName, bool> fits) => Where(fits) is [var first, ..] ? first : null;

    private static bool MentionsBeam(ColumnName name) =>
        (name.Words.Contains("dni") || name.Key.Contains("directnormal", StringComparison.Ordinal)) && name.Words.Length <= 5 && !name.Words.Intersect(NotTheBeam).Any();

    /// <summary>The words in brackets count here: "Direct (Beam) Normal Irradiance".</summary>
    private static bool DescribesBeam(ColumnName name) => name.AllWords is { Length: <= 9 } words && !words.Intersect(NotTheBeam).Any()
        && (words.Intersect(["dni", "bni"]).Any() || (words.Intersect(["direct", "beam"]).Any() && words.Intersect(["normal", .. Pyrheliometers]).Any()));

    private int[] All(string[] keys) => Where(name => keys.Contains(name.Key) && !name.Note.Contains("clear", StringComparison.Ordinal));

    private int[] Where(Func<ColumnName, bool> fits) => [.. Enumerable.Range(0, _names.Length).Where(column => fits(_names[column]))];
}
