namespace Heliostat.Optimizers;

/// <summary>Scores one point after another on the calling thread: right for an objective that is parallel inside, or not thread-safe.</summary>
public sealed record SequentialBatchEvaluator : IBatchEvaluator
{
    /// <inheritdoc />
    public IEnumerable<Score> Evaluate(Func<IReadOnlyList<double>, Score> objective, IReadOnlyList<IReadOnlyList<double>> points, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(objective);
        ArgumentNullException.ThrowIfNull(points);
        return points.Select(point =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return objective(point);
        });
    }
}
