using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A number in a range. Where the library has a <see cref="Check"/> for it, that check alone states the range.</summary>
internal sealed class NumberRule : ValueRule
{
    private readonly Func<double, (NumberRange Range, string Hint)?> _refusalOf;

    /// <summary>For a number that only a project file limits.</summary>
    public NumberRule(NumberRange range) => _refusalOf = value => range.Contains(value) ? null : (range, "");

    /// <summary>For a number that the library checks.</summary>
    /// <param name="use">Gives the number to the library. Its result is dropped.</param>
    public NumberRule(Func<double, object?> use) => _refusalOf = value =>
    {
        try
        {
            use(value);
            return null;
        }
        catch (InvalidInputException refusal)
        {
            // A refusal for another reason is left to the reading, which passes on the library's own words.
            return refusal.AllowedRange is { } range ? (range, refusal.Hint) : null;
        }
    };

    public bool IsWhole { get; init; }

    /// <summary>Learned from a refusal, so only messages and the schema ask for it.</summary>
    public NumberRange Range => _refusalOf(double.NegativeInfinity)?.Range ?? throw new InvalidOperationException("The library checks no range for this number.");

    public override string Allowed => Range is var range && range.Min == range.Max
        ? FormattableString.Invariant($"the number {range.Min}")
        : $"{(IsWhole ? "a whole number" : "a number")} {range}".TrimEnd();

    public override bool Accepts(JsonItem item) =>
        item is { Kind: JsonValueKind.Number, Number: var value }
        && double.IsFinite(value) && (!IsWhole || value == (int)value) && _refusalOf(value) is null;

    public override string Hint(JsonItem item) =>
        item.Kind == JsonValueKind.String && item.Text.Any(char.IsAsciiDigit) ? " Write it with a decimal point, and without quotes or a unit."
        : item.Kind == JsonValueKind.Number ? _refusalOf(item.Number)?.Hint ?? ""
        : "";

    public override JsonObject Schema()
    {
        var (min, max, excludesMin) = Range;
        var schema = new JsonObject { ["type"] = IsWhole ? "integer" : "number" };
        if (min != double.MinValue)
        {
            schema[excludesMin ? "exclusiveMinimum" : "minimum"] = min;
        }

        if (max != double.MaxValue)
        {
            schema["maximum"] = max;
        }

        return schema;
    }
}
