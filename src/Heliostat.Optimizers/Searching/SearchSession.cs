using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;

namespace Heliostat.Optimizers;

/// <summary>One search in progress, as an <see cref="IOptimizer"/> sees it. Not thread-safe: evaluate a batch instead.</summary>
public sealed class SearchSession
{
    /// <summary>Bounds the memory of methods that offer millions of points at once.</summary>
    internal const int MaxBatchSize = 4096;

    private readonly IBatchEvaluator _batchEvaluator;
    private readonly IProgress<SearchProgress>? _progress;
    private readonly CancellationToken _cancellationToken;
    private readonly List<Candidate> _history = [];

    /// <summary>The count at which the running stage ends.</summary>
    private int _limit;

    /// <summary>The count by which the whole search will have ended, for progress reports. It only falls.</summary>
    private int _end;

    /// <summary>The method after which nothing more will run, as far as that is known.</summary>
    private IOptimizer _last;

    internal SearchSession(IOptimizer optimizer, Problem problem, SearchOptions options, int maxEvaluations, IProgress<SearchProgress>? progress, CancellationToken cancellationToken)
    {
        Problem = problem;
        Cube = new UnitCube(problem.Variables);
        Random = new Xoshiro256StarStar(options.Seed, threadSafe: false);
        _batchEvaluator = options.BatchEvaluator;
        _limit = _end = maxEvaluations;
        _last = optimizer;
        _progress = progress;
        _cancellationToken = cancellationToken;
    }

    /// <summary>The problem. Score its points through <see cref="Evaluate(IReadOnlyList{double})"/>, so that they count.</summary>
    public Problem Problem { get; }

    /// <summary>The seeded source of all the search's randomness.</summary>
    public Random Random { get; }

    /// <summary>How many more points the running optimizer may evaluate.</summary>
    public int RemainingEvaluations => _limit - Evaluations;

    /// <summary>The best point so far, earlier stages included, which may be infeasible; null before the first.</summary>
    public Candidate? Best { get; private set; }

    internal UnitCube Cube { get; }

    internal int Evaluations { get; private set; }

    internal int InfeasibleEvaluations { get; private set; }

    internal IReadOnlyList<Candidate> History => _history;

    internal IReadOnlyList<Species> Species { get; set; } = [];

    internal Landscape? Landscape { get; set; }

    /// <summary>Scores one point.</summary>
    /// <param name="point">A value for each variable, inside its bounds.</param>
    /// <exception cref="OperationCanceledException">The evaluations have run out, or the caller has cancelled. Let it pass.</exception>
    public Candidate Evaluate(IReadOnlyList<double> point) => EvaluateBatch([point])[0];

    /// <summary>Scores independent points, perhaps in parallel.</summary>
    /// <param name="points">Each has a value for each variable, inside its bounds.</param>
    /// <returns>The points with their scores, in the same order.</returns>
    /// <exception cref="OperationCanceledException">The evaluations have run out, or the caller has cancelled. Let it pass: the points scored until then count.</exception>
    public IReadOnlyList<Candidate> EvaluateBatch(IEnumerable<IReadOnlyList<double>> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return [.. Stream(points.Select(point => Problem.CheckedCopy(point, "a point that the optimizer chose")))];
    }

    internal Candidate EvaluateUnit(Vector<double> unit) => EvaluateUnits([unit])[0];

    internal List<Candidate> EvaluateUnits(IEnumerable<Vector<double>> units) => [.. Stream(units.Select(Cube.ToPoint))];

    /// <summary>Yields each point as it is scored, so that a method can keep what a stopped batch had finished.</summary>
    internal IEnumerable<Candidate> Stream(IEnumerable<double[]> points)
    {
        foreach (double[][] chunk in points.Chunk(MaxBatchSize))
        {
            _cancellationToken.ThrowIfCancellationRequested();
            IReadOnlyList<double>[] batch = [.. chunk.Take(RemainingEvaluations).Select(Array.AsReadOnly)];
            int scored = 0;
            foreach (Score score in batch.Length == 0 ? [] : _batchEvaluator.Evaluate(Problem.Objective, batch, _cancellationToken))
            {
                yield return Record(scored < batch.Length ? batch[scored++] : throw WrongScoreCount(), score);
            }

            if (scored < chunk.Length)
            {
                _cancellationToken.ThrowIfCancellationRequested();
                throw scored < batch.Length ? WrongScoreCount() : new EvaluationsSpentException();
            }
        }
    }

    /// <summary>Runs part of a search on at most so many of the remaining evaluations.</summary>
    internal StopReason RunStage(int maxEvaluations, Func<StopReason> stage)
    {
        int outerLimit = _limit;
        _limit -= Math.Max(0, RemainingEvaluations - maxEvaluations);
        try
        {
            return RemainingEvaluations > 0 ? stage() : StopReason.EvaluationLimit;
        }
        catch (EvaluationsSpentException)
        {
            return StopReason.EvaluationLimit;
        }
        finally
        {
            _limit = outerLimit;
        }
    }

    /// <summary>Lets progress reports show the true end, if no other method can follow this one. The budget stays as it is.</summary>
    internal void NeedOnly(IOptimizer method, int evaluations)
    {
        if (ReferenceEquals(method, _last))
        {
            _end = Evaluations + Math.Min(evaluations, RemainingEvaluations);
        }
    }

    /// <summary>Says that a method will end when the one that it is about to call does.</summary>
    internal void EndsWith(IOptimizer method, IOptimizer called) => _last = ReferenceEquals(method, _last) ? called : _last;

    internal Vector<double> RandomUnit() => CreateVector.Dense(Cube.Dimension, _ => Random.NextDouble());

    internal Vector<double> RandomGaussian() => CreateVector.Dense(Cube.Dimension, _ => Normal.Sample(Random, 0, 1));

    private Candidate Record(IReadOnlyList<double> point, Score score)
    {
        if (!double.IsFinite(score.Value))
        {
            throw Require.Refusal($"The objective at {Problem.Describe(point)}", score.Value, $"a finite number, or the point must be scored as infeasible");
        }

        var candidate = new Candidate(point, Cube.ToUnit(point), score, Problem.Goal, ++Evaluations);
        InfeasibleEvaluations += score.IsFeasible ? 0 : 1;
        if (Best is null || candidate.IsBetterThan(Best))
        {
            Best = candidate;
            if (score.IsFeasible)
            {
                _history.Add(candidate);
            }
        }

        _progress?.Report(new SearchProgress { Evaluations = Evaluations, MaxEvaluations = _end, Best = _history.LastOrDefault() });
        return candidate;
    }

    private InvalidOperationException WrongScoreCount() =>
        new($"{_batchEvaluator.GetType().Name} must return exactly one score for each point.");

    /// <summary>Unwinds a method from wherever its evaluations ran out, so that no loop has to check.</summary>
    private sealed class EvaluationsSpentException() : OperationCanceledException("The search has used all its evaluations.");
}
