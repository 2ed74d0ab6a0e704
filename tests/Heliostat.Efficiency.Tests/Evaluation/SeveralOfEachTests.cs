using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

public class SeveralOfEachTests
{
    private static readonly SunPosition Morning = SunPosition.FromDegrees(120, 25);

    [TestCase("two-sizes")]
    [TestCase("three-apertures")]
    [TestCase("two-towers")]
    public void Model_and_tracer_match_SolTrace_on_each_receiver(string name)
    {
        Project project = ReferenceCase.Load($"hardware/{name}/project.json");
        var evaluator = new FieldEvaluator(project.Plant, project.Evaluation);
        var tracer = new RayTracer(project.Plant, new TraceOptions { Attenuation = project.Evaluation.Attenuation, Rays = 400_000 });

        project.Warnings.Should().BeEmpty();
        foreach (var row in TestData.ReferenceRows($"hardware/{name}/expected.csv"))
        {
            var sun = SunPosition.FromDegrees(row.Number("sun_azimuth_deg"), row.Number("sun_elevation_deg"));
            InstantResult model = evaluator.Evaluate(project.RequireField(), sun);
            TraceResult traced = tracer.Trace(project.RequireField(), sun);

            model.MirrorAreaM2.Should().BeApproximately(row.Number("reflecting_area_m2"), 1e-6);
            new[] { model.Efficiency, traced.Efficiency }.Should().AllSatisfy(value => value.Should().BeApproximately(row.Number("efficiency"), 0.003));
            foreach (var (index, receiver) in project.Plant.Receivers.Index().Where(entry => entry.Item.Name is not null))
            {
                new[] { model.ReceiverEfficiencies[index], traced.ReceiverEfficiencies[index] }
                    .Should().AllSatisfy(value => value.Should().BeApproximately(row.Number($"on_{receiver.Name}"), 0.003));
            }
        }
    }

    [Test]
    public void Model_and_tracer_agree_on_random_mixtures([Range(1, 8)] int seed)
    {
        RandomPlant first = new(seed), second = new(seed + 100);
        var (plant, height) = (first.Plant, first.Plant.Tower.HeightMeters);
        var top = new Position(height * first.Between(0.5, 2), -height * first.Between(0, 0.5), height * first.Between(0.8, 1.3));
        double shrink = first.Between(0.4, 0.9);
        plant = plant with
        {
            OtherMirrors = [second.Plant.Mirror with { WidthMeters = shrink * plant.Mirror.WidthMeters, HeightMeters = shrink * plant.Mirror.HeightMeters, PivotHeightMeters = shrink, Focus = MirrorFocus.Slant }],
            OtherReceivers = [plant.Receiver with { Center = top, HeightMeters = shrink * plant.Receiver.HeightMeters }],
            OtherTowers = [plant.Tower with { XMeters = top.X, YMeters = top.Y, HeightMeters = top.Z }],
        };
        Field field = first.Field
            .WithMirrorIndices(first.Field.Select(_ => (int)first.Between(0, 1.99)))
            .WithReceiverIndices(first.Field.Select(_ => (int)first.Between(0, 2.99) is < 2 and var chosen ? chosen : (int?)null));

        InstantResult model = new FieldEvaluator(plant).Evaluate(field, first.Sun);
        TraceResult traced = new RayTracer(plant, new TraceOptions { Rays = 200_000 }).Trace(field, first.Sun);

        model.ReceiverEfficiencies.Should().Equal(traced.ReceiverEfficiencies, (a, b) => Math.Abs(a - b) < 0.003 + 3 * traced.StandardError);
    }

    [Test]
    public void Two_towers_far_apart_give_the_sum_of_two_plants()
    {
        const double Apart = 30_000;
        Plant west = Plant.Cruz2018 with { Tower = new Tower { HeightMeters = 100, DiameterMeters = 8 } };
        Plant east = west with { Tower = new Tower { HeightMeters = 70, DiameterMeters = 5 }, Receiver = west.Receiver with { Absorptance = 0.9 } };
        Field a = new PatternGenerator(new SpiralPattern(), west, 60).Generate().RequireField(), b = new PatternGenerator(new RadialStaggerPattern(), east, 40).Generate().RequireField();
        Plant both = west with { OtherTowers = [east.Tower with { XMeters = Apart }], OtherReceivers = [east.Receiver with { Center = new Position(Apart, 0, 70) }] };
        var field = new Field([.. a, .. b.Select(place => new Position(place.X + Apart, place.Y))]);

        // At the other tower's distance this fit has a negative loss, which no heliostat that keeps to its own meets.
        var options = new EvaluationOptions { Attenuation = new PolynomialAttenuation { PerKm = 0.1, PerKm2 = -0.02 } };
        AnnualResult year = new FieldEvaluator(both, options).EvaluateYear(field);

        year.ReceiverAbsorbedMWh[0].Should().BeApproximately(new FieldEvaluator(west, options).EvaluateYear(a).AbsorbedMWh, 1e-4);
        year.ReceiverAbsorbedMWh[1].Should().BeApproximately(new FieldEvaluator(east, options).EvaluateYear(b).AbsorbedMWh, 1e-4);
        both.LandAreaM2(field).Should().BeApproximately(a.LandAreaM2(west.Mirror) + b.LandAreaM2(east.Mirror), 1e-4);
    }

