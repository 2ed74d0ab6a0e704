using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;
using static Heliostat.Optimization.Tests.SmallPlants;

namespace Heliostat.Optimization.Tests;

public class PlantSizerTests
{
    private static readonly DesignTarget Power = DesignTarget.FromNetPower(3);
    private static readonly DesignOptions Untuned = Hasty with { Patterns = [new OneSpiral()] };
    private static readonly SizingOptions Climbing = new() { Design = Untuned, Optimizer = new LocalSearch { Tolerance = 1e-2 } };
    private static readonly SizingVariable[] FixedReceiver = [SizingVariable.ReceiverHeight(2.5, 2.5), SizingVariable.ReceiverDiameter(2, 2)];
    private static readonly SizingOptions TowerOnly = Climbing with { Variables = FixedReceiver };

    private static readonly Lazy<(SizingResult Sized, List<SizingProgress> Reports)> Limited = new(() =>
    {
        List<SizingProgress> reports = [];
        return (PlantSizer.Size(LimitedInTheSouth, Power, Climbing with { Design = Hasty with { Refine = true } }, new Relay<SizingProgress>(reports.Add)), reports);
    });

    private static readonly Lazy<SizingResult> Tower = new(() => PlantSizer.Size(Open, Power, TowerOnly));

    [Test]
    public void The_plant_delivers_its_power_under_the_limit_on_its_land()
    {
        SizingResult sized = Limited.Value.Sized;

        SimulationResult again = new FieldEvaluator(sized.Plant).Simulate(sized.Field);

        again.NetMW.Should().BeInRange(3, 3.03);
        (again.NetMWh, again.CostPerAnnualMWh).Should().Be((sized.Simulation.NetMWh, sized.Simulation.CostPerAnnualMWh));
        sized.Objective.Should().Be(again.LevelizedCostPerMWh);
        sized.DesignFlux.PeakKWPerM2.Should().BeInRange(570, 600.001);
        Hasty.Land.FindViolations(sized.Plant, sized.Field).Should().BeEmpty();
        sized.Field.Average(place => place.Y).Should().BeNegative();
        sized.BindingLimits.Should().ContainMatch("The flux limit takes *% of the year's light*");
        var plate = (PlateReceiver)sized.Plant.Receiver;
        sized.Parameters.Should().Equal(new Dictionary<string, double>
        {
            ["tower.height"] = sized.Plant.Tower.HeightMeters,
            ["receiver.height"] = plate.HeightMeters,
            ["receiver.width"] = plate.WidthMeters,
            ["receiver.tiltDegrees"] = plate.TiltDegrees,
        });
    }

    [Test]
    public void Each_curve_passes_through_the_plant_near_its_lowest_point()
    {
        SizingResult sized = Limited.Value.Sized;

        sized.Curves.Select(curve => curve.Variable.Name).Should().Equal(sized.Parameters.Keys);
        foreach (SizingCurve curve in sized.Curves)
        {
            curve.Values.Should().BeInAscendingOrder().And.HaveCountGreaterThan(3);
            curve.Values.Zip(curve.CostsPerAnnualMWh).Should().Contain((sized.Parameters[curve.Variable.Name], sized.Simulation.CostPerAnnualMWh));
            curve.CostsPerAnnualMWh.Min().Should().BeGreaterThan(0.995 * sized.Simulation.CostPerAnnualMWh);
        }
    }

    [Test]
    public void Progress_never_falls_and_its_plants_only_get_better()
    {
        var (sized, reports) = Limited.Value;

        reports.Select(report => report.Fraction).Should().BeInAscendingOrder().And.StartWith(0).And.EndWith(1);
        reports.Select(report => report.Best).OfType<SizingResult>().Should().BeInDescendingOrder(best => best.Objective).And.OnlyContain(best => best.Simulation.NetMW >= 3);
        reports[^1].Best.Should().BeSameAs(sized);
    }

    [Test]
    public void A_field_designed_for_another_tower_gives_dearer_heat()
    {
        SizingResult sized = PlantSizer.Size(Open, Power, TowerOnly with { Design = Hasty });
        foreach (double factor in (double[])[0.7, 1.4])
        {
            Plant other = Open with { Tower = Open.Tower with { HeightMeters = factor * sized.Plant.Tower.HeightMeters } };

            Field field = FieldDesigner.Design(other, Power, Hasty).Field;

            new FieldEvaluator(other).Simulate(field).CostPerAnnualMWh.Should().BeGreaterThan(1.01 * sized.Simulation.CostPerAnnualMWh);
        }
    }

