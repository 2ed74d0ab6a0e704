using CsCheck;
using MathNet.Numerics;

namespace Heliostat.Optimizers.Tests;

/// <summary>What holds for every built-in method and for chains of them.</summary>
[TestFixtureSource(nameof(Names))]
public class EveryOptimizerTests(string name)
{
    private readonly IOptimizer _optimizer = Optimizer.FromName(name);

    private static IEnumerable<string> Names => [.. Optimizer.Names, "uego+local", "random+micraga"];

    [Test]
    public void The_result_accounts_for_every_evaluation()
    {
        Problem disc = TestProblems.Named("disc");
        List<IReadOnlyList<double>> log = [];
        List<SearchProgress> reports = [];

        SearchResult result = _optimizer.Optimize(disc.Logged(log), new() { MaxEvaluations = 200 }, new Reporter(reports.Add));

        Score[] scores = [.. log.Select(disc.Objective)];
        result.OptimizerName.Should().Be(name);
        result.Evaluations.Should().Be(log.Count).And.BeLessThanOrEqualTo(200);
        result.InfeasibleEvaluations.Should().Be(scores.Count(score => !score.IsFeasible));
        result.Value.Should().Be(scores.Where(score => score.IsFeasible).Min(score => score.Value));
        result.History.Select(step => step.Score.Value).Should().BeInDescendingOrder().And.OnlyHaveUniqueItems();
        result.History.Should().OnlyContain(step => log[step.Evaluation - 1].SequenceEqual(step.Point));
        reports.Select(report => report.Evaluations).Should().Equal(Enumerable.Range(1, log.Count));
        reports.Should().OnlyContain(report => report.Evaluations <= report.MaxEvaluations && report.MaxEvaluations <= 200);
        reports[^1].Best.Should().BeSameAs(result.History[^1]);
    }

    /// <summary>Math.NET hands some calls to the thread pool however short the vector, as InfinityNorm, and they wait there for a free core.</summary>
    [Test]
    [NonParallelizable]
    public void Its_own_arithmetic_stays_on_the_calling_thread()
    {
        var closed = new ConcurrentExclusiveSchedulerPair();
        closed.Complete();
        (TaskScheduler usual, Control.TaskScheduler) = (Control.TaskScheduler, closed.ConcurrentScheduler);
        try
        {
            _optimizer.Invoking(optimizer => optimizer.Optimize(TestProblems.Named("disc"), new() { MaxEvaluations = 400 })).Should().NotThrow();
        }
        finally
        {
            Control.TaskScheduler = usual;
        }
    }

    [Test]
    public void It_leaves_all_that_it_did_not_spend_to_whatever_its_caller_runs_next()
    {
        const int Budget = 3000;
        List<SearchProgress> reports = [];
        var both = new Sequence(_optimizer, new RandomSearch());

        SearchResult result = both.Optimize(TestProblems.Named("parabola"), new() { MaxEvaluations = Budget }, new Reporter(reports.Add));

        result.Evaluations.Should().Be(Budget);
        reports.Should().OnlyContain(report => report.MaxEvaluations == Budget);
    }

    [Test]
    public void With_no_evaluations_left_it_keeps_what_others_found()
    {
        Problem himmelblau = TestProblems.Named("himmelblau");
        var options = new SearchOptions { MaxEvaluations = 600 };
        IOptimizer[] earlier = [new GridSearch { PointsPerAxis = 3 }, new Uego(), new RandomSearch()];

        SearchResult before = new Sequence(earlier).Optimize(himmelblau, options);
        SearchResult after = new Sequence([.. earlier, _optimizer]).Optimize(himmelblau, options);

        after.Landscape!.ScoreAt(2, 2).Should().NotBeNull().And.Be(before.Landscape!.ScoreAt(2, 2));
        after.Species.Select(one => (one.Center.Evaluation, one.Radius)).Should().HaveCountGreaterThan(1).And.Equal(before.Species.Select(one => (one.Center.Evaluation, one.Radius)));
    }

