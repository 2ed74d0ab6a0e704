namespace Heliostat.Optimizers;

/// <summary>Runs any optimizer, and finds the built-in ones by name.</summary>
public static class Optimizer
{
    private static readonly IOptimizer[] BuiltIn =
        [new MultiStart(), new Uego(), new MicraGA(), new RandomSearch(), new GridSearch(), new Sass(), new CmaEs(), new LocalSearch()];

    /// <summary>The method to use without a reason for another.</summary>
    public static IOptimizer Default => BuiltIn[0];

    /// <summary>The names that <see cref="FromName"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. BuiltIn.Select(optimizer => optimizer.Name)];

    /// <summary>A built-in optimizer with its default settings, for command lines and settings files.</summary>
    /// <param name="name">One of <see cref="Names"/> in any letter case, or several joined by <c>+</c> to chain them, as in <c>uego+local</c>.</param>
    /// <exception cref="ArgumentException">There is no such optimizer.</exception>
    public static IOptimizer FromName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        IOptimizer[] stages = [.. name.Split('+', StringSplitOptions.TrimEntries).Select(part =>
            BuiltIn.FirstOrDefault(optimizer => optimizer.Name.Equals(part, StringComparison.OrdinalIgnoreCase))
            ?? throw Require.Refusal("The optimizer", $"'{name}'", $"one of {string.Join(", ", Names)}, or several joined by +"))];
        return stages.Length == 1 ? stages[0] : new OptimizerChain(stages.Select(stage => new Stage(stage)));
    }

    /// <summary>Searches a problem's box for its best feasible point.</summary>
    /// <param name="optimizer">The method.</param>
    /// <param name="problem">The box and the objective.</param>
    /// <param name="options">The seed, the budget and the rest; null for the defaults.</param>
    /// <param name="progress">Told of each evaluation.</param>
    /// <param name="cancellationToken">Ends the search, which then returns its best so far.</param>
    /// <exception cref="NoFeasiblePointException">No point that was tried is feasible.</exception>
    /// <exception cref="ArgumentException">The start is outside the box, the method does not suit the problem, or the objective returned NaN or infinity.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled before it had a feasible point.</exception>
    public static SearchResult Optimize(
        this IOptimizer optimizer,
        Problem problem,
        SearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new SearchOptions();
        double[]? start = options.Start is null ? null : problem.CheckedCopy(options.Start, "the start");
        int budget = options.MaxEvaluations ?? DefaultBudget(optimizer, problem, start is null ? 0 : 1);
        var session = new SearchSession(optimizer, problem, options, budget, progress, cancellationToken);

        StopReason reason;
        try
        {
            reason = Run(optimizer, session, start);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested && session.History.Count > 0)
        {
            reason = StopReason.Cancelled;
        }

        Candidate best = session.Best ?? throw new InvalidOperationException($"The optimizer '{optimizer.Name}' evaluated no point.");
        return best.Score.IsFeasible
            ? new SearchResult(optimizer.Name, session, reason)
            : throw new NoFeasiblePointException(problem, session.Evaluations, best);
    }

    private static int DefaultBudget(IOptimizer optimizer, Problem problem, int startEvaluations) =>
        problem.FreeCount == 0
            ? 1
            : int.CreateSaturating((long)Require.AtLeast(optimizer.DefaultEvaluations(problem), 1, $"The default budget of '{optimizer.Name}'") + startEvaluations);

    private static StopReason Run(IOptimizer optimizer, SearchSession session, double[]? start)
    {
        if (session.Cube.Dimension == 0)
        {
            session.Evaluate([.. session.Problem.Variables.Select(variable => variable.Min)]);
            return StopReason.Completed;
        }

        if (start is not null)
        {
            session.Evaluate(start);
        }

        return session.RunStage(int.MaxValue, () => optimizer.Search(session));
    }
}
