using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public sealed class LimitedDesignTests
{
    private static readonly Plant Limited = Plant.Cruz2018 with
    {
        Tower = new() { HeightMeters = 60 },
        Receiver = new CylinderReceiver { HeightMeters = 5, DiameterMeters = 4, FluxLimit = new() { KWPerM2 = 110, Columns = 16, Rows = 16 } },
        Mirror = new() { WidthMeters = 8, HeightMeters = 8, SlopeErrorMrad = 2 },
    };

    private static readonly DesignOptions Rows = new() { Effort = Effort.Quick, Refine = false, Patterns = [new RadialStaggerPattern()] };

    [Test]
    public void The_power_is_met_under_the_limit()
    {
        DesignResult design = FieldDesigner.Design(Limited, DesignTarget.FromThermalPower(3), Rows);

        AimResult noon = new FieldEvaluator(Limited).Aim(design.Field, new CruzSunModel().Locate(37.4, 173, 12), 950);
        noon.AimingLoss.Should().BeGreaterThan(0.02);
        design.ThermalMW.Should().Be(noon.Result.AbsorbedKW(950) / 1000).And.BeInRange(3, 3 * (1 + 2.0 / design.Field.Count));
        design.Year.AimingLoss.Should().BePositive();
    }

    [Test]
    public void A_net_power_is_met_after_the_losses([Values] bool limited)
    {
        Plant plant = Limited with
        {
            Receiver = Limited.Receiver with { HeatLoss = new ConstantHeatLoss { KWPerM2 = 12 }, PipingLossKWPerM = 2, FluxLimit = limited ? Limited.Receiver.FluxLimit : null },
        };

        DesignResult design = FieldDesigner.Design(plant, DesignTarget.FromNetPower(2.5, 900), Rows);

        design.NetMW.Should().BeInRange(2.5, 2.5 * (1 + 3.0 / design.Field.Count));
        design.NetMW.Should().BeApproximately(design.ThermalMW - (12 * Math.PI * 20 + 2 * 60) / 1000, 1e-9);
    }

    [Test]
    public void A_power_beyond_the_limit_is_refused_with_what_can_be_had() =>
        FluentActions.Invoking(() => FieldDesigner.Design(Limited, DesignTarget.FromThermalPower(8), Rows))
            .Should().Throw<TargetOutOfReachException>().WithMessage("*under its flux limit this receiver gives only about * MW*")
            .Which.ReachableThermalMW.Should().BeInRange(4, 110 * Math.PI * 20 / 1000);
}
