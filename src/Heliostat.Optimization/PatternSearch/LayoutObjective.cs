using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>Scores a pattern's parameters. It keeps the best year, so that a cancelled search can answer at once. Thread-safe.</summary>
internal sealed class LayoutObjective(PatternGenerator generator, FieldEvaluator evaluator, Func<AnnualResult, Score> objective)
{
    private readonly Lock _lock = new();
    private (IReadOnlyList<double> Values, double Value, AnnualResult Year)? _best;

    public Score Score(IReadOnlyList<double> values, CancellationToken cancellationToken)
    {
        PatternLayout layout = generator.GenerateAt(values);
        if (!layout.IsFeasible)
        {
            return Optimizers.Score.Infeasible(-layout.Margin);
        }

        AnnualResult year = evaluator.EvaluateYear(layout.Field, null, cancellationToken);
        Score score = objective(year);
        lock (_lock)
        {
            if (score.IsFeasible && (_best is null || score.Value > _best.Value.Value))
            {
                _best = (values, score.Value, year);
            }
        }

        return score;
    }

    /// <summary>The kept year is another point's only after a parallel batch that tied or was cut short, or one that was scored elsewhere.</summary>
    public AnnualResult YearAt(IReadOnlyList<double> values) =>
        _best is { } best && best.Values.SequenceEqual(values) ? best.Year : evaluator.EvaluateYear(generator.GenerateAt(values).RequireField());
}
