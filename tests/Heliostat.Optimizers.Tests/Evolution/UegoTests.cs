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
