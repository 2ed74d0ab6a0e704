using Heliostat.Core;
using MathNet.Numerics;

namespace Heliostat.Efficiency.Tests;

public sealed class ConvolutionTests
{
    /// <summary>A perfect mirror, level with an upright plate 500 m to its south.</summary>
    private static readonly Plant Bench = new()
    {
        Site = new Site { LatitudeDegrees = 35 },
        Tower = new Tower { HeightMeters = 100 },
        Receiver = new PlateReceiver { WidthMeters = 4, HeightMeters = 3, AzimuthDegrees = 0 },
        Mirror = new Mirror { WidthMeters = 10, HeightMeters = 10 },
        SunShape = new PillboxSunShape { HalfAngleMrad = 0 },
    };

    private static readonly Position OnBench = new(0, 500, 100);

    [TestCaseSource(typeof(TracedCase), nameof(TracedCase.All))]
    public void Efficiency_is_that_of_ray_tracing(TracedCase traced)
    {
        var project = traced.Load();
        new FieldEvaluator(project.Plant, project.Evaluation).Evaluate(project.RequireField(), traced.Sun)
            .Efficiency.Should().BeApproximately(traced.Efficiency, 0.003);
    }

    [Test]
    public void A_focused_Gaussian_sun_gives_a_product_of_error_functions([Values(1, 2.51, 6)] double sigmaMrad) =>
        Intercept(Bench with { SunShape = new GaussianSunShape { SigmaMrad = sigmaMrad } }, OnBench, 1e-6)
            .Should().BeApproximately(Within(2, sigmaMrad / 2) * Within(1.5, sigmaMrad / 2), 0.001);

    [Test]
    public void Slope_error_blurs_less_across_the_plane_of_incidence()
    {
        // With the sun overhead the incidence is 45°, and its plane is upright.
        Plant plant = Bench with { Mirror = new Mirror { WidthMeters = 0.01, HeightMeters = 0.01, SlopeErrorMrad = 2 } };
        Intercept(plant, OnBench, 90).Should().BeApproximately(Within(2, 2 * Math.Sqrt(0.5)) * Within(1.5, 2), 0.001);
    }

    [Test]
    public void A_flat_mirror_lands_the_share_that_the_plate_covers() =>
        Intercept(Bench with { Mirror = Bench.Mirror with { Focus = MirrorFocus.Flat } }, OnBench, 1e-6).Should().BeApproximately(0.12, 0.005);

    [Test]
    public void A_perfect_focus_lands_whole() => Intercept(Bench, OnBench, 1e-6).Should().BeApproximately(1, 1e-12);

    [Test]
    public void The_back_of_a_plate_absorbs_nothing() => Intercept(Bench, new Position(30, -200), 40).Should().Be(0);

    [Test]
    public void The_underside_of_a_cylinder_absorbs_nothing([Values(0, 3, 12)] double y) =>
        Intercept(Plant.Cruz2018 with { Mirror = new Mirror { WidthMeters = 2, HeightMeters = 2 } }, new Position(0, y), 60).Should().Be(0);

    [Test]
    public void The_chance_of_landing_is_weighted_over_the_lit_part()
    {
        // The flat image overshoots the plate's lower edge, which is all that the lower half of the mirror can lose.
        Plant plant = Plant.Cruz2018;
        AimedMirror mirror = plant.Aim(new Position(0, 120));
        Vec3 sun = SunPosition.FromDegrees(180, 30).Direction;
        var optics = plant.Images();
        double upper = optics.Intercept(mirror, sun, new LitRegion(0.5, 0, 0.25, 1.0 / 6, 0, 1.0 / 6));
        double lower = optics.Intercept(mirror, sun, new LitRegion(0.5, 0, -0.25, 1.0 / 6, 0, 1.0 / 6));
        upper.Should().BeGreaterThan(lower + 0.3);
        ((upper + lower) / 2).Should().BeApproximately(optics.Intercept(mirror, sun, LitRegion.Whole), 0.005);
    }

    [Test]
    [Category("Slow")]
    public void Lone_heliostats_near_and_far_agree_with_the_tracer([Range(101, 130)] int seed)
    {
        var random = new RandomPlant(seed);
        Plant plant = random.Plant with { Tower = random.Plant.Tower with { DiameterMeters = 0 } };
        var (east, north) = double.SinCos(random.Between(-0.9, 0.9));
        double radius = plant.Tower.HeightMeters * Math.Exp(random.Between(-0.5, 2.3));
        var field = new Field([new Position(radius * east, radius * north)]);
        TraceResult traced = new RayTracer(plant, new TraceOptions { Rays = 100_000 }).Trace(field, random.Sun);
        new FieldEvaluator(plant).Evaluate(field, random.Sun).Efficiency.Should().BeApproximately(traced.Efficiency, 0.003 + 3 * traced.StandardError);
    }

    [Test]
    public void Interception_is_smooth_in_a_heliostats_position([Range(1, 10)] int seed)
    {
        var random = new RandomPlant(seed);
        Plant plant = random.Plant with { Receiver = random.Plant.Receiver with { Aim = AimStrategy.Surface } };
        var (optics, height) = (plant.Images(), plant.Tower.HeightMeters);
        double[] shares = [.. Generate.LinearSpaced(4000, height, 5 * height)
            .Select(y => optics.Intercept(plant.Aim(new Position(0.3 * height, y)), random.Sun.Direction, LitRegion.Whole))];
        Enumerable.Range(1, shares.Length - 2).Max(i => Math.Abs(shares[i - 1] - 2 * shares[i] + shares[i + 1])).Should().BeLessThan(2e-5);
    }

