using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

[Category("Exactness")]
[TestFixture(128)]
[TestFixture(256)]
[TestFixture(512)]
public sealed class InterceptionKernelTests(int vectorBits)
{
    private static readonly EvaluationOptions Reference = new() { Engine = ShadowEngine.Reference, Threads = 1 };

    private EvaluationOptions Fast => new() { VectorBits = vectorBits, Threads = 1 };

    [Test]
    public void Both_engines_agree_on_each_heliostat()
    {
        foreach (RandomPlant random in Enumerable.Range(1, 24).Select(seed => new RandomPlant(seed)))
        {
            AssertSame(random.Plant, evaluator => evaluator.Evaluate(random.Field, random.Sun), 1e-8);
        }
    }

    [Test]
    public void Both_engines_agree_over_the_year()
    {
        foreach (RandomPlant random in Enumerable.Range(1, 3).Select(seed => new RandomPlant(seed)))
        {
            AssertSame(random.Plant, evaluator => evaluator.EvaluateYear(new Field(random.Field.Take(11))), 1e-8);
        }
    }

    [Test]
    public void Both_engines_agree_at_the_extremes_of_every_input()
    {
        Receiver[] receivers =
        [
            new CylinderReceiver { HeightMeters = 8, DiameterMeters = 6 },
            new CylinderReceiver { HeightMeters = 0.001, DiameterMeters = 0.001, Aim = AimStrategy.Spread },
            new CylinderReceiver { HeightMeters = 1000, DiameterMeters = 150, Aim = AimStrategy.Center },
            new PlateReceiver { HeightMeters = 8, WidthMeters = 6, AzimuthDegrees = 0, Aim = AimStrategy.Spread },
            new PlateReceiver { HeightMeters = 8, WidthMeters = 6, AzimuthDegrees = 90, TiltDegrees = 90 },
        ];

        // Under the receiver, in the plate's plane, level with it, above it, and very far.
        var field = new Field([new(0, 0), new(60, 0), new(0, 50), new(0, -50), new(0, 200, 100), new(0, 230, 100), new(-80, 80, 300), new(5e5, 5e5)]);
        var plants =
            from receiver in receivers
            from focus in new[] { MirrorFocus.Slant, MirrorFocus.Flat, MirrorFocus.Fixed(2) }
            from mrad in new[] { 0, 50 }
            select Plant.Cruz2018 with
            {
                Receiver = receiver,
                Mirror = new Mirror { WidthMeters = 10, HeightMeters = 7, Focus = focus, SlopeErrorMrad = mrad },
                SunShape = new PillboxSunShape { HalfAngleMrad = mrad },
            };
        foreach (Plant plant in plants)
        {
            foreach (var (azimuth, elevation) in new[] { (180, 90), (180, 45), (180, 0.001), (0, 0.001) })
            {
                AssertSame(plant, evaluator => evaluator.Evaluate(field, SunPosition.FromDegrees(azimuth, elevation)), 1e-7);
            }
        }
    }

    private void AssertSame(Plant plant, Func<FieldEvaluator, FieldResult> evaluate, double tolerance) =>
        evaluate(new FieldEvaluator(plant, Fast)).HeliostatFactors.Select(factors => factors.Efficiency).Should().Equal(
            evaluate(new FieldEvaluator(plant, Reference)).HeliostatFactors.Select(factors => factors.Efficiency),
            (fast, reference) => Math.Abs(fast - reference) < tolerance,
            "the plant is {0}",
            plant);
}
