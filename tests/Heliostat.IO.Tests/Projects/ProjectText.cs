using System.Text.Json.Nodes;

namespace Heliostat.IO.Tests;

/// <summary>Small projects for tests, one section a line.</summary>
internal static class ProjectText
{
    public const string Smallest = """
        {
          "site": {"latitude": 37.4},
          "tower": {"height": 100},
          "receiver": {"type": "cylinder", "height": 10.5, "diameter": 8.5},
          "heliostat": {"width": 10, "height": 9}
        }
        """;

    /// <summary>The smallest project with whole sections replaced or added.</summary>
    public static string With(string sections)
    {
        JsonObject project = JsonNode.Parse(Smallest)!.AsObject();
        foreach (var (name, value) in JsonNode.Parse($"{{{sections}}}")!.AsObject())
        {
            project[name] = value?.DeepClone();
        }

        return $"{{\n{string.Join(",\n", project.Select(section => $"\"{section.Key}\": {section.Value?.ToJsonString() ?? "null"}"))}\n}}";
    }

    public static Project Parse(string text) => ProjectFile.Parse(text, "plant.json");

    public static Project ParseWith(string sections) => Parse(With(sections));
}
