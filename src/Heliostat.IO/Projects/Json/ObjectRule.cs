using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>An object with known keys. No key is ever passed over: an unknown, repeated or inapplicable one is refused.</summary>
internal class ObjectRule(params KeyRule[] keys) : ValueRule
{
    public IReadOnlyList<KeyRule> Keys => keys;

    /// <summary>Keys of which exactly one must be there.</summary>
    public IReadOnlyList<string> ExactlyOneOf { get; init; } = [];

    public override string Allowed => $"an object in {{ }} with the keys {KeyList}";

    private string KeyList => string.Join(", ", keys.Select(key => key.Name).Where(name => !name.StartsWith('$')));

    public KeyRule? Find(string? name) => Array.Find(keys, key => key.Name == name);

    public override bool Accepts(JsonItem item) => item.Kind == JsonValueKind.Object;

    public override void CheckChildren(JsonItem item) => CheckChildren(item, this);

    public override JsonObject Schema()
    {
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)key.Schema()))),
        };
        AddList("required", keys.Where(key => key is { IsRequired: true, Needs: null, WaivedBy: null }).Select(key => (JsonNode)key.Name));
        AddList("oneOf", ExactlyOneOf.Select(Requiring));
        AddList("allOf", keys.Where(key => key.Needs is not null).SelectMany(Implications).Concat(keys.Where(key => Find(key.WaivedBy) is not null).Select(Either)));
        return schema;

        void AddList(string name, IEnumerable<JsonNode> entries)
        {
            if (new JsonArray([.. entries]) is { Count: > 0 } list)
            {
                schema[name] = list;
            }
        }
    }

    private static JsonObject Requiring(string name) => new() { ["required"] = new JsonArray(name) };

    private static JsonNode Either(KeyRule key) => new JsonObject { ["anyOf"] = new JsonArray(Requiring(key.Name), Requiring(key.WaivedBy!)) };

    private static IEnumerable<JsonNode> Implications(KeyRule key)
    {
        yield return new JsonObject { ["if"] = Requiring(key.Name), ["then"] = key.ConditionSchema() };
        if (key.IsRequired)
        {
            yield return new JsonObject { ["if"] = key.ConditionSchema(), ["then"] = Requiring(key.Name) };
        }
    }

    private void CheckChildren(JsonItem item, ObjectRule root)
    {
        // In this order, so that a misspelt key is reported as such and not as the missing key that it stands for.
        foreach (JsonItem child in item.Children)
        {
            KeyRule key = Find(child.Name) ?? throw child.Error($"{child.Key} is not a known key. {Suggest(child, root)}");
            if (item[key.Name] is { } first && first != child)
            {
                throw child.Error(FormattableString.Invariant($"{child.Key} is given twice, here and on line {first.Line}; keep one."));
            }

            if (key.Rule is ObjectRule section && section.Accepts(child))
            {
                section.CheckChildren(child, root);
            }
            else
            {
                key.Rule.Check(child);
            }
        }

        CheckPresence(item);
    }

    private void CheckPresence(JsonItem item)
    {
        if (ExactlyOneOf.Count > 0 && ExactlyOneOf.Count(name => item[name] is not null) is var given and not 1)
        {
            throw item.Error($"{item.Key} needs either {Words.Alternatives(ExactlyOneOf)}{(given > 1 ? ", not both" : "")}.");
        }

        RefuseMissing(keys.Where(key => key.Needs is null));
        if (item.Children.Find(child => !Find(child.Name)!.AppliesIn(item)) is { } stray)
        {
            throw stray.Error($"{stray.Key} applies only {Find(stray.Name)!.Condition(item)}.");
        }

        RefuseMissing(keys.Where(key => key.AppliesIn(item)));

        void RefuseMissing(IEnumerable<KeyRule> candidates)
        {
            if (candidates.FirstOrDefault(key => key.IsRequiredIn(item) && item[key.Name] is null) is { } missing)
            {
                throw item.Error($"{item.KeyOf(missing.Name)} is missing; it must be {missing.Rule.Allowed}.");
            }
        }
    }

    private string Suggest(JsonItem stray, ObjectRule root)
    {
        // A key with a point in its name, written as a section.
        if (keys.FirstOrDefault(key => key.Name.StartsWith(stray.Name + ".", StringComparison.Ordinal)) is { } dotted)
        {
            return $"Write it as one key, such as \"{dotted.Name}\". The keys here are {KeyList}.";
        }

        string nearest = stray.Parent!.KeyOf(Words.Nearest(stray.Name!, keys.Select(key => key.Name)));
        string[] elsewhere = [.. root.KeysNamed(stray.Name!, "")];
        string guess = elsewhere.Length == 0 || elsewhere.Contains(nearest) ? nearest : Words.Alternatives(elsewhere);
        return $"Did you mean {guess}? The keys here are {KeyList}.";
    }

    /// <summary>Finds a key that was put in the wrong section.</summary>
    private IEnumerable<string> KeysNamed(string name, string prefix) => keys.SelectMany(key =>
        key.Name.Equals(name, StringComparison.OrdinalIgnoreCase) ? [prefix + key.Name]
        : key.Rule is ObjectRule section && prefix.Length == 0 ? section.KeysNamed(name, key.Name + ".")
        : []);
}
