using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

public sealed class AimTests
{
    private const double Dni = 950;

    private static readonly RandomPlant Sample = new(4);

    /// <summary>The bounds are those of a separate prototype, with eleven heights on the wall.</summary>
    [TestCase(192.69, 78.33, 0.0007)]
    [TestCase(119.74, 35.47, 0.0017)]
    [TestCase(180, 31.71, 0.0033)]
    [TestCase(282.15, 24.97, 0.0002)]
    public void SAMs_plant_holds_its_limit_at_almost_no_loss(double azimuth, double elevation, double prototypeBound)
    {
        AimResult aimed = new FieldEvaluator(Limited(SamPlant.Plant, 1000), SamPlant.Options).Aim(SamPlant.Field, SunPosition.FromDegrees(azimuth, elevation), Dni);

        aimed.Flux.PeakKWPerM2.Should().BeInRange(990, 1000);
        aimed.FluxMapsBefore[0].PeakKWPerM2.Should().BeGreaterThan(1500);
        aimed.AimingLoss.Should().BeLessThan(prototypeBound + 0.0015).And.BeInRange(aimed.AimingLossBound, aimed.AimingLossBound + 0.0005);
        aimed.DefocusedCount.Should().Be(0);
    }

    /// <summary>They light a small part of the receiver, so there is room for all. One that is defocused costs 0.05.</summary>
    [Test]
    public void A_few_images_that_are_smaller_than_a_cell_are_spread_without_loss()
    {
        var plant = new Plant
        {
            Site = new Site { LatitudeDegrees = 37.4 },
            Tower = new Tower { HeightMeters = 40 },
            Receiver = new CylinderReceiver { HeightMeters = 5, DiameterMeters = 4, FluxLimit = new FluxLimit { KWPerM2 = 30 } },
            Mirror = new Mirror { WidthMeters = 5, HeightMeters = 4, PivotHeightMeters = 2.5, Reflectivity = 0.92, SlopeErrorMrad = 2, Focus = MirrorFocus.Slant },
        };
        Field field = new PatternGenerator(new SpiralPattern(), plant, 20, new Land { SectorDegrees = 180, MinRadiusMeters = 12 }).Generate().RequireField();
        var evaluator = new FieldEvaluator(plant, new EvaluationOptions { Interception = new ConvolutionInterception() });

        Enumerable.Range(0, 10).Average(step => evaluator.Aim(field, SunPosition.FromDegrees(170 + 2 * step, 55), 950).AimingLoss).Should().BeLessThan(0.02);
    }

    [Test]
    public void Small_images_on_a_plate_lose_little()
    {
        Plant plant = SamPlant.Plant with
        {
            Tower = new() { HeightMeters = 58.580898 },
            Receiver = new PlateReceiver { WidthMeters = 10.455961, HeightMeters = 6.092145, AzimuthDegrees = 0, TiltDegrees = 25 },
            Mirror = SamPlant.Plant.Mirror with { WidthMeters = 6, HeightMeters = 6 },
        };
        Field field = LayoutFile.Read(TestData.Reference("plants/sevilla-plate/layout.csv")).Field;

        AimResult aimed = new FieldEvaluator(Limited(plant, 600), SamPlant.Options).Aim(field, SunPosition.FromDegrees(180, 76.03), Dni);

        aimed.Flux.PeakKWPerM2.Should().BeLessThanOrEqualTo(600);
        aimed.AimingLoss.Should().BeInRange(aimed.AimingLossBound, 0.048);
    }

    [Test]
    [Category("Slow")]
    public void The_tracer_finds_no_flux_hidden_between_cells([Range(1, 8)] int seed)
    {
        var random = new RandomPlant(seed);
        var (plant, field, sun) = seed % 2 == 0 ? (random.Plant, random.Field, random.Sun) : Southern(random);
        double limit = random.Between(0.4, 0.8) * Peak(plant, field, sun, 12);
        plant = plant with { Receiver = plant.Receiver with { FluxLimit = new() { KWPerM2 = limit, Columns = 12, Rows = 12 } } };

        AimResult aimed = new FieldEvaluator(plant).Aim(field, sun, Dni);

        aimed.Flux.PeakKWPerM2.Should().BeLessThanOrEqualTo(limit);
        aimed.AimingLoss.Should().BeGreaterThanOrEqualTo(aimed.AimingLossBound);
        foreach (var (cells, over) in new[] { (12, 0.03), (24, 0.04) })
        {
            TraceResult traced = new RayTracer(plant, new() { Rays = 400_000 }).TraceFlux(aimed.Field, sun, new() { Columns = cells, Rows = cells, DniWPerM2 = Dni });
            traced.Flux!.PeakKWPerM2.Should().BeLessThan((1 + over) * limit + 3 * traced.PeakStandardErrorKWPerM2!.Value);
        }
    }

