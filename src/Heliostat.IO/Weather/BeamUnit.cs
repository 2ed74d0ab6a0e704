using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>A unit of sunshine.</summary>
/// <param name="Scale">What it is in W/m², or if it is one of energy, in Wh/m².</param>
/// <param name="IsEnergy">Whether the values are sums over their periods.</param>
internal readonly partial record struct BeamUnit(double Scale, bool IsEnergy)
{
    public static BeamUnit Watts => new(1, IsEnergy: false);

    /// <summary>Null if the text holds no unit that is known.</summary>
    public static BeamUnit? Find(string text)
    {
        Match unit = Known().Match(text.ToLowerInvariant());
        bool isJoules = unit.Groups["joules"].Success;
        double prefix = unit.Groups["prefix"].Value switch { "k" => 1e3, "m" => 1e6, _ => 1 };
        return !unit.Success ? null : new BeamUnit(
            prefix * (isJoules ? 1.0 / 3600 : 1) * (unit.Groups["centi"].Success ? 1e4 : 1),
            (isJoules || unit.Groups["hours"].Success) && !unit.Groups["hourly"].Success);
    }

    /// <summary>Whether a text that <see cref="Find"/> does not know is some other unit, and not a mere remark.</summary>
    public static bool IsForeign(string text) => Foreign().IsMatch(text.ToLowerInvariant());

    /// <summary>NASA POWER leaves the square metre out of "MJ/hr".</summary>
    [GeneratedRegex(
        @"(?<![a-z])(?:(?:(?<prefix>k?)w(?:atts?)?(?<hours>[-. ·*]?h(?:rs?|ours?)?)?|(?<prefix>[km]?)(?<joules>j))[^a-z]{0,3}(?:per[^a-z]?)?(?:m|sqm|(?(joules)(?<centi>cm)|(?!)))(?![a-z])"
        + @"[-^0-9²]*(?<hourly>(?:/| per )h(?:r|our)?(?![a-z]))?|(?<prefix>m)(?<joules>j)(?<hourly>/hr))")]
    private static partial Regex Known();

    [GeneratedRegex(@"(?<![a-z])([km]?j|btu|k?cal|langleys?|ly|mwh?|k?lux|lx)(?![a-ln-z])|cm[^a-z]{0,2}[2²]|ft[^a-z]{0,2}[2²]")]
    private static partial Regex Foreign();
}