    [Test]
    public void Equal_ends_fix_a_size_and_a_receiver_without_a_limit_is_warned_of()
    {
        Tower.Value.Plant.Receiver.Should().Be(Open.Receiver);
        Tower.Value.Curves.Select(curve => curve.Variable.Name).Should().Equal("tower.height");
        Tower.Value.VariablesAtRangeEnd.Should().BeEmpty();
        Tower.Value.Warnings.Should().ContainMatch("The receiver has no flux limit*");
    }

    [Test]
    public void A_receiver_that_is_sized_without_images_is_warned_of()
    {
        var options = Climbing with { Design = Untuned with { Evaluation = new EvaluationOptions { Interception = new ColladoInterception() } } };

        PlantSizer.Size(Open, DesignTarget.FromCount(5), options, null, new CancellationToken(canceled: true)).Warnings.Should().ContainMatch("Only convolution interception*");
        Tower.Value.Warnings.Should().NotContainMatch("Only convolution interception*");
    }

    [Test]
    public void The_result_is_the_same_on_one_thread()
    {
        SizingResult alone = PlantSizer.Size(Open, Power, TowerOnly with { Design = Untuned with { Evaluation = new EvaluationOptions { Threads = 1 } } });

        alone.Field.Should().Equal(Tower.Value.Field);
        alone.Curves[0].Objectives.Should().Equal(Tower.Value.Curves[0].Objectives);
    }

    [Test]
    public void The_start_does_not_matter()
    {
        Plant tall = Open with { Tower = Open.Tower with { HeightMeters = 1.6 * Tower.Value.Plant.Tower.HeightMeters } };

        PlantSizer.Size(tall, Power, TowerOnly).Plant.Tower.HeightMeters.Should().BeApproximately(Tower.Value.Plant.Tower.HeightMeters, 2);
    }

    [Test]
    public void A_range_that_holds_the_plant_back_is_named()
    {
        SizingResult sized = PlantSizer.Size(Open, DesignTarget.FromCount(60), Climbing with { Variables = [SizingVariable.TowerHeight(70, 90), .. FixedReceiver] });

        (sized.Field.Count, sized.Plant.Tower.HeightMeters).Should().Be((60, 70));
        sized.VariablesAtRangeEnd.Should().Equal("tower.height");
        sized.Warnings.Should().ContainMatch("tower.height is at the lower end of its range, 70 to 90*");
    }

    [Test]
    public void A_users_variable_objective_and_optimizer_are_used()
    {
        var optimizer = new Counting();
        var options = new SizingOptions
        {
            Design = Untuned,
            Variables = [SizingVariable.TowerHeight(35, 35), .. FixedReceiver, new("shine", 0.6, 1, (plant, share) => plant with { Mirror = plant.Mirror with { Reflectivity = share } })],
            Objective = trial => Math.Pow(trial.Parameters["shine"] - 0.8, 2),
            Optimizer = optimizer,
        };

        SizingResult sized = PlantSizer.Size(Open, DesignTarget.FromThermalPower(1), options);

        sized.Plant.Mirror.Reflectivity.Should().BeApproximately(0.8, 0.005).And.Be(sized.Parameters["shine"]);
        sized.DesignFlux.AbsorbedKW.Should().BeInRange(1000, 1020);
        optimizer.Searches.Should().BePositive();
    }

    [Test]
    public void A_resized_mirror_keeps_its_clearances()
    {
        Plant plant = Open with { Mirror = Open.Mirror with { MinSpacingMeters = Open.Mirror.DiagonalMeters + 1 } };

        Mirror mirror = SizingVariable.MirrorHeight(1, 9).Apply(SizingVariable.MirrorWidth(1, 9).Apply(plant, 6), 8).Mirror;

        (mirror.WidthMeters, mirror.HeightMeters, mirror.PivotHeightMeters).Should().Be((6, 8, 4.5));
        mirror.MinSpacingMeters.Should().BeApproximately(11, 1e-9);
    }

    [Test]
    public void A_cancelled_sizing_still_gives_a_plant_with_the_power()
    {
        SizingResult sized = PlantSizer.Size(Open, Power, TowerOnly, null, new CancellationToken(canceled: true));

        sized.WasCancelled.Should().BeTrue();
        sized.Simulation.NetMW.Should().BeInRange(3, 3.03);
        sized.Curves.Should().BeEmpty();
    }

