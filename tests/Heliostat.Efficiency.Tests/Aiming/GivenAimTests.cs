using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

public sealed class GivenAimTests
{
    private static readonly RandomPlant Sample = new(3);

    private static Project Reference => ReferenceCase.Load("hardware/given-aims/project.json");

    [Test]
    [Category("Slow")]
    public void Model_and_tracer_match_SolTrace()
    {
        Project project = Reference;
        var tracer = new RayTracer(project.Plant, new() { Rays = 400_000, Attenuation = project.Evaluation.Attenuation });
        foreach (var row in TestData.ReferenceRows("hardware/given-aims/expected.csv"))
        {
            var sun = SunPosition.FromDegrees(row.Number("sun_azimuth_deg"), row.Number("sun_elevation_deg"));
            new FieldEvaluator(project.Plant, project.Evaluation).Evaluate(project.RequireField(), sun).Efficiency.Should().BeApproximately(row.Number("efficiency"), 0.003);
            tracer.Trace(project.RequireField(), sun).Efficiency.Should().BeApproximately(row.Number("efficiency"), 0.003);
        }
    }

    [Test]
    [Category("Slow")]
    public void Both_flux_maps_match_SolTrace()
    {
        Project project = Reference;
        var (sun, grid) = (SunPosition.FromDegrees(130, 45), new FluxOptions { Columns = 12, Rows = 12 });
        var cells = TestData.ReferenceRows("hardware/given-aims/flux.csv").Select(row => (I: (int)row.Number("i"), J: (int)row.Number("j"), Flux: row.Number("flux_kw_m2"))).ToList();
        FluxMap[] maps =
        [
            new FieldEvaluator(project.Plant, project.Evaluation).MapFlux(project.RequireField(), sun, grid),
            new RayTracer(project.Plant, new() { Rays = 1_500_000, Attenuation = project.Evaluation.Attenuation }).TraceFlux(project.RequireField(), sun, grid).Flux!,
        ];

        maps.Should().AllSatisfy(map => cells.Max(cell => Math.Abs(map.FluxKWPerM2(cell.I, cell.J) - cell.Flux)).Should().BeLessThan(0.03 * cells.Max(cell => cell.Flux)));
    }

    [Test]
    public void The_rules_own_points_and_empty_entries_change_nothing()
    {
        var evaluator = new FieldEvaluator(Sample.Plant);
        Field given = Sample.Field.WithAimPoints(Sample.Field.Select((place, index) =>
            index % 2 == 0 && Sample.Plant.Aim(place).AimPoint is var point ? new Position(point.X, point.Y, point.Z) : (Position?)null));

        evaluator.EvaluateYear(given).Efficiency.Should().BeApproximately(evaluator.EvaluateYear(Sample.Field).Efficiency, 1e-12);
    }

    [Test]
    public void Aiming_elsewhere_does_not_regrind_the_mirror()
    {
        Plant plant = Plant.Cruz2018 with { Mirror = Plant.Cruz2018.Mirror with { Focus = MirrorFocus.Slant } };
        var place = new Position(0, 100);

        AimedMirror turned = new Aimer(plant, new NoAttenuation()).Aim(new Field([place]).WithAimPoints([new Position(0, 0, 300)]), 0);

        turned.InverseFocalLength.Should().Be(plant.Aim(place).InverseFocalLength);
        turned.SlantRange.Should().BeApproximately(double.Hypot(100, 295), 1e-9);
    }

    [Test]
    public void A_defocused_heliostat_delivers_nothing_and_still_casts_shade([Values] bool hourly)
    {
        var evaluator = new FieldEvaluator(Sample.Plant, new() { Sampling = hourly ? Sampling.Hourly : Sampling.Fast });
        Field half = Sample.Field.WithDefocused(Sample.Field.Select((_, index) => index % 2 == 0));

        evaluator.EvaluateYear(half).HeliostatAbsorbedMWh.Should().Equal(evaluator.EvaluateYear(Sample.Field).HeliostatAbsorbedMWh.Select((energy, index) => index % 2 * energy));
        FluxMap map = evaluator.MapFlux(half, Sample.Sun);
        TraceResult traced = new RayTracer(Sample.Plant, new() { Rays = 100_000 }).Trace(half, Sample.Sun);
        traced.Efficiency.Should().BeApproximately(map.Result.Efficiency, 0.003 + 3 * traced.StandardError);
    }

    [Test]
    public void Aim_points_counted_from_the_receiver_get_a_warning()
    {
        Field field = Sample.Field.WithAimPoints(Sample.Field.Select(_ => (Position?)new Position(0, 0, 0.5)));

        new FieldEvaluator(Sample.Plant).Evaluate(field, Sample.Sun).Warnings.Should().ContainMatch("64 of the 64 heliostats aim well clear*same origin*");
        new RayTracer(Sample.Plant, new() { Rays = 1000 }).Trace(field, Sample.Sun).Warnings.Should().ContainMatch("64 of the 64*");
    }

    [Test]
    public void An_index_that_the_plant_lacks_is_refused() =>
        new FieldEvaluator(Sample.Plant).Invoking(evaluator => evaluator.Evaluate(new Field([new Position(0, 90)]).WithMirrorIndices([1]), Sample.Sun))
            .Should().Throw<InvalidInputException>().WithMessage("*(0, 90, 0)*mirror index 1*");
}