    [Test]
    public void Any_box_budget_and_scale_is_respected()
    {
        var variables = Gen.Select(Gen.Double[-1e6, 1e6], OneOf(0, 1e-9, 0.3, 1e5)).Array[1, 4];
        Gen.Select(variables, Gen.Int[1, 80], Gen.Int, OneOf(0, 1e-300, 1, -1e307)).Sample(
            (bounds, budget, seed, scale) =>
            {
                List<IReadOnlyList<double>> log = [];
                var problem = new Problem
                {
                    Variables = [.. bounds.Select((bound, i) => new Variable($"x{i}", bound.Item1, bound.Item1 + bound.Item2))],
                    Objective = x => scale * x.Sum(Math.Sin),
                };

                _optimizer.Optimize(problem.Logged(log), new() { MaxEvaluations = budget, Seed = seed });

                log.Count.Should().BeInRange(1, budget);
                log.SelectMany(point => point.Zip(problem.Variables)).Should().OnlyContain(pair => pair.First >= pair.Second.Min && pair.First <= pair.Second.Max);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 25,
            threads: 1);
    }

    [Test]
    public void A_seed_gives_the_same_bits_at_any_thread_count()
    {
        var options = new SearchOptions { Seed = 7, MaxEvaluations = 200 };

        SearchResult sequential = _optimizer.Optimize(TestProblems.Named("kink"), options);
        SearchResult parallel = _optimizer.Optimize(TestProblems.Named("kink"), options with { BatchEvaluator = new ParallelBatchEvaluator { Threads = 4 } });

        parallel.History.SelectMany(step => step.Point).Should().Equal(sequential.History.SelectMany(step => step.Point));
        parallel.Evaluations.Should().Be(sequential.Evaluations);
    }

    [Test]
    public void Maximizing_mirrors_minimizing()
    {
        Problem camel = TestProblems.Named("six-hump camel");
        Problem negated = camel with { Goal = Goal.Maximize, Objective = x => -camel.Objective(x).Value };
        var options = new SearchOptions { MaxEvaluations = 100 };

        _optimizer.Optimize(negated, options).Point.Should().Equal(_optimizer.Optimize(camel, options).Point);
    }

    [Test]
    public void A_cancelled_search_returns_its_best_so_far()
    {
        using var source = new CancellationTokenSource();
        Problem himmelblau = TestProblems.Named("himmelblau");
        List<IReadOnlyList<double>> log = [];
        var canceller = new Reporter(report =>
        {
            if (report.Evaluations == 9)
            {
                source.Cancel();
            }
        });

        SearchResult result = _optimizer.Optimize(himmelblau.Logged(log), null, canceller, source.Token);

        result.StopReason.Should().Be(StopReason.Cancelled);
        result.Evaluations.Should().Be(9);
        result.Value.Should().Be(log.Min(point => himmelblau.Objective(point).Value));
    }

    [Test]
    public void A_search_cancelled_before_any_feasible_point_throws() =>
        _optimizer.Invoking(optimizer => optimizer.Optimize(TestProblems.Named("disc"), null, null, new CancellationToken(canceled: true)))
            .Should().Throw<OperationCanceledException>();

    [Test]
    public void A_box_without_a_feasible_point_is_an_error([Values] bool graded)
    {
        Problem problem = TestProblems.Minimize(2, 2, 3.5, x => Score.Infeasible(graded ? x[0] : 1));

        _optimizer.Invoking(optimizer => optimizer.Optimize(problem))
            .Should().Throw<NoFeasiblePointException>().WithMessage("No feasible point was found with x0 from 2 to 3.5, x1 from 2 to 3.5 *")
            .Which.Closest.Score.Violation.Should().BeLessThan(2.1);
    }

    [Test]
    public void The_result_is_never_worse_than_the_start() =>
        _optimizer.Optimize(TestProblems.Named("rastrigin"), new() { Start = [0, 0], MaxEvaluations = 50 }).Point.Should().Equal(0, 0);

    [Test]
    public void A_box_of_one_point_takes_one_evaluation()
    {
        SearchResult result = _optimizer.Optimize(TestProblems.Minimize(2, 3, 3, x => x.Sum()));

        (result.Value, result.Evaluations, result.StopReason).Should().Be((6, 1, StopReason.Completed));
    }

    [Test]
    public void A_failure_of_the_objective_reaches_the_caller_unwrapped() =>
        _optimizer.Invoking(optimizer => optimizer.Optimize(
                TestProblems.Minimize(2, 0, 1, _ => throw new FormatException("Broken.")),
                new() { BatchEvaluator = new ParallelBatchEvaluator { Threads = 3 } }))
            .Should().ThrowExactly<FormatException>();

    private static Gen<double> OneOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>A user's own composition.</summary>
    private sealed class Sequence(params IOptimizer[] parts) : IOptimizer
    {
        public string Name => "sequence";

        public int DefaultEvaluations(Problem problem) => 1;

        public StopReason Search(SearchSession session) => parts.Select(part => part.Search(session)).ToList()[^1];
    }

    private sealed class Reporter(Action<SearchProgress> report) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => report(value);
    }
}
