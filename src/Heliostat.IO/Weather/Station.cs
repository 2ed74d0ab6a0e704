using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What a weather file states about its place and its clock.</summary>
internal sealed partial class Station(string fileName)
{
    /// <summary>Longer text is prose, and no value.</summary>
    private const int LongestValue = 200;

    /// <summary>Words that leave the meaning of a label as it is, or give only its unit.</summary>
    private static readonly string[] Fillers =
        ["site", "station", "deg", "degree", "degrees", "decimal", "dd", "degn", "degs", "dege", "degw", "n", "s", "e", "w", "north", "south", "east", "west", "m", "masl", "ft", "feet", "h", "hours", "minutes", "seconds"];

    private readonly double?[] _facts = new double?[Enum.GetValues<Fact>().Length];

    public enum Fact
    {
        Latitude,
        Longitude,
        Elevation,

        /// <summary>Kept in <see cref="Zone"/>.</summary>
        UtcOffset,

        /// <summary>The zone of the place, which is that of the stamps only if nothing says otherwise.</summary>
        LocalUtcOffset,

        /// <summary>PVGIS: the hours from a stamp to the satellite's reading.</summary>
        IrradianceOffset,
    }

    /// <summary>The clock of the stamps.</summary>
    public Zone? Zone { get; set; }

    /// <summary>Why a zone such as Europe/Madrid is of no use. It is an error only if nothing else gives the clock.</summary>
    public InvalidFileException? ZoneFault { get; private set; }

    /// <summary>How the file spells its numbers, which settles an elevation such as 1.200.</summary>
    public NumberFormat Numbers { get; set; } = NumberFormat.Invariant;

    /// <summary>The longitude as its number gives it, without a label such as "deg W".</summary>
    public double? BareLongitude { get; private set; }

    public List<string> Warnings { get; } = [];

    public double? this[Fact fact] { get => _facts[(int)fact]; set => _facts[(int)fact] = value; }

    public static Fact? FactNamed(string label) => string.Concat(ColumnName.Parse(label).Words.Where(word => !Fillers.Contains(word))) switch
    {
        "latitude" or "lat" => Fact.Latitude,
        "longitude" or "lon" or "long" or "lng" => Fact.Longitude,
        "elevation" or "elev" or "el" or "altitude" or "alt" or "siteelevation" => Fact.Elevation,
        "timezone" or "tz" or "utcoffset" or "gmtoffset" or "timezoneoffset" => Fact.UtcOffset,
        "localtimezone" => Fact.LocalUtcOffset,
        "irradiancetimeoffset" => Fact.IrradianceOffset,
        _ => null,
    };

    /// <summary>A fact from its text; null if that is no such value, or is out of range.</summary>
    public static double? Parse(Fact fact, string text, string label = "")
    {
        text = text.Length > LongestValue ? "" : text.Trim();
        double value = fact switch
        {
            Fact.Latitude => FactText.Degrees(text, label, "NS"),
            Fact.Longitude => FactText.Degrees(text, label, "EW"),
            Fact.Elevation => FactText.Meters(text, label),
            Fact.IrradianceOffset => FactText.Hours(text, ""),
            _ => FactText.Hours(text, label) is var hours && double.IsNaN(hours) ? Zone.Find(text)?.HoursAt(0) ?? hours : hours,
        };
        var (_, min, max) = RangeOf(fact);
        return value >= min && value <= max ? (fact == Fact.Longitude && value > 180 ? value - 360 : value) : null;
    }

    public void Set(Fact fact, RowReader row, int column) => Set(fact, row.Text(column), row.Line, column + 1);

    /// <summary>Takes a fact from its text, at a line and a column that both count from 1.</summary>
    public void Set(Fact fact, string text, int line, int? column, string label = "")
    {
        bool isPointed = fact == Fact.Elevation && PointedThousands().IsMatch(text), hasThousandsPoint = isPointed && !(Numbers.TryParse(text.AsSpan(0, 5), out double meters) && meters < 10);
        if (isPointed && !hasThousandsPoint)
        {
            Warnings.Add($"{FileWording.Place(fileName, line)}: The point in the elevation {text[..5]} was taken as a decimal point. If it marks thousands, write {text[..5].Remove(1, 1)}.");
        }

        if (Parse(fact, hasThousandsPoint ? text.Remove(1, 1) : text, label) is { } value)
        {
            this[fact] = value;
            BareLongitude = fact == Fact.Longitude ? Parse(fact, text) : BareLongitude;
            Zone = fact != Fact.UtcOffset ? Zone : double.IsNaN(FactText.Hours(text.Trim(), label)) ? Zone.Find(text) : Zone.Of(value);
            return;
        }

        var (name, min, max) = RangeOf(fact);
        var fault = new InvalidFileException(fileName, line, column, Invariant($"{name} is {FileWording.Quote(text)}; it must be a number from {min} to {max}."));
        if (fact == Fact.UtcOffset && RegionName().IsMatch(text))
        {
            ZoneFault = fault;
        }
        else if (!IsLeftOut(fact, text))
        {
            throw fault;
        }
    }

    /// <summary>The elevation hardly matters with measured weather, and files often leave it out or code it as missing. A zone has other sources.</summary>
    private static bool IsLeftOut(Fact fact, string text) => fact switch
    {
        Fact.Elevation => FactText.Meters(text.Trim(), "") is <= -999 or 9999 or double.NaN,
        Fact.UtcOffset => NoZone().IsMatch(text),
        _ => fact == Fact.LocalUtcOffset,
    };

    private static (string Name, int Min, int Max) RangeOf(Fact fact) => fact switch
    {
        Fact.Latitude => ("The latitude", -90, 90),
        Fact.Longitude => ("The longitude", -180, 360),
        Fact.Elevation => ("The elevation", -500, 7000),
        Fact.IrradianceOffset => ("The irradiance time offset, in hours,", -2, 2),
        _ => ("The time zone, in hours ahead of UTC,", -14, 14),
    };

    [GeneratedRegex(@"^[1-6]\.[0-9]{3}( ?m\b|$)")]
    private static partial Regex PointedThousands();

    [GeneratedRegex("^[a-z]+/[a-z_/]{3,}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RegionName();

    [GeneratedRegex("^(|-|n/?a|nan|none|null|lst|local( standard)?( time)?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoZone();
}
