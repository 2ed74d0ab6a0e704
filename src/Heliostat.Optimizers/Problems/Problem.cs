namespace Heliostat.Optimizers;

/// <summary>A function to maximize or minimize over a box, part of which may be infeasible.</summary>
public sealed record Problem
{
    /// <summary>The unknowns: at least one, each with its own name.</summary>
    public required IReadOnlyList<Variable> Variables { get; init => field = Checked([.. Require.NotNull(value)]); }

    /// <summary>Scores a point, given in the order of <see cref="Variables"/> and always inside their bounds. The same point must get the same score.</summary>
    public required Func<IReadOnlyList<double>, Score> Objective { get; init => field = Require.NotNull(value); }

    /// <summary>Default <see cref="Goal.Maximize"/>.</summary>
    public Goal Goal { get; init => field = Enum.IsDefined(value) ? value : throw Require.Refusal(nameof(Goal), value, $"Maximize or Minimize"); }

    /// <summary>The number of variables that are not fixed.</summary>
    internal int FreeCount => Variables.Count(variable => variable.Width > 0);

    /// <summary>Refuses a point of the wrong length or outside the box.</summary>
    internal double[] CheckedCopy(IReadOnlyList<double> point, string description)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (point.Count != Variables.Count)
        {
            throw Require.Refusal($"The number of values in {description}", point.Count, $"the number of variables, {Variables.Count}");
        }

        return [.. Variables.Select((variable, i) => Require.InRange(point[i], variable.Min, variable.Max, $"{variable.Name} in {description}"))];
    }

    /// <summary>A point as messages show it: "a = 6.7, b = 0.615".</summary>
    internal string Describe(IReadOnlyList<double> point) =>
        string.Join(", ", Variables.Select((variable, i) => FormattableString.Invariant($"{variable.Name} = {point[i]:G6}")));

    private static IReadOnlyList<Variable> Checked(IReadOnlyList<Variable> variables)
    {
        Require.AtLeast(variables.Count, 1, "The number of variables");
        var names = new HashSet<string>();
        foreach (Variable variable in variables)
        {
            if (!names.Add(Require.NotNull(variable, nameof(Variables)).Name))
            {
                throw new ArgumentException($"Two variables are called {variable.Name}; each must have its own name.");
            }
        }

        return variables;
    }
}
