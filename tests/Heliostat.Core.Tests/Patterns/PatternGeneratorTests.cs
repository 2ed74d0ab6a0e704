using CsCheck;

namespace Heliostat.Core.Tests;

public class PatternGeneratorTests
{
    private static readonly Plant Paper = Plant.Cruz2018;

    private static readonly Land Hillside = new()
    {
        MinRadiusMeters = 30,
        SectorDegrees = 220,
        Exclude = [LandTests.Box(-900, 60, 900, 70), LandTests.Box(20, -900, 25, 900)],
        Terrain = new Terrain([new(-9000, -9000, -450), new(9000, -9000, -450), new(0, 9000, 450)]),
    };

    private static IEnumerable<string> Names => LayoutPatterns.All.Select(pattern => pattern.Name);

    [Test]
    public void The_defaults_give_a_legal_field([ValueSource(nameof(Names))] string name, [Values(1, 15)] double size, [Values(1, 2000)] int count, [Values] bool hillside)
    {
        Plant plant = Paper with { Mirror = new Mirror { WidthMeters = size, HeightMeters = 0.8 * size } };
        Land land = hillside ? Hillside : new Land();

        Field field = new PatternGenerator(LayoutPatterns.FromName(name), plant, count, land).Generate().RequireField();

        field.Should().HaveCount(count);
        land.FindViolations(plant, field).Should().BeEmpty();
    }

    [TestCase("radialStagger", true)]
    [TestCase("staggeredRows", true)]
    [TestCase("freeSpiral", false)]
    public void Anywhere_in_the_box_a_field_is_legal(string name, bool alwaysFeasible)
    {
        var cases = Gen.Select(Gen.Double[0.5, 20], Gen.Double[0.5, 2], Gen.Int[-60, 60], Gen.Bool, Gen.Double[0, 1].Array[11]);
        var random = new PCG(1, 1);
        for (int trial = 0; trial < 60; trial++)
        {
            var (width, shape, latitude, hillside, shares) = cases.Generate(random, null, out _);
            Plant plant = Paper with { Site = new Site { LatitudeDegrees = latitude }, Mirror = new Mirror { WidthMeters = width, HeightMeters = shape * width } };
            Land land = hillside ? Hillside : new Land();
            var generator = new PatternGenerator(LayoutPatterns.FromName(name), plant, 200, land);

            PatternLayout layout = generator.GenerateAt([.. generator.Parameters.Zip(shares, (parameter, share) => double.Lerp(parameter.Min, parameter.Max, share))]);

            if (alwaysFeasible || layout.IsFeasible)
            {
                land.FindViolations(plant, layout.RequireField()).Should().BeEmpty();
            }
        }
    }

    [TestCaseSource(nameof(Names))]
    public void Every_parameter_changes_the_field(string name)
    {
        var generator = new PatternGenerator(LayoutPatterns.FromName(name), Paper, 5000, new Land { MinRadiusMeters = 20 });
        Field usual = generator.Generate().RequireField();

        foreach (PatternParameter parameter in generator.Parameters)
        {
            double value = parameter.Default + (parameter.Name == "groundCover" ? -0.2 : 0.1) * (parameter.Max - parameter.Min);
            generator.Generate(new Dictionary<string, double> { [parameter.Name] = value }).RequireField().Should().NotEqual(usual, parameter.Name);
        }
    }

    [TestCaseSource(nameof(Names))]
    public void Land_that_runs_out_says_how_many_it_holds(string name)
    {
        PatternLayout Within(double radius) => new PatternGenerator(LayoutPatterns.FromName(name), Paper, 1000, new Land { MaxRadiusMeters = radius }).Generate();

        Within(150).Problem.Should().MatchRegex(@"^The land holds \d+ of the 1000 heliostats");
        Within(150).Margin.Should().BeNegative().And.BeGreaterThan(Within(100).Margin);
    }

    [Test]
    public void Ground_that_rises_outwards_lets_the_rings_close_up()
    {
        double Reach(double rimHeight)
        {
            // Flat out to 200 m, and an even slope from there to the rim.
            var bowl = new Terrain(Enumerable.Range(0, 72).Select(i => i % 2 == 0
                ? new Position(200 * Math.Sin(i), 200 * Math.Cos(i))
                : new Position(2000 * Math.Sin(i), 2000 * Math.Cos(i), rimHeight)));
            Field field = new PatternGenerator(new RadialStaggerPattern(), Paper, 2000, new Land { Terrain = bowl }).Generate().RequireField();
            return field.Average(place => double.Hypot(place.X, place.Y));
        }

        new[] { Reach(200), Reach(0), Reach(-200) }.Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();
    }

    [Test]
    public void A_users_pattern_gets_land_spacing_and_heights()
    {
        Plant south = Paper with { Site = new Site { LatitudeDegrees = -20 } };
        var line = new OwnPattern(Enumerable.Range(0, int.MaxValue).Select(k => (0.0, 20.0 * k)));

        Field field = new PatternGenerator(line, south, 2, Hillside).Generate().RequireField();

        field.Select(place => (place.Y, Math.Round(place.Z, 6))).Should().Equal((-40, -2), (-60, -3));
        new PatternGenerator(new OwnPattern([(0, 50), (0, 90), (0, 60)]), Paper, 3).Generate().Problem
            .Should().Be("Heliostats 1 and 3 of this own layout are 10 m apart; they must be at least 14.142136 m apart.");
    }

    [Test]
    public void A_collision_stops_the_pattern_early()
    {
        int read = 0;
        var crowded = new OwnPattern(Enumerable.Range(0, 100_000).Select(_ => (0.0, 50 + 10.0 * read++)));

        new PatternGenerator(crowded, Paper, 100_000).Generate().IsFeasible.Should().BeFalse();

        read.Should().BeLessThan(10);
    }

    [Test]
    public void An_endless_pattern_that_never_reaches_the_land_ends() =>
        new PatternGenerator(new OwnPattern(Enumerable.Repeat((0.0, 0.0), int.MaxValue)), Paper, 5).Generate().Problem.Should().StartWith("The land holds 0 of the 5");

    [TestCase("c", 1, "The pattern spiral has no parameter c; it has a, b.")]
    [TestCase("a", double.NaN, "a is NaN; it must be a finite number.")]
    [TestCase("b", -1, "The spiral's b is -1; it must be from 0.1 to 2.")]
    public void Bad_parameters_are_refused(string name, double value, string message) =>
        new PatternGenerator(new SpiralPattern(), Paper, 5).Invoking(generator => generator.Generate(new Dictionary<string, double> { [name] = value }))
            .Should().Throw<InvalidInputException>().WithMessage(message);

    [Test]
    public void Bad_patterns_are_refused()
    {
        FluentActions.Invoking(() => LayoutPatterns.FromName("hex")).Should().Throw<InvalidInputException>().WithMessage("*hex*spiral, freeSpiral*");
        FluentActions.Invoking(() => new PatternParameter("gap", 2, 1)).Should().Throw<InvalidInputException>().WithMessage("*gap is 1*above 2.");
        FluentActions.Invoking(() => new PatternGenerator(new OwnPattern([(double.NaN, 1)]), Paper, 1).Generate()).Should().Throw<InvalidInputException>().WithMessage("*(NaN, 1)*");
    }

    private sealed class OwnPattern(IEnumerable<(double X, double Y)> places) : ILayoutPattern
    {
        public string Name => "own";

        public IReadOnlyList<PatternParameter> GetParameters(PatternContext context) => [];

        public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values) => places;
    }
}
