using System.Globalization;
using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>Reads a header's angles, heights and hours, whose hemisphere or unit may stand with the value or in its label. NaN is no such value.</summary>
internal static partial class FactText
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Decimal = @"[0-9]+(?:[.,][0-9]*)?";
    private const string Compass = @"(?<side>north|south|east|west|[nsew])(?![a-z])";
    private const double MetersPerFoot = 0.3048;

    /// <param name="text">Such as -28.5, 28.5 S, S 28°30' or 28:30:00.</param>
    /// <param name="label">Such as "Lat (deg S)".</param>
    /// <param name="sides">The initials of the positive and the negative side: NS or EW.</param>
    public static double Degrees(string text, string label, string sides)
    {
        Match angle = Angle().Match(text);
        double Part(string name) => angle.Groups[name].Success ? Number(angle.Groups[name].Value) : 0;
        double value = !angle.Success ? Number(text)
            : Math.Max(Part("minutes"), Part("seconds")) >= 60 ? double.NaN
            : (angle.Groups["minus"].Success ? -1 : 1) * (Part("degrees") + Part("minutes") / 60 + Part("seconds") / 3600);
        if (Initials(angle.Groups["side"].Captures) is [_, ..] own)
        {
            return own == sides[1..] ? -Math.Abs(value) : own == sides[..1] && value >= 0 ? value : double.NaN;
        }

        // A minus under "deg W" repeats the label, and does not undo it.
        string remarks = $"{label} {angle.Groups["remark"].Value}";
        return CountsWestOrSouth().IsMatch(remarks) ? -value
            : !StatesSigns().IsMatch(remarks) && Initials(Side().Matches(remarks).Select(side => side.Groups["side"])) == sides[1..] ? -Math.Abs(value)
            : value;
    }

    /// <summary>Whatever follows the number and its unit is a remark, such as "a.s.l.".</summary>
    public static double Meters(string text, string label)
    {
        Match height = Height().Match(text);
        string number = height.Groups["number"].Value;
        double value = Thousands().IsMatch(number) ? Number(number.Remove(1, 1)) : NumberFormat.Invariant.TryParse(number, out double plain) ? plain : Number(number);
        string unit = (height.Groups["unit"].Success ? height.Groups["unit"] : LengthUnit().Match(label)).Value.ToLowerInvariant();
        return value * (unit is ['f', ..] ? MetersPerFoot : unit == "km" ? 1000 : 1);
    }

    /// <summary>Hours ahead of UTC from a number, such as -7, +05:30 or "5.5 h".</summary>
    public static double Hours(string text, string label)
    {
        string number = Offset().Match(text).Groups[1].Value;
        double hours = label.Contains("sec", StringComparison.OrdinalIgnoreCase) ? Number(number) / 3600
            : label.Contains("minutes", StringComparison.OrdinalIgnoreCase) ? Number(number) / 60
            : StampParser.TryParseZone(number is [>= '0' and <= '9', ..] ? "+" + number : number, out int minutes) ? minutes / 60.0
            : Number(number);
        return CountsWestwards().IsMatch(label) ? -hours : hours;
    }

    /// <summary>Only a height reaches a thousand, so elsewhere any single mark is the decimal one.</summary>
    private static double Number(string text) =>
        double.TryParse(text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static string Initials(IEnumerable<Capture> sides) => string.Concat(sides.Select(side => char.ToUpperInvariant(side.Value[0])).Distinct());

    [GeneratedRegex(
        $@"^(?:{Compass} ?)?(?:\+|(?<minus>[-\u2212]))?(?<degrees>{Decimal})(?:(?: ?[°º˚d:] ?| )(?<minutes>{Decimal})(?:(?: ?['′’:] ?| )(?<seconds>{Decimal}))? ?['′’""″”]{{0,2}})?"
        + $@" ?(?:[°º˚]|(?:decimal )?deg(?:rees?|\.)?)?[ _]?(?:{Compass})? ?(?<remark>[(\[].*)?$", AnyCase)]
    private static partial Regex Angle();

    [GeneratedRegex($"(?:(?<![a-z])|(?<=deg)){Compass}", AnyCase)]
    private static partial Regex Side();

    [GeneratedRegex(@"(?<![a-z])(?<!(?:north|east|[ne]) )(?:positive (?:to the |for )?|\+ ?)(?:west|south|[ws])(?![a-z])|(?<![a-z])(?<!negative )(?:west|south|[ws])(?: is| ?=)? ?(?:positive|\+)", AnyCase)]
    private static partial Regex CountsWestOrSouth();

    [GeneratedRegex(@"neg|minus|<|[(\[ ,]-|-[)\] ,]", AnyCase)]
    private static partial Regex StatesSigns();

    [GeneratedRegex(@"^(?<number>[-+\u2212]?[0-9](?:[0-9.,'\u2019\u00A0\u202F]*[0-9])?(?: [0-9]{3}(?![0-9]))?(?:e[-+]?[0-9]+)?)[ (\[]*(?<unit>f(?:ee|oo)?t|km|m)?", AnyCase)]
    private static partial Regex Height();

    [GeneratedRegex("^[1-9][, ][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex("(?<![a-z])(?:f(?:ee|oo)?t|km)(?![a-z])", AnyCase)]
    private static partial Regex LengthUnit();

    [GeneratedRegex(@"^([-+\u2212]?[0-9.][0-9.,:e+]*) ?(?:h|hrs?|hours?)? ?(?:[(\[].*)?$", AnyCase)]
    private static partial Regex Offset();

    [GeneratedRegex("west of|behind|positive west|west positive", AnyCase)]
    private static partial Regex CountsWestwards();
}
