namespace Heliostat.Optimizers.Tests;

public class MicraGATests
{
    [TestCase("himmelblau")]
    [TestCase("six-hump camel")]
    [TestCase("disc")]
    public void It_beats_random_search_with_twice_the_evaluations(string name) =>
        new MicraGA().Gaps(name, 9).Order().ElementAt(4).Should().BeLessThan(new RandomSearch().Gaps(name, 9).Order().ElementAt(4));

    [Test]
    public void Founders_are_redrawn_until_feasible()
    {
        Problem disc = TestProblems.Named("disc");
        List<IReadOnlyList<double>> log = [];

        new MicraGA().Optimize(disc.Logged(log)).StopReason.Should().Be(StopReason.Completed);

        log.SkipLast(4 * (35 + 105)).Count(point => disc.Objective(point).IsFeasible).Should().Be(70);
    }

    [Test]
    public void Mutations_keep_to_the_variables_width_and_cool()
    {
        List<IReadOnlyList<double>> log = [];
        var problem = new Problem { Variables = [new("a", 0, 1000) { MutationWidth = 2 }], Objective = _ => 0 };

        new MicraGA().Optimize(problem.Logged(log));

        // A cycle scores 35 children, 70 mutants of the population, then the children's mutants.
        double Widest(int cycle) => Enumerable.Range(70 + (140 * cycle), 35).Max(child => Math.Abs(log[child + 105][0] - log[child][0]));
        Widest(0).Should().BeInRange(1.5, 2);
        Widest(1).Should().BeInRange(1.5 / 27, 2.0 / 27);
    }
}
