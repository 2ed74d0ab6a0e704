using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public class FieldDesignerTests
{
    private static readonly Plant Paper = Plant.Cruz2018;
    private static readonly CancellationToken Cancelled = new(canceled: true);

    private static readonly DesignOptions PatternOnly = new()
    {
        Effort = Effort.Quick,
        Refine = false,
        Evaluation = new EvaluationOptions { Interception = new FullInterception() },
    };

    [Test]
    public void A_pattern_alone_beats_the_best_spiral()
    {
        DesignOptions options = PatternOnly with
        {
            Land = new Land { MinRadiusMeters = 15, SectorDegrees = 180 },
            Evaluation = PatternOnly.Evaluation with { Sampling = Sampling.Hourly },
        };

        DesignResult design = FieldDesigner.Design(Paper, DesignTarget.FromCount(100), options);

        const double bestSpiral = 0.827375;
        design.Year.Efficiency.Should().BeGreaterThan(bestSpiral + 0.01);
        design.Field.Should().HaveCount(100);
        options.Land.FindViolations(Paper, design.Field).Should().BeEmpty();
        design.Warnings.Should().BeEmpty();
    }

    [Test]
    public void An_attenuation_fit_need_not_hold_far_beyond_the_field()
    {
        var negativeFrom6Km = new PolynomialAttenuation { Constant = 0.00679, PerKm = 0.1176, PerKm2 = -0.0197 };

        FieldDesigner.Design(Paper, DesignTarget.FromCount(20), PatternOnly with { Evaluation = PatternOnly.Evaluation with { Attenuation = negativeFrom6Km } })
            .Field.Should().HaveCount(20);
    }

    [Test]
    public void A_southern_hillside_with_a_road_gets_a_legal_field_south_of_the_tower()
    {
        Plant plant = Paper with { Site = new Site { LatitudeDegrees = -35 }, Tower = new Tower { HeightMeters = 100, DiameterMeters = 8 } };
        var land = new Land
        {
            Exclude = [Box(-5, -900, 5, 900)],
            Terrain = new Terrain([new(-2000, -1000, 50), new(2000, -1000, 50), new(0, 1000, -50)]),
        };

        DesignResult design = FieldDesigner.Design(plant, DesignTarget.FromCount(30), PatternOnly with { Land = land, Refine = true });

        design.Field.Should().HaveCount(30).And.OnlyContain(place => Math.Abs(place.X) >= 5 + Math.Sqrt(50) && Math.Abs(place.Z + place.Y / 20) < 1e-5);
        design.Field.Average(place => place.Y).Should().BeLessThan(-30);
        land.FindViolations(plant, design.Field).Should().BeEmpty();
        design.LandAreaM2.Should().Be(design.Field.LandAreaM2(plant.Mirror));
    }

    [TestCase(37.4, 2.5, true)]
    [TestCase(-10, 3, false)]
    [TestCase(37.4, 0.001, false)]
    public void A_power_is_met_with_no_heliostat_to_spare(double latitude, double megawatts, bool refine)
    {
        Plant plant = Paper with { Site = new Site { LatitudeDegrees = latitude }, Receiver = Paper.Receiver with { Absorptance = 0.9 } };
        var evaluator = new FieldEvaluator(plant, PatternOnly.Evaluation);
        double declination = Math.Sign(latitude) * 23.45;
        SunPosition noon = SunPosition.FromDegrees(latitude > declination ? 180 : 0, 90 - Math.Abs(latitude - declination));
        double Power(IEnumerable<Position> places) => places.Any() ? evaluator.Evaluate(new Field(places), noon).AbsorbedKW(900) / 1000 : 0;

        DesignResult design = FieldDesigner.Design(plant, DesignTarget.FromThermalPower(megawatts, 900), PatternOnly with { Refine = refine });

        design.ThermalMW.Should().BeGreaterThanOrEqualTo(megawatts).And.BeApproximately(Power(design.Field), 1e-4);
        design.Field.Max(spare => Power(design.Field.Where(place => place != spare))).Should().BeLessThan(megawatts);
        new Land().FindViolations(plant, design.Field).Should().BeEmpty();
    }

    [Test]
    public void Tiny_mirrors_go_to_the_best_land_and_not_round_the_tower()
    {
        Plant plant = Paper with
        {
            Site = new Site { LatitudeDegrees = 35 },
            Tower = new Tower { HeightMeters = 90, DiameterMeters = 6 },
            Mirror = new Mirror { WidthMeters = 0.3, HeightMeters = 0.3 },
        };

        // The tower's shadow can pass between the usual sun positions, so a finer year judges.
        var judge = new FieldEvaluator(plant, PatternOnly.Evaluation with { Sampling = Sampling.EveryMinutes(10) });
        double bestAlone = Enumerable.Range(2, 14).Max(step => judge.EvaluateYear(new Field([new Position(0, 10 * step)])).Efficiency);

        DesignResult design = FieldDesigner.Design(plant, DesignTarget.FromCount(100), PatternOnly with { Refine = true });

        design.PatternName.Should().Be("cluster");
        judge.EvaluateYear(design.Field).Efficiency.Should().BeGreaterThan(bestAlone - 0.002);
        new Land().FindViolations(plant, design.Field).Should().BeEmpty();
    }

    [Test]
    public void The_seed_decides_the_layout_and_the_threads_do_not()
    {
        Field Design(int seed, int threads) => FieldDesigner.Design(
            Paper, DesignTarget.FromCount(12), PatternOnly with { Seed = seed, Evaluation = PatternOnly.Evaluation with { Threads = threads } }).Field;

        Design(1, 1).Should().Equal(Design(1, 3)).And.NotEqual(Design(2, 1));
    }

    [Test]
    public void Land_that_is_too_small_says_how_much_fits_and_that_much_does_fit()
    {
        DesignOptions options = PatternOnly with { Land = new Land { Include = [Box(-50, 60, 50, 160)] } };

        TargetOutOfReachException byCount = Refusal(DesignTarget.FromCount(1000), options);
        TargetOutOfReachException byPower = Refusal(DesignTarget.FromThermalPower(50), options);
        DesignResult full = FieldDesigner.Design(Paper, DesignTarget.FromCount(byCount.ReachableCount), options);

        // The mirrors' sweep leaves a square of 85.9 m for the centres: just room for eight rows of six, or of seven and six.
        byCount.ReachableCount.Should().BeInRange(48, 52).And.Be(byPower.ReachableCount);
        byCount.Message.Should().StartWith($"The target is 1000 heliostats, but the land holds about {full.Field.Count} heliostats, which give ");
        full.Field.Should().HaveCount(byCount.ReachableCount);
        full.Warnings.Should().ContainMatch("The land is too tight*");
        options.Land.FindViolations(Paper, full.Field).Should().BeEmpty();
        FieldDesigner.Design(Paper, DesignTarget.FromThermalPower(0.9999 * byPower.ReachableThermalMW), options, null, Cancelled).Field.Should().HaveCount(byCount.ReachableCount);
    }

    [Test]
    public void Tight_land_squeezes_a_pattern_before_it_gives_patterns_up()
    {
        DesignResult design = FieldDesigner.Design(Paper, DesignTarget.FromCount(1700), PatternOnly with { Land = new Land { MaxRadiusMeters = 400 } }, null, Cancelled);

        design.PatternName.Should().Be("radialStagger");
        design.Parameters["outerRowSpacing"].Should().BeLessThan(1);
    }

    [Test]
    public void Land_without_a_place_holds_nothing()
    {
        Refusal(DesignTarget.FromCount(5), PatternOnly with { Land = new Land { Include = [Box(0, 50, 5, 500)] } }).ReachableCount.Should().Be(0);
        Refusal(DesignTarget.FromCount(5), PatternOnly with { Land = new Land { SectorDegrees = 90, Include = [Box(-50, -200, 50, -100)] } }).ReachableCount.Should().Be(0);
        Refusal(DesignTarget.FromCount(5), PatternOnly with { Land = new Land { MaxRadiusMeters = 90, Include = [Box(-50, 100, 50, 200)] } }).ReachableCount.Should().Be(0);
    }

    [Test]
    public void A_power_that_no_field_can_give_is_refused()
    {
        var fog = new PolynomialAttenuation { PerKm = 4 };

        Refusal(DesignTarget.FromThermalPower(100), PatternOnly with { Evaluation = PatternOnly.Evaluation with { Attenuation = fog } })
            .Message.Should().StartWith("The target is 100 MW at 950 W/m², but this plant reaches only about");
    }

    [TestCase(0)]
    [TestCase(0.05)]
    [TestCase(0.4)]
    public void Cancelling_gives_the_best_so_far(double fraction)
    {
        using var cancellation = new CancellationTokenSource();
        var reports = new Recorder(report =>
        {
            if (report.Fraction >= fraction)
            {
                cancellation.Cancel();
            }
        });

        DesignResult design = FieldDesigner.Design(Paper, DesignTarget.FromCount(20), PatternOnly with { Refine = true }, reports, cancellation.Token);

        design.WasCancelled.Should().BeTrue();
        design.Field.Should().HaveCount(20);
        design.Year.Efficiency.Should().BeGreaterThan(reports.Max(report => report.BestEfficiency) - 1e-3);
        reports.Select(report => report.Fraction).Should().BeInAscendingOrder().And.EndWith(1);
        reports[^1].BestField.Should().BeSameAs(design.Field);
    }

    [Test]
    public void A_users_pattern_is_searched_and_its_collisions_are_left_out()
    {
        DesignResult design = FieldDesigner.Design(Paper, DesignTarget.FromCount(10), PatternOnly with { Patterns = [new Arc()] });

        design.PatternName.Should().Be("arc");
        design.Field.Should().OnlyContain(place => Math.Abs(double.Hypot(place.X, place.Y) - design.Parameters["radius"]) < 1e-9);
        design.Parameters["radius"].Should().BeLessThan(200);
        new Land().FindViolations(Paper, design.Field).Should().BeEmpty();
    }

    [Test]
    public void Bad_targets_and_options_are_refused_by_name()
    {
        Refused(() => DesignTarget.FromCount(0), "The target's count is 0; it must be from 1 to 1000000.");
        Refused(() => DesignTarget.FromThermalPower(double.NaN), "The target's thermal power in MW is NaN*");
        Refused(() => DesignTarget.FromThermalPower(50, 0.95), "The target's DNI in W/m² is 0.95*");
        Refused(() => new DesignOptions { Patterns = [] }, "The number of patterns is 0*");

        static void Refused(Func<object> make, string message) => make.Should().Throw<InvalidInputException>().WithMessage(message);
    }

    private static TargetOutOfReachException Refusal(DesignTarget target, DesignOptions options) =>
        FluentActions.Invoking(() => FieldDesigner.Design(Paper, target, options)).Should().Throw<TargetOutOfReachException>().Which;

    private static Polygon Box(double west, double south, double east, double north) =>
        new([new(west, south), new(east, south), new(east, north), new(west, north)]);

    private sealed class Recorder(Action<LayoutProgress> onReport) : List<LayoutProgress>, IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value)
        {
            Add(value);
            onReport(value);
        }
    }

    private sealed class Arc : ILayoutPattern
    {
        public string Name => "arc";

        public IReadOnlyList<PatternParameter> GetParameters(PatternContext context) => [new("radius", 30, 600)];

        public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values) =>
            Enumerable.Range(0, 360).Select(degrees => (values[0] * double.SinPi(degrees / 180.0), values[0] * double.CosPi(degrees / 180.0)));
    }
}
