using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class RayTracerTests
{
    private static readonly RandomPlant Sample = new(1);

    [TestCaseSource(typeof(TracedCase), nameof(TracedCase.All))]
    [Category("Slow")]
    public void It_is_within_four_standard_errors_of_other_tracers(TracedCase traced)
    {
        var project = traced.Load();
        TraceResult result = new RayTracer(project.Plant, new TraceOptions { Rays = 100_000, Attenuation = project.Evaluation.Attenuation })
            .Trace(project.RequireField(), traced.Sun);
        result.Efficiency.Should().BeApproximately(traced.Efficiency, 4 * double.Hypot(result.StandardError, traced.StandardError));
    }

    [Test]
    [Category("Slow")]
    public void It_agrees_with_the_analytic_model_on_random_plants_with_a_tower_shadow([Range(1, 30)] int seed)
    {
        var random = new RandomPlant(seed);
        TraceResult traced = new RayTracer(random.Plant, new TraceOptions { Rays = 100_000, Seed = seed }).Trace(random.Field, random.Sun);
        InstantResult analytic = new FieldEvaluator(random.Plant).Evaluate(random.Field, random.Sun);
        analytic.Efficiency.Should().BeApproximately(traced.Efficiency, 0.003 + 3 * traced.StandardError);
        analytic.Factors.Cosine.Should().BeApproximately(traced.Factors.Cosine, 0.001);
        analytic.Factors.Attenuation.Should().BeApproximately(traced.Factors.Attenuation, 0.0002);
    }

    [Test]
    public void The_traced_year_agrees_with_the_analytic_year([Values] bool fast)
    {
        Sampling sampling = fast ? Sampling.Fast : Sampling.Hourly;
        TraceResult traced = new RayTracer(Sample.Plant, new TraceOptions { Rays = 200_000, Sampling = sampling }).TraceYear(Sample.Field);
        AnnualResult analytic = new FieldEvaluator(Sample.Plant, new EvaluationOptions { Sampling = sampling }).EvaluateYear(Sample.Field);
        traced.Efficiency.Should().BeApproximately(analytic.Efficiency, 0.001 + 3 * traced.StandardError);
    }

    [Test]
    public void Negative_weights_count_against_the_year()
    {
        var sky = new SkySampler([new Vec3(0, 0, 1), new Vec3(0, 1, 0)], [3, -1]);
        var random = new RandomStream(1, 0);
        Enumerable.Range(0, 40_000).Select(_ => sky.Draw(ref random)).Average(draw => draw.Weight * draw.ToSun.Z).Should().BeApproximately(1.5, 0.02);
    }

    [Test]
    public void The_shaft_casts_a_stripe_as_wide_as_itself()
    {
        Plant plant = Plant.Cruz2018 with { Tower = new Tower { HeightMeters = 100, DiameterMeters = 4 } };
        new RayTracer(plant, new TraceOptions { Rays = 100_000 }).Trace(new Field([new Position(0, 100)]), SunPosition.FromDegrees(180, 20))
            .Factors.ShadowBlock.Should().BeApproximately(0.6, 0.006);
    }

    [Test]
    public void The_standard_error_is_the_scatter_between_seeds()
    {
        TraceResult[] results = [.. Enumerable.Range(0, 200).Select(seed => Trace(new TraceOptions { Rays = 1000, Seed = seed, Threads = 1 }))];
        double mean = results.Average(result => result.Efficiency);
        double scatter = Math.Sqrt(results.Average(result => Math.Pow(result.Efficiency - mean, 2)));
        (scatter / results.Average(result => result.StandardError)).Should().BeApproximately(1, 0.15);
    }

    [Test]
    public void A_seed_gives_the_same_bits_at_any_thread_count([Values(2, 5)] int threads)
    {
        var options = new TraceOptions { Rays = 140_001, Threads = 1 };
        Trace(options with { Threads = threads }).Should().BeEquivalentTo(Trace(options));
    }

    [Test]
    public void Night_gives_zero()
    {
        TraceResult result = new RayTracer(Sample.Plant).Trace(Sample.Field, SunPosition.FromDegrees(0, -5));
        (result.Efficiency, result.StandardError, result.Rays).Should().Be((0, 0, 0));
    }

    [Test]
    public void Vertical_rays_and_a_stray_heliostat_are_traced()
    {
        Plant plant = Plant.Cruz2018 with
        {
            Receiver = new PlateReceiver { WidthMeters = 20, HeightMeters = 20, AzimuthDegrees = 0, TiltDegrees = 90 },
            SunShape = new PillboxSunShape { HalfAngleMrad = 0 },
        };
        var field = new Field([default, new Position(900_000, 900_000)]);
        var options = new TraceOptions { Rays = 20_000 };
        var overhead = SunPosition.FromDegrees(0, 90);
        new RayTracer(plant, options).Trace(field, overhead).Efficiency.Should().BeApproximately(0.49, 0.015);
        new RayTracer(plant with { Tower = plant.Tower with { DiameterMeters = 1 } }, options).Trace(field, overhead).Efficiency.Should().BeLessThan(1e-9);
    }

    [Test]
    public void Progress_is_reported_and_can_cancel()
    {
        using var source = new CancellationTokenSource();
        var tracer = new RayTracer(Sample.Plant, new TraceOptions { Rays = 100_000_000_000, Threads = 1 });
        tracer.Invoking(it => it.Trace(Sample.Field, Sample.Sun, new CancelOnReport(source), source.Token)).Should().Throw<OperationCanceledException>();
    }

    [Test]
    public void Too_few_rays_are_refused() =>
        FluentActions.Invoking(() => new TraceOptions { Rays = 0 }).Should().Throw<InvalidInputException>().WithMessage("Rays is 0; it must be from 1000 to *");

    [Test]
    public void Two_heliostats_on_one_spot_are_refused() =>
        new RayTracer(Sample.Plant).Invoking(it => it.Trace(new Field([new Position(5, 90), new Position(5, 90)]), Sample.Sun))
            .Should().Throw<InvalidInputException>().WithMessage("*(5, 90, 0)*");

    private static TraceResult Trace(TraceOptions options) => new RayTracer(Sample.Plant, options).Trace(Sample.Field, Sample.Sun);

    private sealed class CancelOnReport(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