    /// <summary>Every combination of every candidate, each heliostat's from a full evaluation. They stand too far apart to shade each other.</summary>
    [Test]
    public void Three_heliostats_match_an_exhaustive_search([Values] bool plate, [Values(0.45, 0.7)] double shareOfPeak)
    {
        Receiver receiver = plate ? new PlateReceiver { WidthMeters = 5, HeightMeters = 4, AzimuthDegrees = 0 } : new CylinderReceiver { DiameterMeters = 4, HeightMeters = 4 };
        Plant open = Plant.Cruz2018 with { Receiver = receiver, Mirror = new() { WidthMeters = 4, HeightMeters = 4, SlopeErrorMrad = 2 } };
        var (field, sun) = (new Field([new(-40, 220), new(10, 260), new(50, 300)]), SunPosition.FromDegrees(170, 50));
        var limit = new FluxLimit { Columns = plate ? 4 : 12, Rows = 3 };
        limit = limit with { KWPerM2 = shareOfPeak * new FieldEvaluator(open).MapFlux(field, sun, new() { Columns = limit.Columns, Rows = 3, DniWPerM2 = Dni }).PeakKWPerM2 };
        var evaluator = new FieldEvaluator(open with { Receiver = receiver with { FluxLimit = limit } });
        var limited = new LimitedField(evaluator.Model, field);
        AimGrid grid = limited.Receivers[0].Grid;
        var choices = new AimChoices(evaluator.Model, evaluator.Illuminate(limited.Field, sun, default), grid, limited.Cohorts(0, grid, 100), default);
        double[][][] images = [.. choices.Cohorts.Select((cohort, index) => new AimSolver(choices, Dni).AllCandidates()
            .Select(candidate => ImageOf(limited.Aimed.Mirrors[cohort.Typical].Center, index, candidate)).Append(new double[grid.PerColumn * limit.Columns * 6]).ToArray())];
        double most = (from a in images[0]
                       from b in images[1]
                       let ab = Add(a, b)
                       where ab.Max() <= limit.KWPerM2
                       from c in images[2]
                       where Holds(ab, c)
                       select ab.Sum() + c.Sum()).Max();

        AimResult aimed = evaluator.Aim(field, sun, Dni);

        double leastLoss = 1 - most * Absorber.Of(open).AreaM2 / images[0][0].Length / aimed.FluxMapsBefore[0].IncidentKW;
        aimed.AimingLoss.Should().BeApproximately(leastLoss, 0.005);
        aimed.AimingLossBound.Should().BeLessThan(leastLoss);

        double[] ImageOf(Vec3 center, int cohort, int candidate) => new FieldEvaluator(open, new() { Threads = 1 }).MapFlux(
            new Field([Position.Of(center)]).WithAimPoints([Position.Of(choices.PointOf(cohort, center, candidate))]),
            sun,
            new() { Columns = grid.PerColumn * limit.Columns, Rows = 6, DniWPerM2 = Dni }).Cells();

        static double[] Add(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x + y)];