    [Test]
    public void A_power_that_the_land_cannot_give_is_refused_with_one_that_it_can()
    {
        SizingOptions options = TowerOnly with { Design = Untuned with { Land = new Land { MinRadiusMeters = 15, MaxRadiusMeters = 40 } } };

        var refusal = FluentActions.Invoking(() => PlantSizer.Size(Open, Power, options)).Should().Throw<TargetOutOfReachException>()
            .WithMessage("The target is 3 MW net at 950 W/m², but the land allows only about * MW*give more land.").Which;

        PlantSizer.Size(Open, DesignTarget.FromThermalPower(0.97 * refusal.ReachableThermalMW), options).DesignFlux.AbsorbedKW.Should().BeGreaterThan(970 * refusal.ReachableThermalMW);
    }

    [Test]
    public void A_power_that_the_limit_cannot_give_is_refused()
    {
        SizingVariable[] ranges = [SizingVariable.TowerHeight(35, 35), SizingVariable.ReceiverHeight(1, 1.5), SizingVariable.ReceiverWidth(1.5, 1.5), SizingVariable.ReceiverTilt(20, 20)];

        FluentActions.Invoking(() => PlantSizer.Size(LimitedInTheSouth, DesignTarget.FromNetPower(1.5), Climbing with { Variables = ranges })).Should().Throw<TargetOutOfReachException>()
            .WithMessage("*but the flux limit allows only about 1.* MW*receiver.height at 1.5*")
            .Which.ReachableThermalMW.Should().BeInRange(0.9 * 1.5 * 1.5 * 0.6 * 0.94, 1.5 * 1.5 * 0.6 * 0.94);
    }

    [Test]
    public void A_power_that_the_ranges_cannot_give_is_refused()
    {
        SizingVariable[] ranges = [SizingVariable.TowerHeight(8, 10), SizingVariable.ReceiverHeight(0.3, 0.3), SizingVariable.ReceiverDiameter(0.3, 0.3)];

        FluentActions.Invoking(() => PlantSizer.Size(Open, DesignTarget.FromNetPower(1), Climbing with { Variables = ranges })).Should().Throw<TargetOutOfReachException>()
            .WithMessage("*but the ranges allow only about 0.* MW*receiver.diameter at 0.3*");
    }

    [Test]
    public void What_cannot_be_sized_is_refused_by_name()
    {
        Refusal(Open with { OtherMirrors = [Open.Mirror] }).Should().StartWith("Sizing cannot take several types of heliostat");
        Refusal(Open with { OtherTowers = [Open.Tower with { XMeters = 500 }] }).Should().StartWith("Sizing cannot take several towers");
        Refusal(Open, SizingVariable.ReceiverWidth(1, 2)).Should().Be("receiver.width cannot be sized, since the receiver is a cylinder, which has none.");
        Refusal(Open, SizingVariable.TowerHeight(1, 2), SizingVariable.ReceiverHeight(5, 6)).Should().Match("A receiver * m high does not fit on a tower of * m*");
        Refusal(Open, new SizingVariable("latitude", 10, 20, (plant, degrees) => plant with { Site = new Site { LatitudeDegrees = degrees } })).Should().StartWith("A variable changes the site");
        Refusal(Open, SizingVariable.TowerHeight(1, 2), SizingVariable.TowerHeight(3, 4)).Should().StartWith("Two variables are called tower.height");
        FluentActions.Invoking(() => SizingVariable.TowerHeight(9, 8)).Should().Throw<InvalidInputException>().WithMessage("The greatest tower.height is 8; it must be no less than the least, 9.");
        FluentActions.Invoking(() => PlantSizer.Size(Open, Power, Climbing with { Objective = _ => double.NaN })).Should().Throw<InvalidInputException>().WithMessage("The objective gives no number at*");

        static string Refusal(Plant plant, params SizingVariable[] variables) =>
            FluentActions.Invoking(() => PlantSizer.Size(plant, Power, Climbing with { Variables = variables })).Should().Throw<InvalidInputException>().Which.Message;
    }

    /// <summary>It has no parameters, which spares the designer its search where only the sizes are in question.</summary>
    private sealed class OneSpiral : ILayoutPattern
    {
        public string Name => "oneSpiral";

        public IReadOnlyList<PatternParameter> GetParameters(PatternContext context) => [];

        public IEnumerable<(double X, double Y)> GetPlaces(PatternContext context, IReadOnlyList<double> values) => new SpiralPattern().GetPlaces(context, [0.5 * context.SpacingMeters, 0.58]);
    }

    private sealed class Counting : IOptimizer
    {
        public int Searches { get; private set; }

        public string Name => "counting";

        public int DefaultEvaluations(Problem problem) => 20;

        public StopReason Search(SearchSession session)
        {
            Searches++;
            return new RandomSearch().Search(session);
        }
    }
}
