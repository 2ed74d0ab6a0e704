namespace Heliostat.Optimizers;

/// <summary>
/// Optimizers run one after another, typically a global search and then a local finish. Methods that start from a point
/// start from the best so far. The stages share the budget in proportion to their own limits or defaults, and what one leaves passes on.
/// </summary>
public sealed class OptimizerChain : IOptimizer
{
    /// <summary>Creates a chain.</summary>
    /// <param name="stages">At least one, in order.</param>
    /// <exception cref="ArgumentException">There is no stage.</exception>
    public OptimizerChain(params IEnumerable<Stage> stages)
    {
        ArgumentNullException.ThrowIfNull(stages);
        Stages = [.. stages.Select(stage => Require.NotNull(stage, nameof(stages)))];
        Require.AtLeast(Stages.Count, 1, "The number of stages");
    }

    /// <summary>The stages, in order.</summary>
    public IReadOnlyList<Stage> Stages { get; }

    /// <summary>The stages' names, joined by <c>+</c>.</summary>
    public string Name => string.Join('+', Stages.Select(stage => stage.Optimizer.Name));

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => int.CreateSaturating(Weights(problem).Sum());

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        long[] weights = Weights(session.Problem);
        StopReason reason = StopReason.Completed;
        for (int i = 0; i < Stages.Count; i++)
        {
            Stage stage = Stages[i];
            if (i == Stages.Count - 1)
            {
                session.EndsWith(this, stage.Optimizer);
            }

            int share = (int)Math.Max(1, session.RemainingEvaluations * weights[i] / weights[i..].Sum());
            reason = session.RunStage(Math.Min(share, stage.MaxEvaluations ?? share), () => stage.Optimizer.Search(session));
        }

        return reason;
    }

    private long[] Weights(Problem problem) =>
        [.. Stages.Select(stage => (long)Math.Max(1, stage.MaxEvaluations ?? stage.Optimizer.DefaultEvaluations(problem)))];
}
