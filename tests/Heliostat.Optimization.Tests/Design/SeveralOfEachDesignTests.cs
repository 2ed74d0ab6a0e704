using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization.Tests;

public class SeveralOfEachDesignTests
{
    private static readonly DesignOptions Quick = new() { Effort = Effort.Quick, Land = new Land { MinRadiusMeters = 15 } };
    private static readonly DesignOptions Unrefined = Quick with { Refine = false, Patterns = [new RadialStaggerPattern()] };
    private static readonly CylinderReceiver Cylinder = new() { HeightMeters = 4, DiameterMeters = 3.5 };
    private static readonly PlateReceiver Aperture = new() { HeightMeters = 3, WidthMeters = 3, AzimuthDegrees = 0, TiltDegrees = 30, Center = new Position(0, 1, 40) };

    private static readonly Plant Plain = new()
    {
        Site = new Site { LatitudeDegrees = 37 },
        Tower = new Tower { HeightMeters = 40 },
        Receiver = Cylinder,
        Mirror = new Mirror { WidthMeters = 6, HeightMeters = 5, PivotHeightMeters = 3, SlopeErrorMrad = 2 },
    };

    private static Plant Apertures => Plain with
    {
        Receiver = Aperture,
        OtherReceivers = [Aperture with { AzimuthDegrees = 110, Center = new Position(2, -1, 40) }, Aperture with { AzimuthDegrees = 250, Center = new Position(-2, -1, 40), Absorptance = 0.9 }],
    };

    /// <summary>Side by side the halves are nearly the best division. From 90 m apart on, the gain is no larger than a design's noise.</summary>
    [TestCase(15, 0)]
    [TestCase(0, 45)]
    public void Two_close_towers_beat_two_designs_that_halve_the_land(double x, double y)
    {
        Plant both = At(x, y) with { OtherTowers = [At(-x, -y).Tower], OtherReceivers = [Cylinder with { Center = new Position(-x, -y, 40) }] };
        DesignResult[] halves = [.. new[] { 1, -1 }.Select(side =>
            FieldDesigner.Design(At(side * x, side * y), DesignTarget.FromCount(60), Quick with { Land = Quick.Land with { Include = [Half(side * x, side * y)] } }))];

        DesignResult joint = FieldDesigner.Design(both, DesignTarget.FromCount(120), Quick);

        Field separate = new Field(halves.SelectMany(half => half.Field)).WithReceiverIndices(Enumerable.Range(0, 120).Select(index => (int?)(index / 60)));
        joint.Year.Efficiency.Should().BeGreaterThan(new FieldEvaluator(both).EvaluateYear(separate).Efficiency);
        joint.Field.Count.Should().Be(120);
        Quick.Land.FindViolations(both, joint.Field).Should().BeEmpty();

        static Polygon Half(double east, double north) =>
            new([new(20 * north, -20 * east), new(-20 * north, 20 * east), new(20 * (east - north), 20 * (east + north)), new(20 * (east + north), 20 * (north - east))]);
    }

    [Test]
    public void A_tower_off_the_origin_gets_the_same_design()
    {
        DesignResult here = FieldDesigner.Design(Plain, DesignTarget.FromCount(40), Unrefined), there = FieldDesigner.Design(At(3000, -500), DesignTarget.FromCount(40), Unrefined);

        there.Year.Efficiency.Should().BeApproximately(here.Year.Efficiency, 1e-6);
    }

    [Test]
    public void Each_receiver_gets_its_share_with_no_heliostat_to_spare([Values] bool refine)
    {
        double[] wanted = [0.6, 1.4];
        DesignTarget target = DesignTarget.FromThermalPower(2).WithReceiverShares([null, 0.3, null]);

        DesignResult design = FieldDesigner.Design(Apertures, target, Unrefined with { Refine = refine });

        double[] got = [design.ReceiverThermalMW[1], design.ReceiverThermalMW[0] + design.ReceiverThermalMW[2]];
        got.Should().Equal(wanted, (power, least) => power >= least && power < least + 950e-6 * Plain.Mirror.AreaM2);
        Quick.Land.FindViolations(Apertures, design.Field).Should().BeEmpty();
    }

    [Test]
    public void Like_receivers_on_one_tower_can_share_the_power()
    {
        Plant stacked = Plain with { OtherReceivers = [Cylinder with { Center = new Position(0, 0, 35) }] };

        FieldDesigner.Design(stacked, DesignTarget.FromThermalPower(1.5).WithReceiverShares([0.4, 0.6]), Unrefined).ReceiverThermalMW
            .Should().Equal([0.6, 0.9], (power, least) => power >= least && power < least + 0.03);
    }

    [Test]
    public void Each_type_keeps_to_its_radii()
    {
        Plant plant = Plain with { Mirror = Plain.Mirror with { MinRadiusMeters = 35 }, OtherMirrors = [new Mirror { WidthMeters = 3, HeightMeters = 3, MaxRadiusMeters = 35 }] };

        DesignResult design = FieldDesigner.Design(plant, DesignTarget.FromThermalPower(1.5), Quick);

        design.ThermalMW.Should().BeInRange(1.5, 1.53);
        design.Field.Select(place => double.Hypot(place.X, place.Y) < 35 ? 1 : 0).Should().Equal(design.Field.MirrorIndices).And.Contain([0, 1]);
        Quick.Land.FindViolations(plant, design.Field).Should().BeEmpty();
    }

    [Test]
    public void Too_little_land_is_refused_with_a_count_that_fits()
    {
        DesignOptions tight = Unrefined with { Land = new Land { MinRadiusMeters = 15, MaxRadiusMeters = 40 } };

        int reachable = FluentActions.Invoking(() => FieldDesigner.Design(Apertures, DesignTarget.FromThermalPower(50), tight))
            .Should().Throw<TargetOutOfReachException>().Which.ReachableCount;

        FieldDesigner.Design(Apertures, DesignTarget.FromCount(reachable), tight).Field.Count.Should().Be(reachable).And.BeGreaterThan(40);
    }

    [Test]
    public void What_cannot_be_designed_is_refused_by_name()
    {
        Plant overlapping = Plain with { Mirror = Plain.Mirror with { Name = "large" }, OtherMirrors = [Plain.Mirror with { Name = "far", MinRadiusMeters = 50 }] };

        FluentActions.Invoking(() => FieldDesigner.Design(overlapping, DesignTarget.FromCount(9))).Should().Throw<InvalidInputException>().WithMessage("*large and far*");
        FluentActions.Invoking(() => FieldDesigner.Design(Apertures, DesignTarget.FromThermalPower(1).WithReceiverShares([0.5, 0.5]))).Should().Throw<InvalidInputException>().WithMessage("*number of receivers, 3*");
        FluentActions.Invoking(() => DesignTarget.FromThermalPower(1).WithReceiverShares([0.5, 0.6])).Should().Throw<InvalidInputException>().WithMessage("*add up to 1.1*");
        FluentActions.Invoking(() => DesignTarget.FromCount(9).WithReceiverShares([0.5, 0.5])).Should().Throw<InvalidInputException>().WithMessage("*count*");
    }

    private static Plant At(double x, double y) => Plain with { Tower = Plain.Tower with { XMeters = x, YMeters = y } };
}
