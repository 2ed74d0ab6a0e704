using System.Globalization;
using System.Text.RegularExpressions;

namespace Heliostat.Core;

/// <summary>
/// The map coordinates of a file: longitude and latitude, or a UTM zone. The datum is WGS 84, ETRS89, NAD83, NAD83(2011),
/// GDA94, GDA2020 or SIRGAS 2000. Immutable, and compared by value.
/// </summary>
/// <example><c>site = site with { CoordinateSystem = CoordinateSystem.Parse("EPSG:32630") };</c></example>
public sealed partial record CoordinateSystem
{
    internal const string Allowed = "longitude and latitude (EPSG:4326) or a UTM zone (EPSG:32601 to 32660 in the north, 32701 to 32760 in the south) on WGS 84, "
        + "or the same on ETRS89, NAD83, GDA94, GDA2020 or SIRGAS 2000";

    /// <summary>WGS 84 with a third axis.</summary>
    private const int Wgs84WithHeights = 4979;

    private static readonly Dictionary<int, CoordinateSystem> Known = Datum.All
        .SelectMany(datum => datum.Zones
            .SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1).Select(number => new CoordinateSystem(run.Base + number, datum, new UtmZone(number, run.IsSouth))))
            .Append(new CoordinateSystem(datum.Code, datum, null)))
        .ToDictionary(system => system.EpsgCode);

    private CoordinateSystem(int code, Datum datum, UtmZone? zone) => (EpsgCode, Datum, Zone) = (code, datum, zone);

    /// <summary>Longitude and latitude on WGS 84, EPSG:4326.</summary>
    public static CoordinateSystem Wgs84 => Known[Datum.Wgs84.Code];

    /// <summary>Its number in the EPSG register, such as 32630.</summary>
    public int EpsgCode { get; }

    /// <summary>Such as "WGS 84 / UTM zone 30N".</summary>
    public string Name => Zone is null ? Datum.Name : $"{Datum.Name} / {Zone}";

    internal Datum Datum { get; }

    /// <summary>Null for longitude and latitude.</summary>
    internal UtmZone? Zone { get; }

    /// <summary>The system of a code such as <c>EPSG:32630</c>, or of its OGC URN or URI.</summary>
    /// <param name="text">The code, in any letter case.</param>
    /// <exception cref="InvalidInputException">It is no code, or that of another system.</exception>
    public static CoordinateSystem Parse(string text) =>
        Find(Check.NotNull(text, nameof(text))) ?? throw new InvalidInputException($"The coordinate system is \"{text}\"; it must be {Allowed}.");

    /// <summary>The code, such as <c>EPSG:32630</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"EPSG:{EpsgCode}");

    internal static CoordinateSystem? Find(int code) => code == Wgs84WithHeights ? Wgs84 : Known.GetValueOrDefault(code);

    internal static CoordinateSystem? Find(Datum? datum, UtmZone? zone) => Known.Values.FirstOrDefault(system => system.Datum == datum && system.Zone == zone);

    internal static CoordinateSystem? Find(string text) => Code().Match(text.Trim()) switch
    {
        { Success: false } => null,
        var match => match.Groups["code"] is { Success: true } code ? Find(int.Parse(code.ValueSpan, CultureInfo.InvariantCulture)) : Wgs84,
    };

    [GeneratedRegex(@"^(urn:(x-)?ogc:def:crs:|https?://www\.opengis\.net/def/crs/)?(EPSG([:/][0-9.]*)?[:/] ?(?<code>[0-9]{1,6})|(OGC([:/][0-9.]*)?[:/])?CRS:?84h?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();
}
