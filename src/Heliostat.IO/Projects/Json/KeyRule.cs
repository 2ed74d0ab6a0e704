using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>One key of a JSON object.</summary>
internal record KeyRule(string Name, string Description, ValueRule Rule)
{
    /// <summary>Whether it must be there wherever it applies.</summary>
    public bool IsRequired { get; init; }

    /// <summary>A key at the top of the project, beside which this one is not required.</summary>
    public string? WaivedBy { get; init; }

    /// <summary>Shown by editors. Read it from the library's record, whose value holds when the key is left out.</summary>
    public JsonNode? Default { get; init; }

    /// <summary>The key beside it without which it means nothing.</summary>
    public string? Needs { get; init; }

    /// <summary>A key that will do in place of <see cref="Needs"/>, whatever its value.</summary>
    public string? OrNeeds { get; init; }

    /// <summary>The values of <see cref="Needs"/> under which it applies; none means any.</summary>
    public IReadOnlyList<string> NeedsValues { get; init; } = [];

    /// <summary>Completes "it applies only ...".</summary>
    public string Condition(JsonItem parent) => NeedsValues.Count == 0
        ? $"together with {Words.Alternatives(new[] { Needs, OrNeeds }.OfType<string>().Select(parent.KeyOf))}"
        : $"when {parent.KeyOf(Needs!)} is {Words.Alternatives(NeedsValues.Select(value => $"\"{value}\""))}";

    public bool AppliesIn(JsonItem parent) =>
        Needs is null || (OrNeeds is not null && parent[OrNeeds] is not null) || (parent[Needs] is { } sibling && (NeedsValues.Count == 0 || NeedsValues.Any(sibling.Is)));

    public bool IsRequiredIn(JsonItem parent) => IsRequired && (WaivedBy is null || (parent.Parent is { } above ? IsRequiredIn(above) : parent[WaivedBy] is null));

    /// <summary>The schema of a parent in which it applies.</summary>
    public JsonObject ConditionSchema()
    {
        var schema = new JsonObject { ["required"] = new JsonArray(Needs) };
        if (NeedsValues.Count > 0)
        {
            schema["properties"] = new JsonObject { [Needs!] = new ChoiceRule([.. NeedsValues]).Schema() };
        }

        return OrNeeds is null ? schema : new JsonObject { ["anyOf"] = new JsonArray(schema, new JsonObject { ["required"] = new JsonArray(OrNeeds) }) };
    }

    public JsonObject Schema()
    {
        JsonObject schema = Rule.Schema();
        schema.Insert(0, "description", Description);
        if (Default is not null)
        {
            schema["default"] = Default.DeepClone();
        }

        return schema;
    }
}