    /// <summary>Each input runs over a range in which the patches change their number.</summary>
    [Test]
    public void Interception_is_smooth_in_the_plants_sizes_and_errors([Values("tower", "mirror", "error", "sun")] string input)
    {
        Plant plant = Plant.Cruz2018 with { Mirror = Plant.Cruz2018.Mirror with { SlopeErrorMrad = 1.5 } };
        AimedMirror mirror = plant.Aim(new Position(30, 110));
        Plant[] plants = [.. Generate.LogSpaced(3000, -0.5, 0.5).Select(scale => input switch
        {
            "tower" => plant with { Tower = new() { HeightMeters = 200 * scale }, Receiver = plant.Receiver with { Center = new Position(0, 0, 100) } },
            "mirror" => plant with { Mirror = plant.Mirror with { WidthMeters = 5 * scale, HeightMeters = 5 * scale } },
            "error" => plant with { Mirror = plant.Mirror with { SlopeErrorMrad = 3 * scale } },
            _ => plant with { SunShape = new GaussianSunShape { SigmaMrad = 5 * scale } },
        })];
        double[] shares = [.. plants.Select(varied => varied.Images().Intercept(mirror, SunPosition.FromDegrees(150, 40).Direction, LitRegion.Whole))];

        plants.Select(varied => varied.Images().Layers[0].Grid.Across.Count).Distinct().Count().Should().BeGreaterThan(1);
        Enumerable.Range(1, shares.Length - 2).Max(i => Math.Abs(shares[i - 1] - 2 * shares[i] + shares[i + 1])).Should().BeLessThan(2e-5);
    }

    [TestCase(100, 180, 10)]
    [TestCase(70, 180, 10)]
    [TestCase(70, 130, 10)]
    [TestCase(null, 180, 5)]
    [Category("Slow")]
    public void A_lit_strip_of_a_mirror_whose_image_overflows_agrees_with_the_tracer(int? focalLength, double azimuth, double elevation)
    {
        Plant plant = Plant.Cruz2018 with
        {
            Receiver = Plant.Cruz2018.Receiver with { Aim = AimStrategy.Surface },
            Mirror = new() { WidthMeters = 10, HeightMeters = 10, SlopeErrorMrad = 1.5, Focus = focalLength is { } meters ? MirrorFocus.Fixed(meters) : MirrorFocus.Flat },
        };
        double pitch = 1.02 * plant.Mirror.DiagonalMeters;
        var packed = new Field(Enumerable.Range(0, 196).Select(i => new Position((i % 14 - 7 + 0.5 * (i / 14 % 2)) * pitch, 180 + i / 14 * pitch * 0.87)));
        var sun = SunPosition.FromDegrees(azimuth, elevation);

        new FieldEvaluator(plant).Evaluate(packed, sun).Efficiency
            .Should().BeApproximately(new RayTracer(plant, new() { Rays = 300_000 }).Trace(packed, sun).Efficiency, 0.004);
    }

    [TestCase(0, 0.0004)]
    [TestCase(0.33, 0.0004)]
    [TestCase(0.6, 0.0004)]
    [TestCase(0.77, 0.002)]
    [TestCase(0.9, 0.002)]
    [TestCase(0.9999, 0.006)]
    public void The_profile_is_a_disc_blurred_by_a_Gaussian(double discShare, double tolerance)
    {
        var profile = new BeamProfile(-discShare * discShare);
        foreach (double z in Generate.LinearSpaced(91, -4.5, 4.5))
        {
            double exact = Generate.LinearSpaced(1000, 0.0005, 0.9995).Average(turn =>
                Math.Pow(double.SinPi(turn), 2) * SpecialFunctions.Erf((z - 2 * Math.Sqrt(discShare) * double.CosPi(turn)) / Math.Sqrt(2 - 2 * discShare)));
            profile.UpTo(z).Should().BeApproximately(exact, tolerance);
        }
    }

    [Test]
    public void The_aureole_has_the_share_of_the_beam_that_was_asked_for([Values(0.005, 0.02, 0.2, 0.5)] double ratio)
    {
        var (scale, exponent) = SunRadiance.BuieAureole(ratio);
        double disc = Integrate.OnClosedInterval(mrad => mrad * SunRadiance.BuieDisc(mrad), 0, 4.65);
        double aureole = scale * (Math.Pow(43.6, exponent + 2) - Math.Pow(4.65, exponent + 2)) / (exponent + 2);
        (aureole / (disc + aureole)).Should().BeApproximately(ratio, 1e-6);
    }

    [Test]
    public void The_suns_layers_have_the_variance_of_its_rays([Values(0.005, 0.1, 0.5)] double ratio)
    {
        var shape = new BuieSunShape { CircumsolarRatio = ratio };
        var (sampler, random) = (new SunDiscSampler(shape), new RandomStream(1, 0));
        double sampled = Enumerable.Range(0, 300_000).Select(_ => sampler.Draw(ref random)).Average(mrad => (mrad.X * mrad.X + mrad.Y * mrad.Y) / 2e6);
        SunLayer.Split(shape).Sum(layer => layer.Share * layer.Variance).Should().BeApproximately(sampled, 0.02 * sampled);
    }

    private static double Intercept(Plant plant, Position position, double elevationDegrees) =>
        new FieldEvaluator(plant).Evaluate(new Field([position]), SunPosition.FromDegrees(180, elevationDegrees)).Factors.Interception;

    private static double Within(double halfWidth, double sigma) => SpecialFunctions.Erf(halfWidth / sigma / Math.Sqrt(2));
}