        bool Holds(double[] a, double[] b) => !a.Where((flux, cell) => flux + b[cell] > limit.KWPerM2).Any();
    }

    [Test]
    public void The_reported_figures_are_those_of_a_full_evaluation_on_every_route()
    {
        var evaluator = new FieldEvaluator(Limited(Sample, 0.5));
        var grid = new FluxOptions { Rows = 24, DniWPerM2 = Dni };

        AimResult aimed = evaluator.Aim(Sample.Field, Sample.Sun, Dni);

        FluxMap given = new FieldEvaluator(Sample.Plant).MapFlux(aimed.Field, Sample.Sun, grid);
        given.Cells().Should().Equal(aimed.Flux.Cells());
        given.Result.Efficiency.Should().Be(aimed.Result.Efficiency);
        evaluator.MapFlux(Sample.Field, Sample.Sun, grid).Cells().Should().Equal(aimed.Flux.Cells());
        evaluator.EvaluateAtDni(Sample.Field, Sample.Sun, Dni).Efficiency.Should().Be(aimed.Result.Efficiency);
        evaluator.Evaluate(Sample.Field, Sample.Sun).AbsorbedKW(Dni).Should().Be(aimed.Result.AbsorbedKW(Dni));
        new RayTracer(evaluator.Plant, new() { Rays = 5000 }).Trace(Sample.Field, Sample.Sun).Efficiency
            .Should().Be(new RayTracer(Sample.Plant, new() { Rays = 5000 }).Trace(evaluator.Evaluate(Sample.Field, Sample.Sun).Field, Sample.Sun).Efficiency);
    }

    [Test]
    public void A_receivers_power_is_aimed_for_the_DNI_that_is_asked_about()
    {
        var evaluator = new FieldEvaluator(Limited(Sample, 0.5));

        evaluator.Evaluate(Sample.Field, Sample.Sun).ReceiverAbsorbedKW(300).Should().ContainSingle()
            .Which.Should().BeApproximately(evaluator.EvaluateAtDni(Sample.Field, Sample.Sun, 300).AbsorbedKW(300), 1e-9);
    }

    [Test]
    public void The_aims_are_the_same_at_any_thread_count()
    {
        Field Aims(int threads) => new FieldEvaluator(Limited(Sample, 0.5), new() { Threads = threads }).Aim(Sample.Field, Sample.Sun, Dni).Field;

        Aims(5).AimPoints.Should().Equal(Aims(1).AimPoints);
    }

    [Test]
    public void Each_cell_holds_its_own_limit()
    {
        double peak = Peak(Sample.Plant, Sample.Field, Sample.Sun, 24);
        double[] cells = [.. Enumerable.Range(0, 20 * 16).Select(cell => peak * (cell % 16 < 8 ? 0.15 : 0.6))];
        Plant plant = Sample.Plant with { Receiver = Sample.Plant.Receiver with { FluxLimit = new() { CellsKWPerM2 = cells, Columns = 20, Rows = 16 } } };

        double[] flux = new FieldEvaluator(plant).Aim(Sample.Field, Sample.Sun, Dni).Flux.Cells();

        flux.Zip(cells, (found, limit) => found / limit).Max().Should().BeInRange(0.9, 1);
        flux.Max().Should().BeGreaterThan(0.3 * peak, "the upper half may take more");
    }

    [Test]
    public void A_round_aperture_holds_its_limit_up_to_its_rim()
    {
        var circle = new PlateReceiver { WidthMeters = 12, HeightMeters = 12, AzimuthDegrees = 0, TiltDegrees = 20, Outline = PlateOutline.Ellipse };
        Plant plant = Limited(SamPlant.Plant with { Receiver = circle, Tower = new() { HeightMeters = 100 } }, 80);
        var field = new Field(SamPlant.Field.Where(place => place.Y is > 200 and < 420 && Math.Abs(place.X) < 80));
        var sun = SunPosition.FromDegrees(170, 50);

        AimResult aimed = new FieldEvaluator(plant).Aim(field, sun, Dni);

        aimed.AimingLoss.Should().BeInRange(Math.Max(0.01, aimed.AimingLossBound), aimed.AimingLossBound + 0.03);
        new FieldEvaluator(plant).MapFlux(aimed.Field, sun, new() { Columns = 96, Rows = 96, DniWPerM2 = Dni }).PeakKWPerM2.Should().BeLessThan(1.05 * 80);
    }

    [Test]
    public void The_shield_holds_its_limit()
    {
        Plant plant = Limited(Sample, 0.3);
        AimResult free = new FieldEvaluator(plant).Aim(Sample.Field, Sample.Sun, Dni);
        double edge = free.Flux.EdgePeakKWPerM2!.Value / 3;

        AimResult shielded = new FieldEvaluator(plant with { Receiver = plant.Receiver with { FluxLimit = plant.Receiver.FluxLimit! with { EdgeKWPerM2 = edge } } })
            .Aim(Sample.Field, Sample.Sun, Dni);

        shielded.Flux.EdgePeakKWPerM2.Should().BeInRange(0.7 * edge, edge);
        shielded.AimingLoss.Should().BeGreaterThan(free.AimingLoss);
    }

    [Test]
    public void Where_no_aiming_can_hold_the_limit_heliostats_are_defocused([Values(0.02, 1e-7)] double shareOfPeak)
    {
        Plant plant = Limited(Sample, shareOfPeak);

        AimResult aimed = new FieldEvaluator(plant).Aim(Sample.Field, Sample.Sun, Dni);

        aimed.Flux.PeakKWPerM2.Should().BeLessThanOrEqualTo(plant.Receiver.FluxLimit!.KWPerM2!.Value);
        aimed.DefocusedCount.Should().BeInRange(20, shareOfPeak < 0.01 ? 64 : 63);
        aimed.Warnings.Should().ContainMatch($"{aimed.DefocusedCount} of the 64 heliostats are defocused*");
    }

    [TestCase(2, 950)]
    [TestCase(0.5, 0)]
    public void A_limit_that_is_not_reached_costs_nothing(double shareOfPeak, double dni)
    {
        AimResult aimed = new FieldEvaluator(Limited(Sample, shareOfPeak)).Aim(Sample.Field, Sample.Sun, dni);

        aimed.AimingLoss.Should().Be(0);
        aimed.AimingLossBound.Should().BeInRange(-0.05, 0);
    }

    [Test]
    public void Night_gives_zero() =>
        new FieldEvaluator(Limited(Sample, 0.5)).Aim(Sample.Field, SunPosition.FromDegrees(0, -5), Dni).Should().BeEquivalentTo(new { AimingLoss = 0, AimingLossBound = 0, DefocusedCount = 0 });

    [Test]
    public void Each_of_several_receivers_holds_its_limit()
    {
        Scene scene = Scene.Scattered(11, maxCount: 200).Mixed(11);
        Field field = scene.Field.WithoutAims();
        var sun = SunPosition.FromDegrees(160, 50);
        double[] limits = [.. Enumerable.Range(0, 2).Select(receiver => 0.6 * new FieldEvaluator(scene.Plant).MapFlux(field, sun, new() { Rows = 24, ReceiverIndex = receiver }).PeakKWPerM2)];
        Plant plant = scene.Plant with
        {
            Receiver = scene.Plant.Receiver with { FluxLimit = new() { KWPerM2 = limits[0] } },
            OtherReceivers = [scene.Plant.OtherReceivers[0] with { FluxLimit = new() { KWPerM2 = limits[1] } }, scene.Plant.OtherReceivers[1]],
        };

        AimResult aimed = new FieldEvaluator(plant).Aim(field, sun, 1000);

        aimed.FluxMapsBefore.Zip(limits, (map, limit) => map.PeakKWPerM2 / limit).Should().AllSatisfy(fill => fill.Should().BeGreaterThan(1));
        aimed.FluxMaps.Zip(limits, (map, limit) => map.PeakKWPerM2 / limit).Should().AllSatisfy(fill => fill.Should().BePositive().And.BeLessThanOrEqualTo(1));
        aimed.Field.AimPoints!.Select(point => point is null).Should().Equal(field.ReceiverIndices!.Select(receiver => receiver == 2));
    }

    [Test]
    public void Given_aims_are_kept_with_a_warning_where_they_break_the_limit()
    {
        Field given = Sample.Field.WithAimPoints(Sample.Field.Select(_ => (Position?)null));

        FluxMap map = new FieldEvaluator(Limited(Sample, 0.1)).MapFlux(given, Sample.Sun);

        map.Result.AimingLoss.Should().BeNull();
        map.Result.Efficiency.Should().Be(new FieldEvaluator(Sample.Plant).Evaluate(Sample.Field, Sample.Sun).Efficiency);
        map.Warnings.Should().ContainMatch("The layout's own aims put a cell *% over the flux limit*");
    }

    [Test]
    public void What_cannot_be_aimed_is_refused_by_name()
    {
        Refused(() => new FluxLimit { KWPerM2 = 0 }, "KWPerM2 is 0; it must be above 0*");
        Refused(() => Sample.Plant.Receiver with { FluxLimit = new() { CellsKWPerM2 = [1, 2, 3] } }, "The number of cells of the flux limit is 3; it must be 576*");
        Refused(() => new FieldEvaluator(Sample.Plant).Aim(Sample.Field, Sample.Sun, Dni), "There is no flux limit*");
        Refused(() => new FieldEvaluator(Limited(Sample, 0.5), EvaluationOptions.Cruz2018).Evaluate(Sample.Field, Sample.Sun), "A flux limit needs*convolution*");

        static void Refused(Func<object> attempt, string message) => attempt.Should().Throw<InvalidInputException>().WithMessage(message);
    }

    internal static Plant Limited(Plant plant, double kwPerM2) => plant with { Receiver = plant.Receiver with { FluxLimit = new() { KWPerM2 = kwPerM2 } } };

    private static Plant Limited(RandomPlant random, double shareOfPeak) => Limited(random.Plant, shareOfPeak * Peak(random.Plant, random.Field, random.Sun, 24));

    private static double Peak(Plant plant, Field field, SunPosition sun, int cells) =>
        new FieldEvaluator(plant with { Receiver = plant.Receiver with { Aim = AimStrategy.Surface } })
            .MapFlux(field, sun, new() { Columns = cells, Rows = cells, DniWPerM2 = Dni }).PeakKWPerM2;

    private static (Plant, Field, SunPosition) Southern(RandomPlant random) => (
        random.Plant with
        {
            Site = new() { LatitudeDegrees = -35 },
            Receiver = random.Plant.Receiver is PlateReceiver plate ? plate with { AzimuthDegrees = 180 - plate.AzimuthDegrees } : random.Plant.Receiver,
        },
        new Field(random.Field.Select(place => new Position(place.X, -place.Y, place.Z))),
        SunPosition.FromDegrees(180 - random.Sun.AzimuthDegrees, random.Sun.ElevationDegrees));
}
