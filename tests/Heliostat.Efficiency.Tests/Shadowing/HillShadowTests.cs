using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class HillShadowTests
{
    private static readonly Plant InValley = Hills.PlantIn(Hills.Valley);
    private static readonly Field OnValley = Hills.SpiralOn(Hills.Valley, 150);

    /// <summary>The mirror is north of the tower, and the crest is 80 m high and 400 m south of the mirror.</summary>
    [Test]
    [Category("Exactness")]
    public void A_ridge_shades_the_mirror_up_to_where_its_crest_is_in_line_with_the_sun(
        [Values] ShadowEngine engine, [Values(180, 143.3)] double azimuth, [Values(-1.2, -0.7, 0, 0.4, 1.2)] double edge, [Values(2, 150)] double halfWidth)
    {
        // The edge of the shadow goes through this point of the mirror's upright middle line, which itself depends a little on the sun.
        Plant plant = Hills.PlantIn(Hills.Ridge(180, 297, 80, halfWidth));
        Vec3 center = new(0, 103, 5), toAim = (new Vec3(0, 4.25, 100) - center).Normalized();
        var sun = SunPosition.FromDegrees(azimuth, 10);
        for (int round = 0; round < 5; round++)
        {
            Vec3 point = center + 4 * edge * MirrorPose.Track(sun.Direction, toAim).Up;
            sun = SunPosition.FromDegrees(azimuth, double.RadiansToDegrees(Math.Atan((80 - point.Z) * -double.CosPi(azimuth / 180) / (point.Y + 297))));
        }

        MirrorPose pose = MirrorPose.Track(sun.Direction, toAim);
        double expected = (from column in Enumerable.Range(0, 40)
                           from row in Enumerable.Range(0, 800)
                           let point = center + (column - 19.5) / 4 * pose.Across + (row - 399.5) / 100 * pose.Up
                           select point.Z + (point.Y + 297) * sun.Direction.Z / -sun.Direction.Y > 80 ? 1.0 : 0).Average();

        double lit = new FieldEvaluator(plant, new() { Engine = engine }).Evaluate(new Field([new(0, 103)]), sun).Factors.ShadowBlock;

        lit.Should().BeApproximately(expected, 0.003).And.BeApproximately(Math.Clamp((1 - edge) / 2, 0, 1), 0.06);
    }

    /// <summary>The ridge stands halfway, where the line from the mirror's centre to the aim point is 52.5 m high.</summary>
    [Test]
    public void A_ridge_hides_the_receiver([Values] bool isFocused, [Values(45, 51.5, 52.5, 54, 60)] double height, [Values(0, 35)] double bearing)
    {
        Plant plant = Hills.PlantIn(Hills.Ridge(bearing, 252.125 * double.CosPi(bearing / 180), height, 40));
        plant = plant with { Mirror = plant.Mirror with { Focus = isFocused ? MirrorFocus.Slant : MirrorFocus.Flat } };
        var (field, sun) = (new Field([new(0, 500)]), SunPosition.FromDegrees(180, 40));
        var (beam, incidence) = (Math.Atan(95 / 495.75), (double.DegreesToRadians(40) - Math.Atan(95 / 495.75)) / 2);
        double beamHeight = (isFocused ? 4 : 8) * Math.Cos(incidence) / Math.Cos(beam);

        InstantResult result = new FieldEvaluator(plant).Evaluate(field, sun);

        result.Factors.ShadowBlock.Should().BeApproximately(Math.Clamp(0.5 + (52.5 - height) / beamHeight, 0, 1), bearing == 0 ? 0.005 : 0.02);
        if (height != 52.5)
        {
            result.Warnings.Any(warning => warning.Contains("hides the receiver from 1 of")).Should().Be(height > 52.5);
        }
    }

    [Test]
    public void The_beam_of_facets_narrows_by_their_canting_on_its_way_to_a_ridge([Values] bool isCanted, [Values] ShadowEngine engine)
    {
        Plant plant = Hills.PlantIn(Hills.Ridge(0, 252.125, 51.5, 40));
        var facets = new FacetGrid { Columns = 2, Rows = 8, Canting = isCanted ? Canting.Slant : Canting.None };
        plant = plant with { Mirror = plant.Mirror with { Focus = isCanted ? MirrorFocus.Flat : MirrorFocus.Slant, Facets = facets } };

        double lit = new FieldEvaluator(plant, new() { Engine = engine }).Evaluate(new Field([new(0, 500)]), SunPosition.FromDegrees(180, 40)).Factors.ShadowBlock;

        lit.Should().BeApproximately(0.5 + 1 / (isCanted ? 3.94 : 7.88), 0.01, "the beam is that high where it passes 1 m over the crest");
    }

    /// <summary>The crest is 11.31° high, and the sun's disc 0.53° wide.</summary>
    [Test]
    public void The_sun_sets_slowly_behind_a_far_ridge([Values(11, 11.2, 11.31, 11.42, 11.65)] double elevation)
    {
        Plant plant = Hills.PlantIn(Hills.Ridge(180, 2800, 585, 150));
        var (field, sun) = (new Field([new(0, 100)]), SunPosition.FromDegrees(180, elevation));

        new FieldEvaluator(plant).Evaluate(field, sun).Factors.ShadowBlock.Should().BeApproximately(new RayTracer(plant, new() { Rays = 10_000 }).Trace(field, sun).Factors.ShadowBlock, 0.04);
    }

    [Test]
    public void Level_ground_hides_nothing([Values(0, 5)] double pivot)
    {
        Plant plant = Hills.PlantIn(Hills.Ridge(0, 300, 0, 50));
        plant = plant with { Mirror = plant.Mirror with { PivotHeightMeters = pivot } };
        Plant open = plant with { Site = Plant.Cruz2018.Site };
        var (field, sun) = (Hills.SpiralOn(plant.Site.ShadingTerrain!, 40), SunPosition.FromDegrees(100, 0.5));

        InstantResult result = new FieldEvaluator(plant).Evaluate(field, sun);

        result.Efficiency.Should().BeApproximately(new FieldEvaluator(open).Evaluate(field, sun).Efficiency, 1e-12);
        result.Warnings.Any(warning => warning.Contains("4 m into the ground")).Should().Be(pivot == 0);
        new RayTracer(plant, new() { Rays = 5000 }).Trace(field, sun).Efficiency.Should().Be(new RayTracer(open, new() { Rays = 5000 }).Trace(field, sun).Efficiency);
    }

    [Test]
    public void The_ground_before_a_mirror_blocks_nothing_that_rays_pass()
    {
        var sun = SunPosition.FromDegrees(110, 60);
        foreach (Field alone in OnValley.Where(place => place.X < -150).Select(place => new Field([place])))
        {
            new FieldEvaluator(InValley).Evaluate(alone, sun).Factors.ShadowBlock.Should()
                .BeApproximately(new RayTracer(InValley, new() { Rays = 1000 }).Trace(alone, sun).Factors.ShadowBlock, 0.03, "the heliostat is at {0}", alone[0]);
        }
    }

    [Test]
    public void Heliostats_under_the_ground_get_a_warning() =>
        new FieldEvaluator(InValley).Evaluate(new Field([new(700, 0), new(0, 100)]), SunPosition.FromDegrees(180, 50)).Warnings.Should().ContainMatch("1 of the 2*under the terrain*");

    [Test]
    [Category("Exactness")]
    public void Both_engines_agree_in_a_valley_at_any_thread_count([Values(128, 256, 512)] int bits)
    {
        var options = new EvaluationOptions { Interception = new FullInterception(), Sampling = Sampling.Hourly, VectorBits = bits };
        Field few = OnValley.Subset([.. Enumerable.Range(0, 5).Select(index => 31 * index)]);
        var (fast, plain) = (new FieldEvaluator(InValley, options), new FieldEvaluator(InValley, options with { Engine = ShadowEngine.Reference }));
        var sun = SunPosition.FromDegrees(110, 19);

        fast.Evaluate(OnValley, sun).HeliostatFactors.Should().Equal(plain.Evaluate(OnValley, sun).HeliostatFactors, (a, b) => Math.Abs(a.Efficiency - b.Efficiency) < 1e-8);
        fast.EvaluateYear(few).Efficiency.Should().BeApproximately(plain.EvaluateYear(few).Efficiency, 1e-8)
            .And.Be(new FieldEvaluator(Hills.PlantIn(new Terrain(Hills.Valley.Points)), options with { Threads = 1 }).EvaluateYear(few).Efficiency);
    }

    [TestCase(110, 19)]
    [TestCase(262, 14)]
    [TestCase(180, 30)]
    public void The_tracer_agrees_in_a_valley(double azimuth, double elevation)
    {
        var sun = SunPosition.FromDegrees(azimuth, elevation);
        TraceResult traced = new RayTracer(InValley, new() { Rays = 300_000 }).Trace(OnValley, sun);
        FluxMap map = new FieldEvaluator(InValley).MapFlux(OnValley, sun);

        map.Result.Efficiency.Should().BeApproximately(traced.Efficiency, 0.003);
        map.Result.Efficiency.Should().BeLessThan(new FieldEvaluator(InValley with { Site = Plant.Cruz2018.Site }).Evaluate(OnValley, sun).Efficiency - 0.02);
    }

    [Test]
    public void A_simulation_in_a_valley_follows_the_skyline_hour_by_hour()
    {
        Field field = Hills.SpiralOn(Hills.Valley, 300);
        SimulationResult exact = new FieldEvaluator(InValley, new() { Sampling = Sampling.Hourly }).Simulate(field);

        SimulationResult fast = new FieldEvaluator(InValley).Simulate(field);

        fast.Steps.Zip(exact.Steps, (a, b) => Math.Abs(a.Efficiency - b.Efficiency)).Max().Should().BeLessThan(0.002);
        exact.AbsorbedMWh.Should().BeApproximately(exact.Year.AbsorbedMWh, 1e-9 * exact.AbsorbedMWh);
    }

    [Test]
    public void The_fast_year_follows_the_hourly_one_in_a_valley([Values(37.4, 0, 60)] double latitude)
    {
        Plant plant = InValley with { Site = InValley.Site with { LatitudeDegrees = latitude } };
        AnnualResult hourly = new FieldEvaluator(plant, new() { Sampling = Sampling.Hourly }).EvaluateYear(OnValley);

        AnnualResult fast = new FieldEvaluator(plant).EvaluateYear(OnValley);

        fast.Efficiency.Should().BeApproximately(hourly.Efficiency, 0.001)
            .And.BeApproximately(new FieldEvaluator(plant, new() { Sampling = Sampling.EveryMinutes(15) }).EvaluateYear(OnValley).Efficiency, 0.001);
        fast.MonthlyAbsorbedMWh.Should().Equal(hourly.MonthlyAbsorbedMWh, (a, b) => Math.Abs(a - b) < 0.01 * hourly.AbsorbedMWh / 12);
    }
}
