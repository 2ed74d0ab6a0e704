namespace Heliostat.Optimizers;

/// <summary>Pure random search, the PRS of Cruz et al. 2018: spends every evaluation on a uniform point of the box. By default 1,250 of them.</summary>
public sealed record RandomSearch : IOptimizer
{
    /// <summary><c>random</c>.</summary>
    public string Name => "random";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 1250;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        while (session.RemainingEvaluations > 0)
        {
            int count = Math.Min(session.RemainingEvaluations, SearchSession.MaxBatchSize);
            session.EvaluateUnits(Enumerable.Range(0, count).Select(_ => session.RandomUnit()));
        }

        return StopReason.EvaluationLimit;
    }
}
