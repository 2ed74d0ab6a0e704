namespace Heliostat.Optimizers.Tests;

public class LocalSearchTests
{
    [TestCase("parabola", 20)]
    [TestCase("ellipsoid", 200)]
    [TestCase("rosenbrock", 150)]
    [TestCase("himmelblau", 50)]
    [TestCase("box corner", 60)]
    [TestCase("disc", 250)]
    [TestCase("hole", 250)]
    [TestCase("kink", 120)]
    [TestCase("speck", 150)]
    [TestCase("ball", 800)]
    public void It_converges_in_few_evaluations_from_anywhere(string name, int budget)
    {
        Problem problem = TestProblems.Named(name);
        var random = new Random(1);
        for (int run = 0; run < 5; run++)
        {
            double[] start = [.. problem.Variables.Select(variable => double.Lerp(variable.Min, variable.Max, random.NextDouble()))];

            SearchResult result = new LocalSearch().Optimize(problem, new() { Start = start, MaxEvaluations = budget });

            result.StopReason.Should().Be(StopReason.Converged);
            result.Value.Should().BeApproximately(TestProblems.Least(name), 1e-6);
        }
    }

    [Test]
    public void It_stays_in_the_basin_of_its_start() =>
        new LocalSearch { InitialStep = 0.01 }.Optimize(TestProblems.Named("rastrigin"), new() { Start = [2.1, -1.1] })
            .Point.Should().Equal([1.98991, -0.99496], (found, known) => Math.Abs(found - known) < 1e-4);

    [Test]
    public void It_bisects_to_an_edge_that_gives_no_distance() =>
        new LocalSearch().Optimize(TestProblems.Minimize(1, 0, 1, x => x[0] < 0.123 ? Score.Infeasible() : x[0]))
            .Value.Should().BeApproximately(0.123, 1e-6);
}
