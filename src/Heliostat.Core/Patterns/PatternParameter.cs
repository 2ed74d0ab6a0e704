namespace Heliostat.Core;

/// <summary>One parameter of a pattern, and the range in which a search looks for it. Immutable.</summary>
public sealed record PatternParameter
{
    /// <summary>Creates a parameter.</summary>
    /// <param name="name">Its name in project files and results.</param>
    /// <param name="min">The least value that a search tries.</param>
    /// <param name="max">The greatest, above <paramref name="min"/>.</param>
    /// <exception cref="InvalidInputException">The name is blank, or the range is empty or not finite.</exception>
    public PatternParameter(string name, double min, double max)
    {
        Name = string.IsNullOrWhiteSpace(name) ? throw new InvalidInputException("A pattern parameter's name is blank; it must have one.") : name;
        Min = Check.Finite(min, "The least value of " + name);
        Max = max > min && double.IsFinite(max)
            ? max
            : Check.Refuse("The greatest value of " + name, max, FormattableString.Invariant($"a finite number above {min}"));
        Default = min / 2 + max / 2;
    }

    /// <summary>Its name in project files and results.</summary>
    public string Name { get; }

    /// <summary>The least value that a search tries.</summary>
    public double Min { get; }

    /// <summary>The greatest value that a search tries.</summary>
    public double Max { get; }

    /// <summary>The step of a grid search. Null, the default, leaves it to the search.</summary>
    public double? GridStep { get; init => field = value is { } step ? Check.Positive(step, "The grid step of " + Name) : null; }

    /// <summary>The value when none is given, within the range. Default: its middle.</summary>
    public double Default { get; init => field = Check.InRange(value, Min, Max, "The default of " + Name); }

    /// <summary>The value that packs heliostats closest, if this parameter sets their density.</summary>
    internal double? Densest { get; init; }

    /// <summary>The largest mutation of a genetic search, where a source fixes one.</summary>
    internal double? MutationWidth { get; init; }
}
