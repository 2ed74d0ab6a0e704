using System.Text.RegularExpressions;

namespace Heliostat.IO;

/// <summary>A column's heading taken apart, so that <c>DNI (W/m²)</c>, <c>dni_w_m2</c> and <c>Dni [W m-2]</c> are one name.</summary>
/// <param name="Key">The letters and digits of the name in lower case, without unit and zone.</param>
/// <param name="Words">The same, word by word.</param>
/// <param name="Note">The unit or remark that follows the name; else empty.</param>
internal sealed partial record ColumnName(string Key, string[] Words, string Note)
{
    private const int Longest = 200;

    /// <summary>The words of the name and of the note.</summary>
    public string[] AllWords => [.. Words, .. WordsOf(Note)];

    public static ColumnName Parse(string heading)
    {
        string text = heading.Length > Longest ? "" : heading.TrimStart('#', ' ').ToLowerInvariant();

        // PVGIS's brackets are part of the name: Gb(n) is not Gb(i).
        text = PvgisBracket().Replace(text, "$1");
        Match note = TrailingNote().Match(text);
        string[] words = WordsOf(note.Success ? text[..note.Index] : text);
        return new ColumnName(string.Concat(words), words, note.Value);
    }

    private static string[] WordsOf(string text) => [.. Word().Matches(text).Select(word => word.Value)];

    [GeneratedRegex(@"(?<=^g[bd]?)\(([a-z])\)")]
    private static partial Regex PvgisBracket();

    [GeneratedRegex(
        @"(?<=.)([(\[{（].*|(?<![a-z])(in )?([km]?wh?|[km]?j)[^a-z]*(per[^a-z]*)?c?m[^a-z]*[2²].*|(?<![a-z])(utc|gmt)([^a-z].*)?"
        + "|(?<=(time|stamp|hour|date)[^a-z])(lst|tst|" + Zone.Abbreviations + "))$")]
    private static partial Regex TrailingNote();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();
}
