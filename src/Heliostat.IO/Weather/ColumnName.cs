using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>A column's heading taken apart, so that <c>DNI (W/m²)</c>, <c>dni_w_m2</c> and <c>Dni [W m-2]</c> are one name.</summary>
/// <param name="Key">The letters and digits of the name in lower case, without unit and zone.</param>
/// <param name="Words">The same, word by word.</param>
/// <param name="Note">The unit or remark that follows the name; else empty.</param>
internal sealed partial record ColumnName(string Key, string[] Words, string Note)
{
    private const int Longest = 200;

    public static ColumnName Parse(string heading)
    {
        string text = heading.Length > Longest ? "" : heading.ToLowerInvariant();

        // PVGIS's brackets are part of the name: Gb(n) is not Gb(i).
        text = PvgisBracket().Replace(text, "$1");
        Match note = TrailingNote().Match(text);
        string[] words = [.. Word().Matches(note.Success ? text[..note.Index] : text).Select(word => word.Value)];
        return new ColumnName(string.Concat(words), words, note.Value);
    }

    /// <summary>What a unit of irradiance is in W/m², and whether it is one of energy. Null if the text is no unit that is known.</summary>
    public static (double Scale, bool IsEnergy)? ParseUnit(string text) =>
        Unit().Match(text.ToLowerInvariant()) is { Success: true } unit ? (unit.Groups[1].Length > 0 ? 1000 : 1, unit.Groups[2].Length > 0) : null;

    /// <summary>Whether a text that <see cref="ParseUnit"/> does not know is some other unit, and not a mere remark.</summary>
    public static bool IsForeignUnit(string text) => ForeignUnit().IsMatch(text.ToLowerInvariant());

    [GeneratedRegex(@"(?<=^g[bd]?)\(([a-z])\)")]
    private static partial Regex PvgisBracket();

    [GeneratedRegex(@"(?<=.)([(\[{（].*|(?<![a-z])(in )?([km]?wh?|[km]?j)[^a-z]*(per[^a-z]*)?c?m[^a-z]*[2²].*|(?<![a-z])(utc|gmt)([^a-z].*)?)$")]
    private static partial Regex TrailingNote();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![a-z])(k?)w(?:atts?)?(h?)[^a-z]{0,3}(per[^a-z]?)?(m|sqm)(?![a-z])")]
    private static partial Regex Unit();

    [GeneratedRegex(@"(?<![a-z])([km]?j|btu|k?cal|langleys?|ly|mwh?|k?lux|lx)(?![a-ln-z])|cm[^a-z]{0,2}[2²]|ft[^a-z]{0,2}[2²]")]
    private static partial Regex ForeignUnit();
}
