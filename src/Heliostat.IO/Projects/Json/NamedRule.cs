using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>An object whose keys are names of the user's choice, each with a value of one form.</summary>
/// <param name="entry">What each value may be.</param>
/// <param name="example">One entry, for messages.</param>
internal sealed class NamedRule(ValueRule entry, string example) : ValueRule
{
    private const int MaxEntries = 1000;
    private const int LongestName = 60;

    public ValueRule Entry => entry;

    public override string Allowed => FormattableString.Invariant($"an object with 1 to {MaxEntries:N0} named entries, such as {{{example}}}");

    public override bool Accepts(JsonItem item) => item is { Kind: JsonValueKind.Object, Children.Count: > 0 and <= MaxEntries };

    public override void CheckChildren(JsonItem item)
    {
        foreach (JsonItem child in item.Children)
        {
            // Layout cells are trimmed and compared in any letter case, and there # begins a number.
            if (child.Name is not { Length: > 0 and <= LongestName } name || name != name.Trim() || name[0] == '#' || name.Any(char.IsControl))
            {
                throw child.Error(FormattableString.Invariant(
                    $"{item.Key} has the name \"{JsonItem.Shorten(child.Name!)}\"; a name has 1 to {LongestName} characters, no space at either end, and no # in front."));
            }

            if (item.Children.First(other => name.Equals(other.Name, StringComparison.OrdinalIgnoreCase)) is var first && first != child)
            {
                throw child.Error(FormattableString.Invariant($"{child.Key} is given twice, here and on line {first.Line}; each needs a name of its own."));
            }

            if (!entry.Accepts(child) && (entry as ObjectRule)?.Find(name) is not null)
            {
                throw child.Error($"{child.Key} needs a name around it: {item.Key} must be {Allowed}.");
            }

            entry.Check(child);
        }
    }

    public override JsonObject Schema() => new() { ["type"] = "object", ["minProperties"] = 1, ["maxProperties"] = MaxEntries, ["additionalProperties"] = entry.Schema() };
}
