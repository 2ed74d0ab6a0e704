namespace Heliostat.Optimizers.Tests;

public class MultiStartTests
{
    [TestCase("rosenbrock")]
    [TestCase("himmelblau")]
    [TestCase("six-hump camel")]
    [TestCase("goldstein-price")]
    [TestCase("box corner")]
    [TestCase("disc")]
    [TestCase("hole")]
    [TestCase("kink")]
    [TestCase("speck")]
    public void The_default_finds_the_global_optimum_within_its_own_budget(string name) => Optimizer.Default.Gaps(name, 5).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void On_stairs_where_every_climb_ends_at_once_it_still_reaches_the_bottom()
    {
        Problem stairs = TestProblems.Minimize(3, -40, 60, x => x.Sum(value => TestProblems.Square(Math.Round(value)) + (20 * (Math.Abs(Math.Round(value)) % 2))));

        Enumerable.Range(1, 5).Select(seed => new MultiStart().Optimize(stairs, new() { Seed = seed, MaxEvaluations = 1500 }).Value).Should().OnlyContain(value => value == 0);
    }

    [Test]
    public void A_larger_budget_gets_it_over_ripples() => new MultiStart().Gaps("rastrigin", 3, 2500).Should().OnlyContain(gap => gap < 1e-6);
}
