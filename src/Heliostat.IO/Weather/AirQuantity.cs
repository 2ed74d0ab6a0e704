using System.Globalization;
using System.Text.RegularExpressions;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>How weather files name and measure the air's temperature, or the wind's speed.</summary>
internal sealed partial class AirQuantity
{
    private AirQuantity()
    {
    }

    public static AirQuantity Temperature { get; } = new()
    {
        Range = AirRange.Temperature,
        Keys =
        [
            "tdry", "drybulb", "drybulbtemp", "drybulbtemperature", "airtemp", "airtemperature", "tempair", "temperatureair", "ambienttemp", "ambienttemperature",
            "ambientairtemperature", "ambtemp", "tempamb", "outdoortemperature", "tamb", "tair", "airt", "ambient", "temperature", "temp", "ta", "t",
        ],
        Units = TemperatureUnits(),
        UsualHeightMeters = 2,
    };

    public static AirQuantity Wind { get; } = new()
    {
        Range = AirRange.Wind,
        Keys = ["wspd", "windspeed", "windspd", "wspeed", "windvelocity", "windvel", "ws", "wind", "ff"],
        Units = SpeedUnits(),
        UsualHeightMeters = 10,
    };

    public required AirRange Range { get; init; }

    public required double UsualHeightMeters { get; init; }

    /// <summary>Headings without their unit, height and fillers, the surest first.</summary>
    private string[] Keys { get; init; } = [];

    private Regex Units { get; init; } = null!;

    /// <summary>The height of measurement that a text such as "WS50M" or "@ 30ft" states; else null.</summary>
    public static double? HeightIn(string text) => Height().Match(text.ToLowerInvariant()) is { Success: true } height
        ? double.Parse(height.Groups[1].ValueSpan, CultureInfo.InvariantCulture) * (height.Groups[2].Value is "ft" ? 0.3048 : 1)
        : null;

    /// <summary>How surely a heading names this quantity, 0 being the surest; null if it does not.</summary>
    public int? Rank(string heading)
    {
        ColumnName name = ColumnName.Parse(heading);
        string bare = Filler().Replace(Height().Replace(Units.Replace(string.Join(' ', name.Words), " "), " "), "");
        bool isBareLetter = bare == "t" && HeightIn(heading) is null && UnitIn(heading) is null;
        return Array.IndexOf(Keys, bare) is >= 0 and var rank && !isBareLetter && !Statistic().IsMatch(name.Note) ? rank : null;
    }

    /// <summary>A value in the unit that a text names is <c>value * Scale + Offset</c> in ours. Null if it names none.</summary>
    public (double Scale, double Offset)? UnitIn(string text)
    {
        text = text.ToLowerInvariant();
        Match unit = Units.Match(text);
        double tenths = Tenths().IsMatch(text) ? 0.1 : 1;
        return !unit.Success ? (tenths < 1 ? (tenths, 0) : null)
            : unit.Groups["kelvin"].Success ? (tenths, -273.15)
            : unit.Groups["fahrenheit"].Success ? (tenths / 1.8, -32 / 1.8)
            : (tenths * (unit.Groups["kmh"].Success ? 1 / 3.6 : unit.Groups["mph"].Success ? 0.44704 : unit.Groups["knots"].Success ? 1852 / 3600.0 : 1), 0);
    }

    [GeneratedRegex(@"(?<![a-z])(?:deg(?:rees?)?[ _.]?|º)?(?:c|celsius|(?<kelvin>k|kelvins?)|(?<fahrenheit>f|fahrenheit))(?![a-z])|℃|(?<fahrenheit>℉)")]
    private static partial Regex TemperatureUnits();

    [GeneratedRegex(
        @"(?<![a-z])(?:m[/ _.]?s(?:ec)?(?:[ ^]?-?1)?|mps|m per s|(?<kmh>km[/ _.]?h(?:r|our)?(?:[ ^]?-?1)?|km?ph)|(?<mph>mph|mp/h|mi/h|miles?(?: per |/)h(?:ou)?r)|(?<knots>kn|kts?|knots?))(?![a-z])")]
    private static partial Regex SpeedUnits();

    [GeneratedRegex(@"(?<![0-9.])([0-9]{1,3}(?:\.[0-9])?)[ -]?(m|ft|meters?|metres?)(?![a-z/])")]
    private static partial Regex Height();

    [GeneratedRegex(@"\b(?:avg|average|mean|at|in|tower|tenths|of)\b| ")]
    private static partial Regex Filler();

    [GeneratedRegex(@"\b(?:std|stdev|max|peak|gust|flag|qc|dew|wet|cell|module|dir|direction)\b")]
    private static partial Regex Statistic();

    [GeneratedRegex(@"tenths|(?<![0-9])0[.,]1(?![0-9])|1/10(?![0-9])")]
    private static partial Regex Tenths();
}
