using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class FacetTests
{
    private static readonly SunPosition Morning = SunPosition.FromDegrees(110, 30);
    private static readonly Field Lone = new([new Position(-30, 80)]);
    private static readonly EvaluationOptions Clear = new() { Attenuation = new NoAttenuation() };

    [Test]
    public void One_facet_is_a_plain_mirror([Range(1, 4)] int seed)
    {
        var random = new RandomPlant(seed);
        Plant plant = random.Plant with { Mirror = random.Plant.Mirror with { Facets = new() { Columns = 1, Rows = 1, GapMeters = 0.1, Canting = Canting.OffAxis(Morning) } } };
        Results(plant).Should().Equal(Results(random.Plant));

        double[] Results(Plant of) =>
        [
            of.Mirror.AreaM2,
            new RayTracer(of, new() { Rays = 2000 }).Trace(random.Field, random.Sun).Efficiency,
            .. new FieldEvaluator(of).MapFlux(random.Field, random.Sun, new() { Columns = 3, Rows = 3 }).Cells(),
        ];
    }

    [Test]
    public void Flat_facets_that_are_not_canted_are_a_flat_mirror([Values(1, 2, 4, 7, 30)] int columns, [Values(3, 9)] int rows)
    {
        Plant flat = Bench(9, null, MirrorFocus.Flat);
        Plant cut = flat with { Mirror = flat.Mirror with { Facets = new() { Columns = columns, Rows = rows, Canting = Canting.None } } };
        Intercepted(cut, Morning).Should().BeApproximately(Intercepted(flat, Morning), 0.004);
    }

    [Test]
    public void Facets_canted_for_a_sun_put_their_images_together_under_it()
    {
        var evening = SunPosition.FromDegrees(260, 30);
        Plant plant = Bench(1.9, new() { Columns = 20, Rows = 16, Canting = Canting.OffAxis(evening) }, MirrorFocus.Flat);

        Intercepted(plant, evening).Should().BeGreaterThan(0.99);
        Intercepted(plant, Morning).Should().BeLessThan(0.9);
        Intercepted(Bench(1.9, plant.Mirror.Facets! with { Canting = Canting.Slant }, MirrorFocus.Flat), evening).Should().BeLessThan(0.9);
    }

    [TestCase(84.9, 65)]
    [TestCase(85, 65)]
    [TestCase(85.1, 105)]
    [TestCase(10, 65)]
    [TestCase(900, 200)]
    public void A_band_is_the_nearest_in_metres_and_canting_keeps_the_exact_range(double range, double band)
    {
        AimedMirror mirror = Bench(2, new() { Columns = 2, Rows = 2 }, MirrorFocus.Banded([200, 65, 105])).Aim(new Position(0, range, 60));
        (1 / mirror.InverseFocalLength).Should().BeApproximately(band, 1e-9);
        (1 / mirror.CantedFor.Length).Should().BeApproximately(range, 1e-9);
    }

    [Test]
    public void A_given_aim_neither_cants_nor_grinds_again()
    {
        var aimer = new Aimer(Bench(2, new() { Columns = 2, Rows = 2, Canting = Canting.OffAxis(Morning) }, MirrorFocus.Slant), new NoAttenuation());
        AimedMirror byRule = aimer.Aim(Lone, 0), given = aimer.Aim(Lone.WithAimPoints([new Position(5, -20, 70)]), 0);
        (given with { ToAim = byRule.ToAim, SlantRange = byRule.SlantRange }).Should().Be(byRule).And.NotBe(given);
    }

    [Test]
    public void Steps_between_canted_facets_hide_light_unless_the_gaps_take_it([Values(0, 0.02, 0.3)] double gap)
    {
        Plant plant = Bench(9, new() { Columns = 4, Rows = 3, GapMeters = gap }, MirrorFocus.Flat);
        var sun = SunPosition.FromDegrees(40, 35);
        double model = new FieldEvaluator(plant).Evaluate(Lone, sun).Factors.ShadowBlock;

        model.Should().BeApproximately(new RayTracer(plant, new() { Rays = 100_000 }).Trace(Lone, sun).Factors.ShadowBlock, 0.001);
        (model < 1).Should().Be(gap < 0.3);
    }

    [Test]
    public void Gaps_leave_more_of_the_mirror_at_the_rim_where_shadows_fall()
    {
        // Level beams, and a neighbour that hides the bottom 2.2 m: two rows of 0.8 m and most of the gap after them.
        Plant plant = Bench(50, new() { Columns = 1, Rows = 7, GapMeters = 0.4, Canting = Canting.None }, MirrorFocus.Flat);
        plant = plant with { Receiver = new CylinderReceiver { HeightMeters = 50, DiameterMeters = 50, Center = new Position(0, -9e5, 0) } };
        double Lit(double hidden) => new FieldEvaluator(plant, new() { Interception = new FullInterception() })
            .Evaluate(new Field([new(0, 20, 0), new(0, 0, hidden - 8)]), SunPosition.FromDegrees(180, 1e-6)).HeliostatFactors[0].ShadowBlock;

        Lit(1.6).Should().BeApproximately(1 - 1.2 / 5.6, 0.01);
        Lit(2.8).Should().BeApproximately(1 - 2.0 / 5.6, 0.012);
    }

    [Test]
    public void Flat_facets_paint_without_ripple([Values] ShadowEngine engine)
    {
        // A beam that leaves square to the mirror lays each of the 28 facets' images on the others.
        Plant plant = Bench(6, new() { Columns = 4, Rows = 7 }, MirrorFocus.Flat);
        plant = plant with { Mirror = plant.Mirror with { WidthMeters = 12, HeightMeters = 21 }, Receiver = (PlateReceiver)plant.Receiver with { AzimuthDegrees = 0, TiltDegrees = 0 } };
        FluxMap map = new FieldEvaluator(plant, Clear with { Engine = engine })
            .MapFlux(new Field([new Position(0, 150, 60)]), SunPosition.FromDegrees(180, 0.01), new() { Columns = 40, Rows = 40 });

        Enumerable.Range(17, 6).Select(cell => map.FluxKWPerM2(cell, cell)).Should().OnlyContain(flux => Math.Abs(flux / 28 - 1) < 0.015);
    }

    [Test]
    public void A_fine_grid_of_uncanted_facets_paints_one_sun_without_ripple()
    {
        Plant plant = Bench(12, new() { Columns = 30, Rows = 30, Canting = Canting.None }, MirrorFocus.Flat);
        plant = plant with { Receiver = (PlateReceiver)plant.Receiver with { AzimuthDegrees = 0, TiltDegrees = 0 } };
        FluxMap map = new FieldEvaluator(plant, Clear).MapFlux(new Field([new Position(0, 80, 60)]), SunPosition.FromDegrees(180, 0.01), new() { Columns = 60, Rows = 60 });

        Enumerable.Range(15, 30).Select(cell => map.FluxKWPerM2(cell, cell)).Should().OnlyContain(flux => Math.Abs(flux - 1) < 0.02);
    }

    [Test]
    public void Patches_have_the_cumulants_of_the_facets([Values(1, 2, 5, 7)] int groups, [Values(1, 3)] int parts)
    {
        var facets = new FacetAxis(2, 7, 0.1);
        var row = new PatchRow(facets, groups, parts, LitDetail.Moments);
        var (variance, fourth) = Cumulants([.. Enumerable.Range(0, 7000).Select(point => facets.Center(point / 1000) + facets.Size * ((point % 1000 + 0.5) / 1000 - 0.5))]);
        var (placed, placedFourth) = Cumulants(row.Places);

        (placed + (Math.Pow(row.HalfGroup, 2) + Math.Pow(row.HalfPart, 2)) / 3).Should().BeApproximately(variance, 1e-7);
        (placedFourth - 2.0 / 15 * (row.Lumpiness * Math.Pow(row.HalfGroup, 4) + Math.Pow(row.HalfPart, 4))).Should().BeApproximately(fourth, 1e-7);

        static (double, double) Cumulants(double[] points) =>
            (points.Average(x => x * x), points.Average(x => x * x * x * x) - 3 * Math.Pow(points.Average(x => x * x), 2));
    }

    [Test]
    public void Shade_that_moves_a_patch_along_a_single_facet_does_not_cant_it()
    {
        Plant strips = Bench(3, new() { Columns = 1, Rows = 8 }, MirrorFocus.Flat);
        AimedMirror mirror = strips.Aim(Lone[0]);
        var grid = new PatchGrid(new(strips.Mirror.Across, 1, 1, LitDetail.Moments), new(strips.Mirror.Up, 1, 1, LitDetail.Moments));
        var rightHalf = new LitRegion(0.5, 0.25, 0, 1.0 / 6, 0, 1.0 / 6);
        PatchRay ray = new PatchedMirror(strips.Mirror, mirror, new ReceiverView(Absorber.Of(strips), mirror), Morning.Direction, rightHalf, grid).Reflect(0);

        ray.Origin.Length.Should().BeApproximately(2.5, 1e-9);
        (ray.Slope - new Vec3(0, 0, 1)).Length.Should().BeLessThan(1e-12);
    }

    [Test]
    public void Interception_is_smooth_in_the_size_of_a_faceted_mirror([Values(2, 6)] int columns, [Values] bool isCanted)
    {
        Plant bench = Bench(3, new() { Columns = columns, Rows = 5, Canting = isCanted ? Canting.Slant : Canting.None }, MirrorFocus.Flat);
        Plant[] plants = [.. Enumerable.Range(0, 1500).Select(step => bench with { Mirror = bench.Mirror with { WidthMeters = 2 * Math.Exp(step / 800.0) } })];
        var images = Array.ConvertAll(plants, plant => plant.Images());
        double[] shares = [.. plants.Zip(images, (plant, optics) => optics.Intercept(plant.Aim(Lone[0]), Morning.Direction, LitRegion.Whole))];

        images.Select(optics => optics.Layers[0].Grid.Count).Distinct().Count().Should().BeGreaterThan(1);
        Enumerable.Range(1, shares.Length - 2).Max(i => Math.Abs(shares[i - 1] - 2 * shares[i] + shares[i + 1])).Should().BeLessThan(2e-5);
    }

    [Test]
    [Category("Exactness")]
    public void The_vector_kernels_agree_with_the_plain_ones([Values(128, 256, 512)] int bits)
    {
        foreach (int seed in Enumerable.Range(1, 16))
        {
            RandomPlant random = new RandomPlant(seed).WithFacets();
            (seed % 4 == 0 ? random.WithRoundAperture().WithSeveralOfEach() : random).ShouldBeAlikeInBothEngines(bits, seed);
        }
    }

    [Test]
    [Category("Exactness")]
    public void Both_engines_agree_at_the_extremes()
    {
        // Under the receiver, level with it, opposite the canting's sun, above it, and very far.
        var field = new Field([new(0, 0), new(0, 200, 60), new(0, 230, 60), new(0, -100, 160), new(-80, 80, 300), new(5e5, 5e5)]);
        var plants =
            from canting in new[] { Canting.None, Canting.Slant, Canting.Fixed(2), Canting.OffAxis(SunPosition.FromDegrees(180, 45)), Canting.OffAxis(SunPosition.FromDegrees(0, 90)) }
            from grid in new FacetGrid[] { new() { Columns = 100, Rows = 1 }, new() { Columns = 2, Rows = 5, GapMeters = 1.99 } }
            select Bench(8, grid with { Canting = canting }, MirrorFocus.Fixed(30));
        foreach (var (plant, sun) in plants.SelectMany(_ => new[] { (180, 90.0), (180, 0.001), (0, 0.001) }, (plant, at) => (plant, SunPosition.FromDegrees(at.Item1, at.Item2))))
        {
            new FieldEvaluator(plant).Evaluate(field, sun).HeliostatFactors.Should().Equal(
                new FieldEvaluator(plant, new() { Engine = ShadowEngine.Reference }).Evaluate(field, sun).HeliostatFactors,
                (fast, plain) => Math.Abs(fast.Efficiency - plain.Efficiency) < 1e-6 && fast.Efficiency is >= 0 and <= 1,
                "the mirror is {0}",
                plant.Mirror);
            new RayTracer(plant, new() { Rays = 1000 }).Trace(field, sun).Efficiency.Should().BeInRange(0, 1);
        }
    }

    [Test]
    [Category("Slow")]
    public void The_tracer_agrees([Range(1, 8)] int seed) => new RandomPlant(seed).WithFacets().ShouldBeAlikeWhenTraced();

    [Test]
    [Category("Slow")]
    public void The_tracer_agrees_on_plants_that_mix_everything([Range(11, 16)] int seed) =>
        new RandomPlant(seed).WithFacets().WithRoundAperture().WithSeveralOfEach().ShouldBeAlikeWhenTraced();

    private static double Intercepted(Plant plant, SunPosition sun) => new FieldEvaluator(plant).Evaluate(Lone, sun).Factors.Interception;

    private static Plant Bench(double side, FacetGrid? facets, MirrorFocus focus) => Plant.Cruz2018 with
    {
        Tower = new Tower { HeightMeters = 60 },
        Receiver = new PlateReceiver { WidthMeters = side, HeightMeters = side, AzimuthDegrees = -20, TiltDegrees = 35 },
        Mirror = new Mirror { WidthMeters = 10, HeightMeters = 8, Focus = focus, Facets = facets },
    };
}
