namespace Heliostat.Optimizers.Tests;

public class BatchEvaluatorTests
{
    [Test]
    public void A_population_arrives_as_one_batch()
    {
        var recorder = new Recorder(scores => scores);

        SearchResult result = new MicraGA().Optimize(TestProblems.Named("himmelblau"), new() { BatchEvaluator = recorder });

        recorder.Sizes.Should().Equal(70, 35, 105, 35, 105, 35, 105, 35, 105);
        result.Evaluations.Should().Be(recorder.Sizes.Sum());
    }

    [Test]
    public void Too_few_or_too_many_scores_are_an_error([Values] bool tooMany)
    {
        var options = new SearchOptions { BatchEvaluator = new Recorder(scores => tooMany ? scores.Append(0) : scores.Skip(1)) };

        FluentActions.Invoking(() => new RandomSearch().Optimize(TestProblems.Named("parabola"), options))
            .Should().Throw<InvalidOperationException>().WithMessage("Recorder must return exactly one score for each point.");
    }

    [Test]
    public void Parallel_scores_come_in_order_from_no_more_threads_than_allowed()
    {
        int running = 0;
        IReadOnlyList<double>[] points = [.. Enumerable.Range(0, 200).Select(i => new double[] { i })];

        Score Objective(IReadOnlyList<double> point)
        {
            Interlocked.Increment(ref running).Should().BeLessThanOrEqualTo(2);
            Thread.Yield();
            Interlocked.Decrement(ref running);
            return point[0];
        }

        new ParallelBatchEvaluator { Threads = 2 }.Evaluate(Objective, points, CancellationToken.None)
            .Select(score => score.Value).Should().Equal(points.Select(point => point[0]));
    }

    [Test]
    public void A_cancelled_parallel_batch_keeps_what_it_had_finished()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        Problem problem = TestProblems.Minimize(1, 0, 1, x =>
        {
            if (Interlocked.Increment(ref calls) == 50)
            {
                source.Cancel();
            }

            return x[0];
        });

        SearchResult result = new RandomSearch().Optimize(problem, new() { BatchEvaluator = new ParallelBatchEvaluator { Threads = 2 } }, null, source.Token);

        result.StopReason.Should().Be(StopReason.Cancelled);
        result.Evaluations.Should().BeInRange(1, calls).And.BeLessThan(1250);
    }

    private sealed class Recorder(Func<IEnumerable<Score>, IEnumerable<Score>> tamper) : IBatchEvaluator
    {
        public List<int> Sizes { get; } = [];

        public IEnumerable<Score> Evaluate(Func<IReadOnlyList<double>, Score> objective, IReadOnlyList<IReadOnlyList<double>> points, CancellationToken cancellationToken)
        {
            Sizes.Add(points.Count);
            return tamper(points.Select(objective));
        }
    }
}
