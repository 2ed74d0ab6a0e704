namespace Heliostat.Optimizers;

/// <summary>Scores several points at once. The objective must be thread-safe. A search gives the same result as it does sequentially.</summary>
public sealed record ParallelBatchEvaluator : IBatchEvaluator
{
    /// <summary>The most points in work at one time, from 1 to 1,024. Default: one for each processor.</summary>
    public int Threads { get; init => field = Require.InRange(value, 1, 1024); } = Math.Min(Environment.ProcessorCount, 1024);

    /// <inheritdoc />
    public IEnumerable<Score> Evaluate(Func<IReadOnlyList<double>, Score> objective, IReadOnlyList<IReadOnlyList<double>> points, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(objective);
        ArgumentNullException.ThrowIfNull(points);
        return points.Count == 1 || Threads == 1
            ? new SequentialBatchEvaluator().Evaluate(objective, points, cancellationToken)
            : InOrder(objective, points, cancellationToken);
    }

    private IEnumerable<Score> InOrder(Func<IReadOnlyList<double>, Score> objective, IReadOnlyList<IReadOnlyList<double>> points, CancellationToken cancellationToken)
    {
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Threads).ConcurrentScheduler;
        Task<Score>[] tasks = [.. points.Select(point => Task.Factory.StartNew(() => objective(point), abandoned.Token, TaskCreationOptions.DenyChildAttach, scheduler))];
        try
        {
            foreach (Task<Score> task in tasks)
            {
                yield return task.GetAwaiter().GetResult();
            }
        }
        finally
        {
            // No call of the objective outlives its batch. The first failure is already on its way to the caller.
            abandoned.Cancel();
            Task.WhenAll((IEnumerable<Task>)tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
