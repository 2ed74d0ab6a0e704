namespace Heliostat.Core;

/// <summary>A geodetic datum that lies within about two metres of WGS 84, with the EPSG codes of its systems.</summary>
/// <param name="Name">As EPSG has it.</param>
/// <param name="Code">Of its longitudes and latitudes.</param>
/// <param name="Zones">Its runs of UTM zones. A zone's code is the base plus its number.</param>
/// <param name="Spellings">Its names in well-known text, in capitals and digits alone.</param>
internal sealed record Datum(string Name, int Code, (int Base, int First, int Last, bool IsSouth)[] Zones, string[] Spellings)
{
    public static Datum Wgs84 { get; } =
        new("WGS 84", 4326, [(32600, 1, 60, false), (32700, 1, 60, true)], ["WGS84", "WGS1984", "WORLDGEODETICSYSTEM1984"]);

    public static IReadOnlyList<Datum> All { get; } =
    [
        Wgs84,
        new("ETRS89", 4258, [(25800, 28, 38, false)], ["ETRS89", "ETRS1989", "EUROPEANTERRESTRIALREFERENCESYSTEM1989"]),
        new("NAD83", 4269, [(26900, 1, 23, false)], ["NAD83", "NORTHAMERICAN1983", "NORTHAMERICANDATUM1983"]),
        new("NAD83(2011)", 6318, [(6329, 1, 19, false)], ["NAD19832011", "NAD83NATIONALSPATIALREFERENCESYSTEM2011"]),
        new("GDA94", 4283, [(28300, 48, 58, true)], ["GDA94", "GDA1994", "GEOCENTRICDATUMOFAUSTRALIA1994"]),
        new("GDA2020", 7844, [(7800, 46, 59, true)], ["GDA2020", "GEOCENTRICDATUMOFAUSTRALIA2020"]),
        new("SIRGAS 2000", 4674, [(31954, 11, 22, false), (31960, 17, 25, true)], ["SIRGAS2000", "SISTEMADEREFERENCIAGEOCENTRICOPARALASAMERICAS2000"]),
    ];
}
