using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>One plant's evaluators by sampling, so that each year is prepared once.</summary>
internal sealed class YearEvaluators(Plant plant, EvaluationOptions options)
{
    private readonly Dictionary<Sampling, FieldEvaluator> _evaluators = [];

    public FieldEvaluator For(Sampling sampling) => _evaluators.TryGetValue(sampling, out FieldEvaluator? known)
        ? known
        : _evaluators[sampling] = new FieldEvaluator(plant, options with { Sampling = sampling });
}
