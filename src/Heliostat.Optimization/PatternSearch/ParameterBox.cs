using Heliostat.Core;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>A pattern's parameters as an optimizer's variables, with a user's bounds in place of the pattern's.</summary>
internal sealed class ParameterBox
{
    private readonly PatternGenerator _generator;

    public ParameterBox(PatternGenerator generator, IReadOnlyList<Variable> bounds)
    {
        _generator = generator;
        Check.AtLeast(generator.Parameters.Count, 1, $"The number of parameters to search in the pattern {generator.Pattern.Name}");
        CheckNames(bounds.Select(bound => bound.Name), "bounds");
        Variables = [.. generator.Parameters.Select(parameter =>
        {
            Variable variable = bounds.FirstOrDefault(bound => bound.Name == parameter.Name) ?? new Variable(parameter.Name, parameter.Min, parameter.Max);
            return variable with { GridStep = variable.GridStep ?? parameter.GridStep, MutationWidth = variable.MutationWidth ?? parameter.MutationWidth };
        })];
    }

    public IReadOnlyList<Variable> Variables { get; }

    public double[] PointOf(IReadOnlyDictionary<string, double> start)
    {
        CheckNames(start.Keys, "start");
        return [.. Variables.Zip(_generator.Parameters, (variable, parameter) => start.TryGetValue(variable.Name, out double value)
            ? Check.InRange(value, variable.Min, variable.Max, $"The start's {variable.Name}")
            : Math.Clamp(parameter.Default, variable.Min, variable.Max))];
    }

    private void CheckNames(IEnumerable<string> names, string place)
    {
        string[] known = [.. _generator.Parameters.Select(parameter => parameter.Name)];
        foreach ((string name, int count) in names.CountBy(name => name))
        {
            if (!known.Contains(name))
            {
                Check.Refuse($"A name in the {place}", name, $"a parameter of the pattern {_generator.Pattern.Name}: {string.Join(", ", known)}");
            }

            if (count > 1)
            {
                Check.Refuse($"The number of {place} for {name}", count, "1");
            }
        }
    }
}
