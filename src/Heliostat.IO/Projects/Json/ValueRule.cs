using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>What a JSON value may be. One rule both checks a file and writes the schema, so the two cannot drift apart.</summary>
internal abstract class ValueRule
{
    /// <summary>Completes "it must be ...".</summary>
    public abstract string Allowed { get; }

    /// <summary>Whether the value has the right form. Its children are left to <see cref="CheckChildren"/>.</summary>
    public abstract bool Accepts(JsonItem item);

    public abstract JsonObject Schema();

    public void Check(JsonItem item)
    {
        if (!Accepts(item))
        {
            throw item.Refuse(Allowed, Hint(item));
        }

        CheckChildren(item);
    }

    public virtual void CheckChildren(JsonItem item)
    {
    }

    public virtual string Hint(JsonItem item) => "";
}

internal sealed class FlagRule : ValueRule
{
    public override string Allowed => "true or false";

    public override bool Accepts(JsonItem item) => item.Kind is JsonValueKind.True or JsonValueKind.False;

    public override JsonObject Schema() => new() { ["type"] = "boolean" };
}

internal sealed class TextRule(string meaning) : ValueRule
{
    public static TextRule FilePath { get; } = new("a file's path");

    public override string Allowed => meaning + " in quotes";

    public override bool Accepts(JsonItem item) =>
        item.Kind == JsonValueKind.String && !string.IsNullOrWhiteSpace(item.Text) && !item.Text.Any(char.IsControl);

    // "data\new.csv" is valid JSON, with a line break in it.
    public override string Hint(JsonItem item) => item.Text.Any(char.IsControl) ? " JSON reads \\ as an escape; write / or \\\\ in a path." : "";

    public override JsonObject Schema() => new() { ["type"] = "string", ["minLength"] = 1 };
}

internal class ChoiceRule(params string[] words) : ValueRule
{
    public IReadOnlyList<string> Choices => words;

    public override string Allowed => Words.Alternatives(words.Select(word => $"\"{word}\""));

    public override bool Accepts(JsonItem item) => words.Any(item.Is);

    public override JsonObject Schema() => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };
}

/// <summary>Words, each with what it stands for.</summary>
internal sealed class ChoiceRule<T>(params (string Word, T Meaning)[] choices) : ChoiceRule([.. choices.Select(choice => choice.Word)])
{
    public T MeaningOf(JsonItem item) => choices.First(choice => item.Is(choice.Word)).Meaning;

    public string WordFor(T meaning) => choices.First(choice => Equals(choice.Meaning, meaning)).Word;
}

internal sealed class ListRule(ValueRule element, int minCount, int? maxCount, string allowed) : ValueRule
{
    /// <summary>Tells this list from another form of list that the same key takes.</summary>
    public Func<JsonItem, bool>? Recognizes { get; init; }

    public override string Allowed => allowed;

    public override bool Accepts(JsonItem item) =>
        item.Kind == JsonValueKind.Array && item.Children.Count >= minCount && !(item.Children.Count > maxCount) && Recognizes?.Invoke(item) != false;

    public override void CheckChildren(JsonItem item) => item.Children.ForEach(element.Check);

    public override JsonObject Schema()
    {
        var schema = new JsonObject { ["type"] = "array", ["items"] = element.Schema(), ["minItems"] = minCount };
        if (maxCount is { } most)
        {
            schema["maxItems"] = most;
        }

        return schema;
    }
}

internal sealed class AnyOfRule(params ValueRule[] forms) : ValueRule
{
    public override string Allowed => string.Join(", or ", forms.Select(form => form.Allowed));

    public override bool Accepts(JsonItem item) => forms.Any(form => form.Accepts(item));

    public override void CheckChildren(JsonItem item) => forms.First(form => form.Accepts(item)).CheckChildren(item);

    public override string Hint(JsonItem item) => forms.Select(form => form.Hint(item)).FirstOrDefault(hint => hint.Length > 0, "");

    public override JsonObject Schema() => new() { ["anyOf"] = new JsonArray([.. forms.Select(form => form.Schema())]) };
}
