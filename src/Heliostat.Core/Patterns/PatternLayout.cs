using System.Diagnostics.CodeAnalysis;

namespace Heliostat.Core;

/// <summary>What a pattern gave for one set of parameters: a legal field, or how far it is from one. Immutable.</summary>
public sealed class PatternLayout
{
    private readonly FormattableString? _problem;

    internal PatternLayout(Field field, double margin)
    {
        Field = field;
        Margin = margin;
    }

    internal PatternLayout(FormattableString problem, double margin)
    {
        _problem = problem;
        Margin = margin;
    }

    /// <summary>The field; null if it would break the spacing or the land cannot hold it.</summary>
    public Field? Field { get; }

    /// <summary>Whether there is a <see cref="Field"/>.</summary>
    [MemberNotNullWhen(true, nameof(Field))]
    [MemberNotNullWhen(false, nameof(Problem))]
    public bool IsFeasible => Field is not null;

    /// <summary>
    /// The signed distance from the edge of feasibility, from −1 to 0.5: negative exactly when there is no field.
    /// Near 0 and above, it is the closest pair's distance over the least spacing, minus 1; or, if the land runs out,
    /// minus the share of heliostats without a place. Farther below 0 it flattens, but still falls as things get worse.
    /// </summary>
    public double Margin { get; }

    /// <summary>Why there is no field, in a sentence for a user; null if there is one.</summary>
    public string? Problem => _problem is null ? null : FormattableString.Invariant(_problem);

    /// <summary>The field, for a caller that cannot go on without one.</summary>
    /// <exception cref="InvalidInputException">There is none; the message is <see cref="Problem"/>.</exception>
    public Field RequireField() => IsFeasible ? Field : throw new InvalidInputException(Problem);
}
