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
    public void A_larger_budget_gets_it_over_ripples() => new MultiStart().Gaps("rastrigin", 3, 2500).Should().OnlyContain(gap => gap < 1e-6);
}
