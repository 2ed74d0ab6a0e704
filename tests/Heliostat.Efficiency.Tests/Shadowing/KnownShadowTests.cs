using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>Shadows whose area follows from school geometry.</summary>
[Category("Exactness")]
[TestFixture(ShadowEngine.Fast)]
[TestFixture(ShadowEngine.Reference)]
public sealed class KnownShadowTests(ShadowEngine engine)
{
    private static readonly Plant Paper = Plant.Cruz2018 with { Mirror = Plant.Cruz2018.Mirror with { PivotHeightMeters = 0 } };

    [Test]
    public void A_mirror_on_the_line_to_the_receiver_covers_all_of_one_behind_it()
    {
        InstantResult result = Evaluate(Paper, 180, 45, new Position(0, 100), new Position(0, 80, 20));

        result.HeliostatFactors.Select(factors => factors.ShadowBlock).Should().Equal([0, 1], (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Test]
    public void A_focused_beam_has_narrowed_when_it_meets_a_blocker()
    {
        // The blocker stands halfway to the receiver, on the beam or 7 m aside; the sun is too high for it to shade.
        Position[] field = [new(0, 100), new(0, 50, 50)];
        Plant focused = Paper with { Mirror = Paper.Mirror with { Focus = MirrorFocus.Slant } };
        Position[] aside = [field[0], new(7, 50, 50)];

        Evaluate(focused, 180, 80, field).HeliostatFactors[0].ShadowBlock.Should().BeApproximately(0, 1e-10);
        Evaluate(focused, 180, 80, aside).HeliostatFactors[0].ShadowBlock.Should().BeApproximately(0.9, 0.02, "only 0.5 m of the 5 m beam is cut");
        Evaluate(Paper, 180, 80, aside).HeliostatFactors[0].ShadowBlock.Should().BeApproximately(0.7, 0.02, "3 m of the 10 m beam is cut");
    }

    [Test]
    public void A_mirror_beyond_the_receiver_blocks_nothing() =>
        Evaluate(Paper, 90, 50, new Position(0, 150, 90), new Position(0, -150, 110)).Factors.ShadowBlock.Should().Be(1);

    [TestCase(4, 0.6)]
    [TestCase(12, 0)]
    [TestCase(0, 1)]
    public void The_shaft_casts_a_stripe_as_wide_as_itself(double diameter, double lit)
    {
        Plant plant = Paper with { Tower = Paper.Tower with { DiameterMeters = diameter } };

        Evaluate(plant, 180, 20, new Position(0, 100)).Factors.ShadowBlock.Should().BeApproximately(lit, 1e-10);
        Evaluate(plant, 0, 20, new Position(0, 100)).Factors.ShadowBlock.Should().Be(1, "the mirror is on the sunny side");
        Evaluate(plant, 180, 60, new Position(0, 100)).Factors.ShadowBlock.Should().Be(1, "the shadow ends short of it");
    }

    [Test]
    public void A_cylinder_casts_a_rectangle_with_two_half_ellipses()
    {
        var plant = Paper with
        {
            Tower = Paper.Tower with { DiameterMeters = 1e-9 },
            Receiver = new CylinderReceiver { HeightMeters = 4, DiameterMeters = 3, Aim = AimStrategy.Center },
        };
        double ends = Math.PI * 1.5 * 1.5 * Math.Sqrt(0.5), wall = 3 * 4 * Math.Sqrt(0.5);

        double dark = 100 * (1 - Evaluate(plant, 180, 45, new Position(0, 100)).Factors.ShadowBlock);

        dark.Should().BeInRange(wall + ends, wall + 1.0033 * ends);
    }

    [Test]
    public void A_plate_casts_its_area_times_the_cosine()
    {
        var plant = Paper with
        {
            Tower = Paper.Tower with { DiameterMeters = 1e-9 },
            Receiver = new PlateReceiver { HeightMeters = 4, WidthMeters = 3, AzimuthDegrees = 0, TiltDegrees = 15 },
        };

        double dark = 100 * (1 - Evaluate(plant, 180, 45, new Position(0, 100)).Factors.ShadowBlock);

        dark.Should().BeApproximately(12 * Math.Sqrt(0.75), 1e-6);
    }

    private InstantResult Evaluate(Plant plant, double azimuth, double elevation, params Position[] positions) =>
        new FieldEvaluator(plant, Scene.ShadowsOnly with { Engine = engine }).Evaluate(new Field(positions), SunPosition.FromDegrees(azimuth, elevation));
}
