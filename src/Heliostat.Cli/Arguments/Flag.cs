using System.CommandLine;
using System.Globalization;
using Heliostat.Core;

namespace Heliostat.Cli;

/// <summary>
/// An option whose values stay text until a command asks for them. The parser's own conversions follow the locale and
/// let NaN through, so that "37,5" could become 375.
/// </summary>
internal sealed class Flag : Option<string[]>
{
    /// <param name="name">With its dashes.</param>
    /// <param name="valueNames">What help calls its values, with a space between them.</param>
    /// <param name="description">For help.</param>
    public Flag(string name, string valueNames, string description)
        : base(name)
    {
        int count = valueNames.Split(' ').Length;
        Arity = new ArgumentArity(count, count);
        AllowMultipleArgumentsPerToken = count > 1;
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)];
        HelpName = valueNames;
        Description = description;
    }

    public bool IsIn(ParseResult parsed) => parsed.GetResult(this) is not null;

    public string? Text(ParseResult parsed, int index = 0) => parsed.GetResult(this)?.Tokens[index].Value;

    public double? Number(ParseResult parsed, double min, double max, int index = 0) =>
        Parse(parsed, index, value => value >= min && value <= max, $"a number from {min} to {max}, with a point for decimals");

    /// <summary>Takes 1e6 too.</summary>
    public long? Whole(ParseResult parsed, long min, long max, int index = 0) =>
        (long?)Parse(parsed, index, value => value >= min && value <= max && double.IsInteger(value), $"a whole number from {min} to {max}");

    public T? Choice<T>(ParseResult parsed)
        where T : struct, Enum =>
        Text(parsed) is { } text ? Words.Choose<T>(Name, text) : null;

    public InvalidInputException Refuse(ParseResult parsed, string allowed, int index = 0)
    {
        string subject = Arity.MaximumNumberOfValues > 1 ? $"The {HelpName!.Split(' ')[index]} of {Name}" : Name;
        return new InvalidInputException($"{subject} is \"{Text(parsed, index)}\"; it must be {allowed}.");
    }

    private double? Parse(ParseResult parsed, int index, Func<double, bool> isAllowed, FormattableString allowed) =>
        Text(parsed, index) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && isAllowed(value) ? value
        : throw Refuse(parsed, FormattableString.Invariant(allowed), index);
}
