using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>One value of a varied key.</summary>
/// <param name="Text">As the table shows it.</param>
/// <param name="Json">As the project holds it; null leaves the project's own.</param>
/// <param name="Folder">Where a file of this name is looked for, besides the project's folder.</param>
internal sealed record SweepValue(string Text, string? Json, string Folder = "")
{
    public static SweepValue Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), number.ToString(CultureInfo.InvariantCulture));

    public static SweepValue OfText(string text, string folder = "") => new(text, JsonValue.Create(text).ToJsonString(), folder);

    /// <summary>A number, other JSON, or else text that needs no quotes.</summary>
    public static SweepValue Parse(string text, string folder)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
        {
            return Of(number);
        }

        if (text is not ("true" or "false" or "null" or ['[' or '{' or '"', ..]))
        {
            return OfText(text, folder);
        }

        try
        {
            JsonNode? node = JsonNode.Parse(text, documentOptions: CaseProject.JsonOptions);
            return node?.GetValueKind() == JsonValueKind.String ? OfText((string)node!, folder) : new(text, node?.ToJsonString() ?? "null", folder);
        }
        catch (JsonException failure)
        {
            throw new InvalidInputException($"The value {FileWording.Quote(text)} starts as JSON, but is not valid JSON.", failure);
        }
    }

    /// <summary>Values and ranges, between commas.</summary>
    public static List<SweepValue> ParseList(string key, string list) =>
    [
        .. SplitAtCommas(list).SelectMany(item => item.Length == 0
            ? throw new InvalidInputException($"The values of {key} are {FileWording.Quote(list)}, of which one is empty; write them as 80,90,100 or 80:120:5.")
            : Range(key, item) ?? [Parse(item, Environment.CurrentDirectory)]),
    ];

    /// <summary>In decimal arithmetic, so that 0.1:0.3:0.1 ends at 0.3.</summary>
    private static IEnumerable<SweepValue>? Range(string key, string item)
    {
        decimal?[] parts = [.. item.Split(':').Select(part => decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : (decimal?)null)];
        if (parts.Length == 1 || parts.Contains(null))
        {
            return null;
        }

        if (parts is not [{ } from, { } to, { } step] || step == 0 || to.CompareTo(from) * Math.Sign(step) < 0)
        {
            throw new InvalidInputException($"The range of {key} is {FileWording.Quote(item)}; it must be FROM:TO:STEP, with a step that leads from the one to the other.");
        }

        SweepCases.CheckCount(((double)to - (double)from) / (double)step);
        return Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => Parse((from + index * step).ToString(CultureInfo.InvariantCulture), ""));
    }

    /// <summary>Except those inside brackets or quotes.</summary>
    private static IEnumerable<string> SplitAtCommas(string list)
    {
        var (start, depth, isQuoted) = (0, 0, false);
        for (int i = 0; i < list.Length; i++)
        {
            if (isQuoted)
            {
                isQuoted = list[i] != '"';
                i += list[i] == '\\' ? 1 : 0;
            }
            else if (list[i] == ',' && depth == 0)
            {
                yield return list[start..i].Trim();
                start = i + 1;
            }
            else if (depth > 0 || list.AsSpan(start..i).IsWhiteSpace())
            {
                // Within a bare word, such as a path, a bracket or a quote is only a character.
                isQuoted = list[i] == '"';
                depth += list[i] is '[' or '{' ? 1 : list[i] is ']' or '}' && depth > 0 ? -1 : 0;
            }
        }

        yield return list[start..].Trim();
    }
}
