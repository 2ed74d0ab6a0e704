using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

public class SimulationTests
{
    private static readonly Plant Small = Plant.Cruz2018 with { Receiver = Plant.Cruz2018.Receiver with { Absorptance = 0.9, Aim = AimStrategy.Surface } };

    [Test]
    public void The_year_of_SAMs_plant_has_SAMs_heat()
    {
        Project project = ReferenceCase.Load("heat/project.json");
        double[] sam = [.. TestData.ReferenceRows("heat/hourly.csv").Select(row => row.Number("net_heat_mw"))];

        SimulationResult year = new FieldEvaluator(project.Plant, project.Evaluation).Simulate(project.RequireField());

        year.Steps.Should().HaveCount(8760);
        year.NetMWh.Should().BeApproximately(sam.Sum(), 0.01 * sam.Sum());
        Math.Sqrt(year.Steps.Zip(sam, (step, mw) => Math.Pow(step.NetKW / 1000 - mw, 2)).Average()).Should().BeLessThan(0.03 * sam.Average());
        year.Warnings.Should().Equal(year.Year.Warnings);
    }

    [TestCase(37.4, false)]
    [TestCase(-70, false)]
    [TestCase(0, false)]
    [TestCase(37.4, true)]
    public void Each_record_has_nearly_the_efficiency_of_its_sun(double latitude, bool inRows)
    {
        Field field = inRows ? new Field(Enumerable.Range(0, 600).Select(k => new Position(15 * (k % 30 - 14.5), 60 + 15 * (k / 30)))) : Spiral(700);
        var evaluator = new FieldEvaluator(Small with { Site = new Site { LatitudeDegrees = latitude } }, new EvaluationOptions { Interception = new FullInterception() });

        var (fast, exact) = (evaluator.Simulate(field), evaluator.With(Sampling.Hourly).Simulate(field));

        fast.Steps.Zip(exact.Steps, (a, b) => Math.Abs(a.Efficiency - b.Efficiency)).Max().Should().BeLessThan(0.002);
        exact.InterpolationError.Should().Be(0);
        exact.AbsorbedMWh.Should().BeApproximately(exact.Year.AbsorbedMWh, 1e-9 * exact.AbsorbedMWh);
        exact.MonthlyAbsorbedMWh.Should().Equal(exact.Year.MonthlyAbsorbedMWh, (a, b) => Math.Abs(a - b) < 1e-9 * exact.AbsorbedMWh);
        foreach (SimulationStep step in exact.Steps.Where((_, index) => index % 401 == 0))
        {
            step.AbsorbedKW.Should().BeApproximately(evaluator.Evaluate(field, step.Sun).AbsorbedKW(step.DniWPerM2!.Value), 1e-6 * (1 + step.AbsorbedKW));
        }
    }

    [Test]
    public void An_interpolated_year_has_the_same_bits_at_any_thread_count()
    {
        var options = new EvaluationOptions { Interception = new FullInterception() };
        Field field = Spiral(1000);

        SimulationResult[] years = [.. Enumerable.Range(1, 2).Select(half => new FieldEvaluator(Small, options with { Threads = 2 * half - 1 }).Simulate(field))];

        years[0].InterpolationError.Should().BeInRange(1e-9, 0.001);
        years[0].Steps.Should().Equal(years[1].Steps);
    }

    [Test]
    public void Without_losses_all_that_is_absorbed_is_heat_and_the_design_point_is_solstice_noon()
    {
        var evaluator = new FieldEvaluator(Small with { Site = new Site { LatitudeDegrees = -30 } }, new EvaluationOptions { Sampling = Sampling.EveryMinutes(30) });

        SimulationResult year = evaluator.Simulate(Spiral(5), new SimulationOptions { DesignDniWPerM2 = 800 });

        year.Steps.Should().HaveCount(2 * 8760);
        year.NetMWh.Should().Be(year.AbsorbedMWh).And.BeApproximately(year.Year.AbsorbedMWh, 1e-6);
        year.NetMW.Should().BeApproximately(evaluator.Evaluate(year.Year.Field, SunPosition.FromDegrees(0, 83.45)).AbsorbedKW(800) / 1000, 1e-5).And.Be(year.RatedMW);
        year.Warnings.Should().BeEmpty();
    }

