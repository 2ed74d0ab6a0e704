using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers.Tests;

public class UegoTests
{
    [TestCase("himmelblau")]
    [TestCase("six-hump camel")]
    [TestCase("goldstein-price")]
    [TestCase("box corner")]
    public void It_finds_the_global_optimum_with_the_papers_settings(string name) => new Uego().Gaps(name, 5).Should().OnlyContain(gap => gap < 1e-5);

    [Test]
    public void With_room_for_every_ripple_it_finds_the_deepest() => new Uego { MaxSpecies = 40 }.Gaps("rastrigin", 3, 8000).Should().OnlyContain(gap => gap < 1e-6);

    [Test]
    public void Its_species_are_the_four_minima_of_himmelblau([Range(1, 3)] int seed)
    {
        (double, double)[] minima = [(3, 2), (-2.81, 3.13), (-3.78, -3.28), (3.58, -1.85)];

        SearchResult result = new Uego().Optimize(TestProblems.Named("himmelblau"), new() { Seed = seed, MaxEvaluations = 4000 });

        result.Species.Select(one => (Math.Round(one.Center.Point[0], 2), Math.Round(one.Center.Point[1], 2))).Should().BeEquivalentTo(minima);
        result.Species.Select(one => one.Center.Score.Value).Should().BeInAscendingOrder();
    }

    [Test]
    public void Every_species_is_an_optimum_of_its_own(
        [Values("rastrigin", "rastrigin in five", "creases", "rosenbrock", "hole")] string name, [Values(400, 1000)] int budget)
    {
        Problem problem = TestProblems.Named(name);
        foreach (int seed in Enumerable.Range(1, 3))
        {
            Candidate[] centers = [.. new Uego().Optimize(problem, new() { Seed = seed, MaxEvaluations = budget }).Species.Select(one => one.Center)];

            // SASS shares no code with the climb that ends a species.
            centers.Should().OnlyContain(center =>
                center.Score.Value - new Sass { MaxStep = 0.002, Tolerance = 1e-5 }.Optimize(problem, new() { Start = center.Point }, null, default).Value < 0.02);
            centers.SelectMany((one, rank) => centers.Take(rank).Select(one.DistanceTo)).Should().NotContain(distance => distance < 0.05);
        }
    }

    [Test]
    public void It_reports_many_of_many_optima() => new Uego().Optimize(TestProblems.Named("rastrigin")).Species.Count.Should().BeGreaterThan(7);

    [Test]
    public void A_second_run_adds_to_the_species_of_the_first()
    {
        Problem himmelblau = TestProblems.Named("himmelblau");
        var chain = new OptimizerChain(new Stage(new Uego()) { MaxEvaluations = 4000 }, new Stage(new Uego()) { MaxEvaluations = 300 });

        chain.Optimize(himmelblau).Species.Should().HaveCount(4).And.OnlyContain(one => one.Center.Score.Value < 1e-3);
    }

    [Test]
    public void A_flat_floor_is_one_optimum()
    {
        Problem himmelblau = TestProblems.Named("himmelblau");
        Problem floored = himmelblau with { Objective = x => Math.Max(3, himmelblau.Objective(x).Value) };

        Optimizer.FromName("uego+uego").Optimize(floored, new() { MaxEvaluations = 4000 }).Species.Should().HaveCount(4);
    }

    [Test]
    public void A_tiny_budget_does_about_as_well_as_random_search(
        [Values("himmelblau", "rosenbrock", "rastrigin", "ellipsoid")] string name, [Values(5, 14, 20, 40)] int budget) =>
        new Uego().Gaps(name, 21, budget).Order().ElementAt(10).Should().BeLessThan(2 * new RandomSearch().Gaps(name, 21, budget).Order().ElementAt(10));

    [TestCase(20, StopReason.EvaluationLimit)]
    [TestCase(1000, StopReason.Completed)]
    public void It_says_whether_its_best_species_reached_an_optimum(int budget, StopReason reason) =>
        new Uego().Optimize(TestProblems.Named("rosenbrock"), new() { MaxEvaluations = budget }).StopReason.Should().Be(reason);

    [Test]
    public void Over_the_limit_the_narrowest_species_go_and_of_those_the_worst()
    {
        static Species Of(double value, double radius) => new(new Candidate([0], CreateVector.Dense<double>(1), value, Goal.Maximize, 1), radius);

        List<Species> kept = UegoRun.Shorten([Of(2, 0.5), Of(9, 0.1), Of(1, 1), Of(3, 0.5)], 2);

        kept.Select(one => (one.Center.Score.Value, one.Radius)).Should().Equal((3, 0.5), (1, 1));
    }

    [Test]
    public void The_species_that_covers_the_box_is_never_dropped([Range(1, 3)] int seed) =>
        new Uego { MaxSpecies = 2 }.Optimize(TestProblems.Named("rastrigin"), new() { Seed = seed }).Species.Max(one => one.Radius).Should().Be(Math.Sqrt(2));

    [Test]
    public void Without_a_valley_no_species_is_born()
    {
        List<IReadOnlyList<double>> log = [];

        new Uego { Levels = 2 }.Optimize(TestProblems.Named("parabola").Logged(log));

        // Of two levels, the second has drawn its pairs by three quarters of the budget. Only species are followed after that.
        log.Skip(750).Should().NotBeEmpty().And.OnlyContain(point => Math.Abs(point[0] - 1.25) < 0.5);
    }

    [Test]
    public void Sass_brings_the_best_species_near_its_optimum_before_the_last_climb()
    {
        SearchResult result = new Uego().Optimize(TestProblems.Named("ellipsoid"));

        // The levels have at least 600 of the 1,000 evaluations.
        result.Evaluations.Should().BeGreaterThan(600);
        result.History.Last(step => step.Evaluation <= 600).Score.Value.Should().BeLessThan(0.1);
    }

    [TestCase("ellipsoid", 1)]
    [TestCase("disc", 1)]
    [TestCase("rastrigin", 4)]
    public void It_keeps_no_more_species_than_there_are_optima_or_places(string name, int most) =>
        new Uego { MaxSpecies = 4 }.Optimize(TestProblems.Named(name)).Species.Count.Should().BeInRange(1, most);

    [Test]
    public void The_first_species_is_the_best_point_at_any_budget([Values(1, 2, 7, 40, 300, 1000)] int budget)
    {
        SearchResult result = new Uego().Optimize(TestProblems.Named("six-hump camel"), new() { MaxEvaluations = budget });

        result.Species[0].Center.Point.Should().Equal(result.Point);
    }
}
