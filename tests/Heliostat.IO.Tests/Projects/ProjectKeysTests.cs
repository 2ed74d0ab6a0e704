using System.Globalization;
using System.Text.Json.Nodes;

namespace Heliostat.IO.Tests;

/// <summary>Holds the table of keys, and so the schema, to the library and the manual.</summary>
public class ProjectKeysTests
{
    private static IEnumerable<(string Section, KeyRule Key)> Keys => ProjectKeys.Root.Keys
        .SelectMany(section => (section.Rule as ObjectRule)?.Keys ?? [], (section, key) => (section.Name, key));

    private static IEnumerable<TestCaseData> PlantNumbers => Keys
        .Where(entry => entry.Key.Rule is NumberRule && entry.Section != "layout" && entry.Key.Name is not ("timeShiftMinutes" or "utcOffsetHours"))
        .Select(entry => new TestCaseData(entry.Section, entry.Key.Name));

    private static IEnumerable<TestCaseData> Defaults => Keys
        .Where(entry => entry.Key.Default is not null)
        .Select(entry => new TestCaseData(entry.Section, entry.Key.Name));

    [TestCaseSource(nameof(PlantNumbers))]
    public void The_library_accepts_the_whole_range_and_uses_the_value(string section, string name)
    {
        var range = ((NumberRule)Find(section, name).Rule).Range;

        var least = Meaning(ProjectWith(section, name, range.ExcludesMin ? range.Min + 1e-9 : range.Min));
        var greatest = Meaning(ProjectWith(section, name, range.Max));

        least.Should().NotBe(greatest);
        foreach (double outside in new[] { range.ExcludesMin ? range.Min : Math.BitDecrement(range.Min), Math.BitIncrement(range.Max) }.Where(double.IsFinite))
        {
            FluentActions.Invoking(() => ProjectWith(section, name, outside)).Should().Throw<InvalidFileException>().WithMessage($"*{section}.{name} is *{range}.");
        }
    }

    [TestCaseSource(nameof(Defaults))]
    public void The_schema_states_the_true_default(string section, string name) =>
        Meaning(ProjectWith(section, name, Find(section, name).Default)).Should().Be(Meaning(ProjectWith(section, name, null)));

    [Test]
    public void Every_choice_means_something_else()
    {
        foreach (var (section, key) in Keys.Where(entry => entry.Key is { Rule: ChoiceRule, IsRequired: false } && entry.Section != "layout"))
        {
            ((ChoiceRule)key.Rule).Choices.Select(word => Meaning(ProjectWith(section, key.Name, word))).Should().OnlyHaveUniqueItems();
        }
    }

    [Test]
    public void The_schema_describes_every_key_and_allows_no_other()
    {
        JsonNode schema = JsonNode.Parse(ProjectFile.GetSchema())!;

        foreach (var (section, key) in Keys)
        {
            JsonNode owner = schema["properties"]![section]!;
            owner["additionalProperties"]!.GetValue<bool>().Should().BeFalse();
            owner["properties"]![key.Name]!["description"]!.GetValue<string>().Should().EndWith(".");
        }

        schema["properties"]!["site"]!["properties"]!["latitude"]!["maximum"]!.GetValue<double>().Should().Be(90);
        schema["allOf"]!.AsArray().Select(rule => rule!["anyOf"]?.AsArray()).OfType<JsonArray>().Select(either => $"{either[0]!["required"]![0]} {either[1]!["required"]![0]}")
            .Should().Equal("tower receivers", "receiver receivers", "heliostat heliostats");
    }

    [Test]
    public void The_manual_lists_every_key()
    {
        string page = File.ReadAllText(Path.Combine(TestData.RepositoryRoot, "docs", "project-file.md"));

        Keys.Where(entry => entry.Section != "layout" || entry.Key.NeedsValues.Count == 0)
            .Select(entry => $"`{entry.Section}.{entry.Key.Name}`")
            .Should().OnlyContain(key => page.Contains(key, StringComparison.Ordinal));
    }

    private static KeyRule Find(string section, string name) => ((ObjectRule)ProjectKeys.Root.Find(section)!.Rule).Find(name)!;

    private static string Meaning(Project project) => string.Create(
        CultureInfo.InvariantCulture,
        $"{project.Plant} {project.Evaluation} {project.Target} {project.Land.MinRadiusMeters} {project.Land.MaxRadiusMeters} {project.Land.SectorDegrees}");

    /// <summary>The smallest project in which a key applies, with that key set or, for null, left out.</summary>
    private static Project ProjectWith(string section, string name, JsonNode? value)
    {
        JsonNode project = JsonNode.Parse(ProjectText.Smallest)!;
        KeyRule key = Find(section, name);
        JsonNode owner = project[section] ??= section == "layout" ? new JsonObject { ["pattern"] = "spiral", ["count"] = 5 } : new JsonObject();
        if (key.NeedsValues is ["plate", ..])
        {
            owner = project[section] = JsonNode.Parse("""{"type": "plate", "width": 8, "height": 6}""")!;
        }
        else if (key.Needs is { } sibling)
        {
            owner[sibling] = key.NeedsValues is [var word, ..] ? word : 10;
        }

        if (value is not null)
        {
            owner[name] = value.DeepClone();
        }

        return ProjectText.Parse(project.ToJsonString());
    }
}