    [Test]
    public void Each_receiver_gets_its_own_light_and_loss()
    {
        Receiver lossy = Small.Receiver with { Center = new(3000, 0, 100), Absorptance = 0.5, HeatLoss = new ConstantHeatLoss { KWPerM2 = 1 } };
        Plant twins = Small with { OtherTowers = [Small.Tower with { XMeters = 3000 }], OtherReceivers = [lossy] };
        Field one = Spiral(20), both = new Field([.. one, .. one.Select(place => new Position(place.X + 3000, place.Y))]);

        double apart = new[] { Small, Small with { Receiver = lossy with { Center = null } } }.Sum(plant => new FieldEvaluator(plant).Simulate(one).NetMWh);

        new FieldEvaluator(twins).Simulate(both).NetMWh.Should().BeApproximately(apart, 1e-3 * apart);
    }

    [TestCase(false)]
    [TestCase(true, Category = "Slow")]
    public void The_hours_of_a_flux_limited_year_are_those_of_aiming_for_their_sun_and_DNI(bool isExact)
    {
        Plant plant = Small with { Receiver = Small.Receiver with { FluxLimit = new FluxLimit { KWPerM2 = 250, Columns = 12, Rows = 8 } }, Mirror = Small.Mirror with { Focus = MirrorFocus.Slant, SlopeErrorMrad = 2 } };
        var evaluator = new FieldEvaluator(plant, new EvaluationOptions { Sampling = isExact ? Sampling.Hourly : Sampling.Fast });
        Field field = Spiral(1200);

        SimulationResult year = evaluator.Simulate(field);

        year.Year.AimingLoss.Should().BeGreaterThan(0.01);
        foreach (SimulationStep step in year.Steps.Where(step => step.DniWPerM2 > 0).Where((_, index) => index % 557 == 5))
        {
            step.Efficiency.Should().BeApproximately(evaluator.EvaluateAtDni(field, step.Sun, step.DniWPerM2!.Value).Efficiency, 0.003);
        }
    }

    [Test]
    public void Users_plug_in_their_own_loss_and_cost()
    {
        Plant plant = Small with { Receiver = Small.Receiver with { HeatLoss = new TenthLost() }, Costs = new ByTheHeliostat() };

        SimulationResult year = new FieldEvaluator(plant).Simulate(Spiral(5));

        year.NetMWh.Should().BeApproximately(0.9 * year.AbsorbedMWh, 1e-9);
        year.LevelizedCostPerMWh.Should().BeApproximately(0.5 * 5000 / year.NetMWh, 1e-12);
        year.Warnings.Should().Equal("The year has no air temperature, so 20 °C was taken throughout.", "The year has no wind speed, so 3 m/s was taken throughout.");
    }

    [Test]
    public void A_plant_without_heat_says_why()
    {
        SimulationResult year = new FieldEvaluator(Small with { Receiver = Small.Receiver with { HeatLoss = new ConstantHeatLoss { KWPerM2 = 30 } } }).Simulate(Spiral(5));

        (year.NetMWh, year.DumpedMWh, year.CostPerAnnualMWh).Should().Be((0, year.AbsorbedMWh, double.PositiveInfinity));
        year.Warnings.Single().Should().Match("*no heat: the receiver loses more than it absorbs*");
    }

    private static Field Spiral(int count) => new(Enumerable.Range(8, count)
        .Select(k => new Position(8 * Math.Pow(k, 0.6) * Math.Sin(k * 2.399963229728653), 8 * Math.Pow(k, 0.6) * Math.Cos(k * 2.399963229728653))));

    private sealed class TenthLost : IHeatLossModel
    {
        public double LossKW(ReceiverConditions conditions) => conditions.AbsorbedKW / 10;
    }

    private sealed class ByTheHeliostat : ICostModel
    {
        public PlantCost Estimate(CostBasis basis) => new([new("heliostats", 1000 * basis.HeliostatCount)]) { ChargeRate = 0.5 };
    }
}
