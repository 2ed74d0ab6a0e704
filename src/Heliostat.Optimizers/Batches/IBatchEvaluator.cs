namespace Heliostat.Optimizers;

/// <summary>Scores a set of independent points. Every evaluation of a search goes through it, so threads or a cluster belong here.</summary>
public interface IBatchEvaluator
{
    /// <summary>Scores each point.</summary>
    /// <param name="objective">The problem's objective.</param>
    /// <param name="points">At least one point.</param>
    /// <param name="cancellationToken">Stops the batch.</param>
    /// <returns>One score for each point, in their order. Scores that are yielded before a cancellation still count.</returns>
    IEnumerable<Score> Evaluate(Func<IReadOnlyList<double>, Score> objective, IReadOnlyList<IReadOnlyList<double>> points, CancellationToken cancellationToken);
}
