using System.Globalization;
using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>What the sentences above a weather table say of its clock and its columns, as Solargis, CAMS, NASA POWER and SolarAnywhere word it.</summary>
internal sealed partial class HeaderProse(IReadOnlyList<string> lines)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>A zone counts only where it is said to be that of the times: a date of issue has one too.</summary>
    public Zone? Zone => lines.Any(PowerSolarTime().IsMatch) ? Zone.OfLongitude
        : lines.SelectMany(line => ZoneStatement().Matches(line)).Select(statement => Zone.Find(statement.Groups[1].Value)).FirstOrDefault(zone => zone is not null);

    /// <summary>Null if nothing says which part of its period a stamp marks.</summary>
    public StampMeaning? Meaning => lines.Where(line => SpeaksOfTime().IsMatch(line)).Select(line => PartOfPeriod().Match(line)).FirstOrDefault(part => part.Success) is { } found
        ? TimeColumns.EdgeNamed(found.Groups["part"].Value) ?? StampMeaning.Instant
        : null;

    /// <summary>The code for a missing value that a sentence declares; else null.</summary>
    public static double? MissingCodeIn(string text) =>
        MissingCode().Match(text) is { Success: true } code ? double.Parse(code.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;

    /// <summary>Whether what looks like a legend gives a figure, as "DNI: 2500 kWh/m2" does, so that its unit is not the column's.</summary>
    public static bool IsTotal(string legend) => Figure().IsMatch(MissingCode().Replace(legend, ""));

    public bool Mentions(string name) => lines.Any(line => line.Contains(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>What follows a heading on the line that explains it, such as "#DNI - Direct normal irradiation [Wh/m2]"; else empty.</summary>
    public string LegendOf(string heading)
    {
        string name = heading.TrimStart('#', ' ').Replace('_', ' ');
        return name.Length == 0 ? "" : lines
            .Select(line => line[LegendNumber().Match(line).Length..])
            .LastOrDefault(line => line.Replace('_', ' ').StartsWith(name, StringComparison.OrdinalIgnoreCase) && LegendMark().IsMatch(line.AsSpan(name.Length)))?[name.Length..] ?? "";
    }

    [GeneratedRegex(@"^#?[ ,]?dates \(month/day/year\).* in lst\b", AnyCase)]
    private static partial Regex PowerSolarTime();

    [GeneratedRegex(
        @"(?<!local |site )(?:\btime ?(?:reference|standard|zone|basis)\b(?: is)?|\b(?:times?|time ?stamps?|hours|dates)(?: are| is)?(?: given| expressed| stated)? in\b|\bthrough [0-9/]+ in\b|\btime ?stamps? ?(?::|are\b))[ :=,(]*([^,;]{1,30})",
        AnyCase)]
    private static partial Regex ZoneStatement();

    [GeneratedRegex(@"\btimes?\b|stamp|averag|label", AnyCase)]
    private static partial Regex SpeaksOfTime();

    [GeneratedRegex(
        @"\b(?<part>end|start|beginning|middle|cent(?:er|re)) of (?:\S+ ){0,3}(?:period|interval|hour|step)\b(?! ?: ?[0-9])|\b(?:period|interval|hour)[- ](?<part>ending|beginning|starting)\b(?! ?:? ?[0-9])"
        + @"|\btime ?stamp(?: type)?[ :=,]+(?<part>end|start|cent(?:er|re))\b", AnyCase)]
    private static partial Regex PartOfPeriod();

    [GeneratedRegex(@"\b(?:no[ _]?(?:data|value)|missing|fill[ _]?value)[^0-9]{0,120}?(?<![a-z])(-9+(?:\.[09]+)?|9{3,}(?:\.[09]+)?)(?![0-9])", AnyCase)]
    private static partial Regex MissingCode();

    [GeneratedRegex(@"[0-9]{3}|[0-9][.,][0-9]|\b(?:year|yr|annual|month|day)", AnyCase)]
    private static partial Regex Figure();

    [GeneratedRegex(@"^[# ]*(?:[0-9]{1,3}\. ?)?")]
    private static partial Regex LegendNumber();

    [GeneratedRegex(@"^(?: ?[-.:=,(\[]|  |\t| CERES| MERRA)", AnyCase)]
    private static partial Regex LegendMark();
}