    [Test]
    public void A_lone_heliostat_gets_the_receiver_that_absorbs_most_of_it()
    {
        Project project = ReferenceCase.Load("hardware/three-apertures/project.json");
        var evaluator = new FieldEvaluator(project.Plant with { Receiver = project.Plant.Receiver with { Absorptance = 0.93 } });

        foreach (Field lone in project.RequireField().Where((_, index) => index % 4 == 0).Select(place => new Field([place])))
        {
            evaluator.EvaluateYear(lone).AbsorbedMWh.Should().Be(Enumerable.Range(0, 3).Max(receiver => evaluator.EvaluateYear(lone.WithReceiverIndices([receiver])).AbsorbedMWh));
        }
    }

    [Test]
    public void Every_route_chooses_the_same_receivers_and_keeps_those_that_are_given()
    {
        Project project = ReferenceCase.Load("hardware/two-towers/project.json");
        Field given = project.RequireField(), open = given.WithReceiverIndices(given.Select((_, index) => index < 5 ? 1 : (int?)null));
        var evaluator = new FieldEvaluator(project.Plant);
        var tracer = new RayTracer(project.Plant, new TraceOptions { Rays = 20_000 });

        Field chosen = evaluator.AssignReceivers(open);

        chosen.ReceiverIndices!.Take(5).Should().AllBeEquivalentTo(1);
        evaluator.AssignReceivers(open).Should().BeSameAs(chosen).And.BeSameAs(evaluator.AssignReceivers(chosen));
        evaluator.EvaluateYear(given.WithReceiverIndices(null)).Efficiency.Should().BeGreaterThan(evaluator.EvaluateYear(given).Efficiency);
        var paper = new FieldEvaluator(project.Plant, EvaluationOptions.Cruz2018 with { Threads = 1 });
        new FieldResult[] { paper.Evaluate(open, Morning), evaluator.EvaluateYear(open), evaluator.MapFlux(open, Morning).Result, tracer.TraceFlux(open, Morning).Flux!.Result }
            .Should().AllSatisfy(result => result.Field.ReceiverIndices.Should().Equal(chosen.ReceiverIndices));
        tracer.Trace(open, Morning).ReceiverEfficiencies.Should().Equal(tracer.Trace(chosen, Morning).ReceiverEfficiencies);
        tracer.TraceYear(open).ReceiverEfficiencies.Should().Equal(tracer.TraceYear(chosen).ReceiverEfficiencies);
    }

    [Test]
    public void A_heliostat_with_an_aim_point_gets_the_receiver_that_it_aims_at()
    {
        Plant plant = ReferenceCase.Load("hardware/two-towers/project.json").Plant;
        Field field = new Field([new(-60, 40, 4), new(60, 50, 4)]).WithAimPoints([plant.Receivers[1].Center, plant.Receivers[0].Center]).WithDefocused([true, false]);

        new FieldEvaluator(plant).AssignReceivers(field).ReceiverIndices.Should().Equal(1, 0);
    }

    [Test]
    public void A_receiver_in_the_way_of_another_is_warned_of_where_the_tracer_loses_the_light([Values] bool isPlate, [Values(0, 30)] double east)
    {
        Receiver other = isPlate ? new PlateReceiver { WidthMeters = 20, HeightMeters = 20, AzimuthDegrees = 20 } : new CylinderReceiver { DiameterMeters = 20, HeightMeters = 20 };
        Plant plant = Plant.Cruz2018 with { OtherTowers = [new() { HeightMeters = 50, XMeters = east, YMeters = 150 }], OtherReceivers = [other with { Center = new(east, 150, 50) }] };
        Field field = new Field([new(0, 300)]).WithReceiverIndices([0]);

        InstantResult model = new FieldEvaluator(plant).Evaluate(field, Morning);

        bool isStopped = new RayTracer(plant, new TraceOptions { Rays = 5000 }).Trace(field, Morning).Efficiency < model.Efficiency / 2;
        isStopped.Should().Be(east == 0);
        model.Warnings.Any(warning => warning.StartsWith("1 of the 1 heliostats have another receiver in the way", StringComparison.Ordinal)).Should().Be(isStopped);
    }
}
