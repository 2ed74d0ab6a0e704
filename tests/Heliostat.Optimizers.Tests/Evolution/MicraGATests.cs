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
    public void A_child_lies_midway_between_two_parents()
    {
        List<IReadOnlyList<double>> log = [];

        new MicraGA { TournamentSize = 1 }.Optimize(TestProblems.Named("himmelblau").Logged(log));

        var (founders, children) = (log[..70], log[70..105]);
        double[][] midpoints = [.. founders.SelectMany(one => founders.Select(other => one.Zip(other, (a, b) => (a + b) / 2).ToArray()))];
        children.Should().OnlyContain(child => midpoints.Any(midpoint => IsSame(midpoint, child)));

        // A founder is drawn as both parents once in 70 times.
        children.Count(child => founders.Any(founder => IsSame(founder, child))).Should().BeLessThan(4);
    }

    [Test]
    public void Tournaments_choose_the_fitter_parents()
    {
        List<IReadOnlyList<double>> log = [];

        new MicraGA().Optimize(TestProblems.Minimize(1, 0, 1, x => x[0]).Logged(log));

        // The least of 12 uniform numbers is 1/13 on average.
        log[70..105].Average(child => child[0]).Should().BeInRange(0.03, 0.15);
    }

    [Test]
    public void A_worse_mutant_is_not_kept()
    {
        List<IReadOnlyList<double>> log = [];
        Problem problem = TestProblems.Minimize(1, 0, 1, _ => log.Count <= 105 ? 0 : 1).Logged(log);

        new MicraGA { TournamentSize = 1, Cooling = 1000 }.Optimize(problem);

        // The second cycle's mutants of the population barely move, which shows who is in it.
        log[245..315].Should().OnlyContain(mutant => log.Take(105).Any(elder => Math.Abs(elder[0] - mutant[0]) < 1e-5));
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

    private static bool IsSame(IEnumerable<double> one, IEnumerable<double> other) => one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) < 1e-12);
}
