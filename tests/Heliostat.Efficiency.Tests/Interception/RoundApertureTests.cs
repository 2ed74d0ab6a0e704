using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class RoundApertureTests
{
    private static readonly SunPosition LowSouth = SunPosition.FromDegrees(180, 0.001);
    private static readonly Field Facing = new([new Position(0, 200, 100)]);

    [Test]
    public void A_Gaussian_spot_gives_Rayleighs_share([Values(0.1, 0.5, 1, 1.5, 2, 2.5, 3, 4, 20)] double radiusInSigmas)
    {
        new FieldEvaluator(Bench(2 * radiusInSigmas * 0.5)).Evaluate(Facing, LowSouth).Factors.Interception
            .Should().BeApproximately(1 - Math.Exp(-radiusInSigmas * radiusInSigmas / 2), 0.002);
    }

    [Test]
    public void A_rim_cell_holds_the_light_inside_the_outline_over_its_whole_area([Values] ShadowEngine engine)
    {
        // A flat mirror puts one sun on all of a small aperture.
        Plant plant = Bench(2) with { Mirror = new Mirror { WidthMeters = 10, HeightMeters = 10, Focus = MirrorFocus.Flat } };
        FluxMap map = new FieldEvaluator(plant, new() { Engine = engine, Attenuation = new NoAttenuation() }).MapFlux(Facing, LowSouth, new() { Columns = 12, Rows = 9 });
        double[] coverage = [.. Enumerable.Range(0, 108).Select(cell => map.Coverage(cell / 9, cell % 9))];

        (coverage.Sum() * map.CellAreaM2).Should().BeApproximately(Math.PI, 1e-12).And.BeApproximately(Absorber.Of(plant).AreaM2, 1e-12);
        map.Cells().Should().Equal(coverage, (flux, share) => share == 0 ? flux == 0 : Math.Abs(flux - share) < 0.03);
        (map.Cells().Sum() * map.CellAreaM2).Should().BeApproximately(map.Result.Efficiency * 100, 1e-9);
    }

    [Test]
    public void An_image_for_aiming_is_not_cut_at_the_outline([Values] ShadowEngine engine)
    {
        Plant round = Bench(1.5);
        ImageOn(round).Should().Equal(ImageOn(round with { Receiver = (PlateReceiver)round.Receiver with { Outline = PlateOutline.Rectangle } }));

        float[] ImageOn(Plant plant)
        {
            var model = new OpticalModel(plant, new() { Engine = engine });
            var canvas = new Canvas(model.Kinds[0].Absorber, 6, 6, 1, 2);
            var painter = ImagePainter.Create(model, model.Kinds[0], canvas);
            float[] image = new float[canvas.Cells];
            painter.Paint([new ImageSource(plant.Aim(Facing[0]), LitRegion.Whole)], LowSouth.Direction, 1);
            painter.CopyTo(0, image, canvas.Rows);
            (canvas.Coverage(0, 4), canvas.Coverage(3, 1), canvas.Coverage(3, 4)).Should().Be((0, 0, 1));
            return image;
        }
    }

    [Test]
    public void Its_shadow_is_an_ellipse([Values] ShadowEngine engine)
    {
        // The shadow of a tilted oval falls wholly on one large mirror, and that of the shaft is a thread.
        var sun = SunPosition.FromDegrees(160, 40);
        var oval = new PlateReceiver { Outline = PlateOutline.Ellipse, WidthMeters = 5, HeightMeters = 3, AzimuthDegrees = 20, TiltDegrees = 25 };
        Plant plant = Bench(1) with { Tower = new Tower { HeightMeters = 100, DiameterMeters = 1e-9 }, Receiver = oval, Mirror = new Mirror { WidthMeters = 20, HeightMeters = 20 } };
        Vec3 place = plant.ReceiverCenter() - 100 / sun.Direction.Z * sun.Direction;
        var field = new Field([new Position(place.X, place.Y)]);
        EfficiencyFactors factors = new FieldEvaluator(plant, new() { Engine = engine }).Evaluate(field, sun).Factors;

        double shadowM2 = Math.PI / 4 * 15 * Math.Abs(oval.Axes.Normal.Dot(sun.Direction));
        ((1 - factors.ShadowBlock) * 400 * factors.Cosine / shadowM2).Should().BeApproximately(1.0032, 0.0001);
    }

    [Test]
    public void Spread_aims_keep_out_of_the_corners()
    {
        Plant plant = Bench(10);
        plant = plant with { Receiver = plant.Receiver with { Aim = AimStrategy.Spread } };
        Enumerable.Range(0, 200).Max(index => (plant.Aim(new Position(0.37 * index - 37, 200 + 0.11 * index, 100)).AimPoint - plant.ReceiverCenter()).Length)
            .Should().BeInRange(3.5, 5 - 2.3 * 0.5);
    }

    [Test]
    [Category("Exactness")]
    public void The_vector_kernels_agree_with_the_plain_ones([Values(128, 256, 512)] int bits)
    {
        foreach (int seed in Enumerable.Range(1, 10))
        {
            new RandomPlant(seed).WithRoundAperture().ShouldBeAlikeInBothEngines(bits, seed);
        }
    }

    [Test]
    [Category("Slow")]
    public void The_tracer_agrees([Range(1, 6)] int seed) => new RandomPlant(seed).WithRoundAperture().ShouldBeAlikeWhenTraced();

    /// <summary>A spot of σ = 0.5 m, square on to the aperture.</summary>
    private static Plant Bench(double diameter) => Plant.Cruz2018 with
    {
        Receiver = new PlateReceiver { Outline = PlateOutline.Ellipse, WidthMeters = diameter, HeightMeters = diameter, AzimuthDegrees = 0 },
        Mirror = new Mirror { WidthMeters = 0.1, HeightMeters = 0.1 },
        SunShape = new GaussianSunShape { SigmaMrad = 2.5 },
    };
}
