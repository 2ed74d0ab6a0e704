namespace Heliostat.Optimizers.Tests;

public class OptimizerChainTests
{
    [TestCase("random+local")]
    [TestCase("UEGO + local")]
    [TestCase("grid+local")]
    public void A_local_finish_polishes_a_global_search(string name) =>
        Optimizer.FromName(name).Gaps("goldstein-price", 3).Should().OnlyContain(gap => gap < 1e-8);

    [Test]
    public void What_a_stage_found_besides_its_best_point_survives()
    {
        SearchResult result = Optimizer.FromName("grid+uego+local").Optimize(TestProblems.Named("himmelblau"));

        result.Landscape.Should().NotBeNull();
        result.Species.Should().NotBeEmpty();
    }

    [Test]
    public void Stages_share_a_small_budget_in_proportion()
    {
        var (first, second) = (new Spender(300), new Spender(100));

        new OptimizerChain(new Stage(first), new Stage(second)).Optimize(TestProblems.Named("parabola"), new() { MaxEvaluations = 40 });

        (first.Offered, second.Offered).Should().Be((30, 10));
    }

    [Test]
    public void What_a_stage_may_not_or_does_not_use_passes_on()
    {
        var (first, last) = (new Spender(300), new Spender(20));
        var chain = new OptimizerChain(new Stage(first) { MaxEvaluations = 10 }, new Stage(new GridSearch { PointsPerAxis = 5 }), new Stage(last));

        chain.Optimize(TestProblems.Named("parabola"), new() { MaxEvaluations = 100 });

        (first.Offered, last.Offered).Should().Be((10, 85));
    }

    [Test]
    public void Progress_ends_with_the_last_stage_and_its_end_never_recedes()
    {
        var ends = new Ends();
        var grid = new Stage(new GridSearch { PointsPerAxis = 5 });

        new OptimizerChain(grid, grid).Optimize(TestProblems.Named("parabola"), new() { MaxEvaluations = 100 }, ends);

        ends.Should().Equal(100, 100, 100, 100, 100, 10, 10, 10, 10, 10);
    }

    private sealed class Ends : List<int>, IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => Add(value.MaxEvaluations);
    }

    private sealed class Spender(int defaultEvaluations) : IOptimizer
    {
        public int Offered { get; private set; }

        public string Name => "spender";

        public int DefaultEvaluations(Problem problem) => defaultEvaluations;

        public StopReason Search(SearchSession session)
        {
            Offered = session.RemainingEvaluations;
            return new RandomSearch().Search(session);
        }
    }
}
