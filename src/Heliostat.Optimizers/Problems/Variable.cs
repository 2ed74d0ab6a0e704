namespace Heliostat.Optimizers;

/// <summary>One continuous unknown of a <see cref="Problem"/>, with its bounds. Both bounds are allowed values.</summary>
public sealed record Variable
{
    /// <summary>Keeps a range's width finite.</summary>
    private const double MaxMagnitude = 1e300;

    /// <summary>Creates a variable. Equal bounds fix it, and no optimizer spends evaluations on it.</summary>
    /// <param name="name">What messages and results call it.</param>
    /// <param name="min">The least value.</param>
    /// <param name="max">The greatest value.</param>
    /// <exception cref="ArgumentException">The name is blank, or the bounds are not finite or not in order.</exception>
    public Variable(string name, double min, double max)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = string.IsNullOrWhiteSpace(name) ? throw new ArgumentException("A variable's name is blank; it must have one.") : name;
        Min = Require.InRange(min, -MaxMagnitude, MaxMagnitude, $"The lower bound of {name}");
        Max = Require.InRange(max, -MaxMagnitude, MaxMagnitude, $"The upper bound of {name}");
        if (max < min)
        {
            throw Require.Refusal($"The upper bound of {name}", max, $"at least its lower bound, {min}");
        }
    }

    /// <summary>What messages and results call it.</summary>
    public string Name { get; }

    /// <summary>The least value.</summary>
    public double Min { get; }

    /// <summary>The greatest value.</summary>
    public double Max { get; }

    /// <summary>The spacing of <see cref="GridSearch"/> along this variable, or null to let the grid choose.</summary>
    public double? GridStep { get; init => field = value is { } step ? Require.Positive(step) : null; }

    /// <summary>The largest mutation of <see cref="MicraGA"/> in its first cycle, or null for a quarter of the range.</summary>
    public double? MutationWidth { get; init => field = value is { } width ? Require.Positive(width) : null; }

    internal double Width => Max - Min;
}
