using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>Writes an imported project for people to edit: a key on each line, lists on one, and no digits that only arithmetic added.</summary>
internal static class ImportedJson
{
    public static string Of(JsonNode? node, string indent = "") => node switch
    {
        JsonObject keys when keys.Parent is JsonArray => $"{{{string.Join(", ", keys.Select(key => $"{Quoted(key.Key)}: {Of(key.Value)}"))}}}",
        JsonObject { Count: > 0 } keys => $"{{\n{string.Join(",\n", keys.Select(key => $"{indent}  {Quoted(key.Key)}: {Of(key.Value, indent + "  ")}"))}\n{indent}}}",
        JsonArray items => $"[{string.Join(", ", items.Select(item => Of(item)))}]",
        JsonValue value when value.TryGetValue(out double number) => double.IsFinite(number) ? number.ToString("G12", CultureInfo.InvariantCulture) : "null",
        JsonValue value when value.TryGetValue(out string? text) => Quoted(text),
        _ => node!.ToJsonString(),
    };

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
