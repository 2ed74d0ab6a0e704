namespace Heliostat.Optimizers;

/// <summary>
/// A search method. Call it through <see cref="Optimizer.Optimize"/>, which does the counting, the progress, the
/// cancellation and the result, so that an implementation only chooses points.
/// </summary>
public interface IOptimizer
{
    /// <summary>A short name for results, such as <c>uego</c>.</summary>
    string Name { get; }

    /// <summary>The most evaluations to use when the caller sets no <see cref="SearchOptions.MaxEvaluations"/>.</summary>
    /// <param name="problem">The problem about to be searched.</param>
    int DefaultEvaluations(Problem problem);

    /// <summary>
    /// Chooses points and evaluates them through the session, which keeps the best. At least one variable is not fixed.
    /// It may pass the session to other optimizers, each of which starts from the best point so far and may use all the evaluations that remain.
    /// </summary>
    /// <param name="session">The search in progress. It ends this call, by an exception, when the evaluations run out or the caller cancels.</param>
    /// <returns>Why the method ended of its own accord.</returns>
    StopReason Search(SearchSession session);
}
