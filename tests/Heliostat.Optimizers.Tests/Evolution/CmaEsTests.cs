namespace Heliostat.Optimizers.Tests;

public class CmaEsTests
{
    [TestCase("ellipsoid", 2000)]
    [TestCase("rosenbrock", 1000)]
    [TestCase("box corner", 1000)]
    [TestCase("six-hump camel", 2000)]
    [TestCase("goldstein-price", 2000)]
    [TestCase("hole", 2000)]
    [TestCase("kink", 3000)]
    public void It_finds_the_global_optimum(string name, int budget) =>
        new CmaEs().Gaps(name, 3, budget).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void Restarts_with_larger_populations_get_over_ripples() =>
        new CmaEs { PopulationSize = 24, Tolerance = 1e-5 }.Gaps("rastrigin", 3, 6000).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void The_distance_from_feasibility_leads_it_to_a_region_that_chance_would_miss() =>
        new CmaEs().Gaps("speck", 3).Should().OnlyContain(gap => gap < 1e-4);

    [TestCase(0)]
    [TestCase(1)]
    public void Without_restarts_it_converges_even_on_a_plateau(double steepness) =>
        new CmaEs { Restarts = 0 }.Optimize(TestProblems.Minimize(2, -1, 2, x => steepness * x.Sum(TestProblems.Square)))
            .StopReason.Should().Be(StopReason.Converged);
}
