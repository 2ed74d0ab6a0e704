using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class FieldSensitivityTests
{
    private static readonly EvaluationOptions Options = Scene.ShadowsOnly with { Attenuation = new NoAttenuation() };

    private static readonly Position[] Crowd = [.. Enumerable.Range(0, 45).Select(k =>
        new Position(9 * Math.Sqrt(k + 1) * Math.Sin(2.4 * k), 400 + 9 * Math.Sqrt(k + 1) * Math.Cos(2.4 * k), 0.05 * k))];

    [Test]
    public void The_shadow_gradient_follows_finite_differences([Values] bool focused, [Values(12, 50)] double elevation, [Values(128, 256, 512)] int bits)
    {
        Plant plant = Plant.Cruz2018 with
        {
            Tower = new Tower { HeightMeters = 100, DiameterMeters = 9 },
            Mirror = Plant.Cruz2018.Mirror with { HeightMeters = 7, Focus = focused ? MirrorFocus.Slant : MirrorFocus.Flat },
        };
        var sun = SunPosition.FromDegrees(176, elevation);
        var evaluator = new FieldEvaluator(plant, Options);

        Vec3[] gradient = Gradient(plant, Options with { VectorBits = bits }, sun);

        Vec3[] differences = [.. Enumerable.Range(0, Crowd.Length).Select(i => new Vec3(Slope(i, new(1, 0, 0)), Slope(i, new(0, 1, 0)), Slope(i, new(0, 0, 1))))];

        // A mirror that moves alone turns apart from its neighbours, which the gradient leaves out. That is of the order of its size over its range: 10 m in 400.
        Norm(gradient.Zip(differences, (a, b) => a - b)).Should().BeLessThan(2 * 10.0 / 400 * Norm(differences));

        double Slope(int index, Vec3 axis) => (Lost(index, -1e-4 * axis) - Lost(index, 1e-4 * axis)) / 2e-4;

        double Lost(int index, Vec3 step)
        {
            Position[] moved = [.. Crowd];
            moved[index] = new Position(Crowd[index].X + step.X, Crowd[index].Y + step.Y, Crowd[index].Z + step.Z);
            return evaluator.Evaluate(new Field(moved), sun).HeliostatFactors.Sum(factors => factors.Cosine * (1 - factors.ShadowBlock));
        }
    }

    /// <summary>Their pushes on each other cancel, and the small rest decides where a field is dense.</summary>
    [Test]
    public void The_gradients_of_a_crowd_add_up_to_its_gain_from_moving_as_a_whole(
        [Values] bool focused, [Values(0, 100, 180)] double bearingDegrees, [Values(128, 256, 512)] int bits)
    {
        Plant plant = Plant.Cruz2018 with { Mirror = Plant.Cruz2018.Mirror with { HeightMeters = 7, Focus = focused ? MirrorFocus.Slant : MirrorFocus.Flat } };
        var (east, north) = double.SinCosPi(bearingDegrees / 180);
        var evaluator = new FieldEvaluator(plant, Options with { Sampling = Sampling.Fast });
        IReadOnlyList<EfficiencyFactors> before = evaluator.EvaluateYear(Moved(default)).HeliostatFactors;
        IShadowGradient gradient = IShadowGradient.Create(plant, Options with { VectorBits = bits });
        gradient.Place(Moved(default));

        Vec3[] each = Measure(gradient, SunSet.Of(SolarYear.Create(plant.Site, Sampling.Fast, Options.SunModel, Options.DniModel)));

        var difference = new Vec3(Slope(new(1, 0, 0)), Slope(new(0, 1, 0)), Slope(new(0, 0, 1)));
        (each.Aggregate((a, b) => a + b) - difference).Length.Should().BeLessThan(10.0 / 400 * difference.Length);

        Field Moved(Vec3 step) => new(Crowd.Select(place => new Position(place.X + 400 * east + step.X, place.Y + 400 * (north - 1) + step.Y, place.Z + step.Z)));

        double Slope(Vec3 axis) => (Gain(0.01 * axis) - Gain(-0.01 * axis)) / 0.02;

        double Gain(Vec3 step) => evaluator.EvaluateYear(Moved(step)).HeliostatFactors.Zip(before, (now, then) => now.Cosine * (now.ShadowBlock - then.ShadowBlock)).Sum();
    }

    [Test]
    public void Shifted_heliostats_feel_nearly_what_they_would_if_placed_there([Values(12, 50)] double elevation)
    {
        var (sun, random) = (SunPosition.FromDegrees(176, elevation), new Random(1));
        IShadowGradient gradient = IShadowGradient.Create(Plant.Cruz2018, Options);
        gradient.Place(new Field(Crowd.Select(place => new Position(place.X + random.NextDouble() - 0.5, place.Y + random.NextDouble() - 0.5, place.Z))));
        Vec3[] before = Measure(gradient, SunSet.Of(sun)), placed = Gradient(Plant.Cruz2018, Options, sun);

        gradient.Shift(0, Crowd);

        Norm(Measure(gradient, SunSet.Of(sun)).Zip(placed, (a, b) => a - b)).Should().BeLessThan(0.02 * Norm(before.Zip(placed, (a, b) => a - b)));
    }

    [Test]
    public void An_unobstructed_mirror_yields_what_it_does_alone()
    {
        var sun = SunPosition.FromDegrees(130, 25);
        var evaluator = new FieldEvaluator(Plant.Cruz2018);

        PowerChain[] powers = IFieldSensitivity.Create(Plant.Cruz2018, evaluator.Options).Unobstructed(new Field(Crowd), SunSet.Of(sun));

        powers.Should().Equal(Crowd, (power, place) => Math.Abs(power.Intercepted - evaluator.Evaluate(new Field([place]), sun).Efficiency) < 1e-12);
    }

    [Test]
    public void Evaluating_some_heliostats_gives_what_the_whole_field_does()
    {
        var sun = SunPosition.FromDegrees(130, 10);
        var evaluator = new FieldEvaluator(Plant.Cruz2018);

        double[] some = new FieldIntegrator(evaluator.Model, SunSet.Of(sun))
            .IntegrateSome(evaluator.Model.Aim(new Field(Crowd)), index => index % 3 == 0);

        some.Should().Equal(
            evaluator.Evaluate(new Field(Crowd), sun).HeliostatFactors.Select((factors, index) => index % 3 == 0 ? factors.Efficiency : 0),
            (a, b) => Math.Abs(a - b) < 1e-10);
    }

    private static Vec3[] Gradient(Plant plant, EvaluationOptions options, SunPosition sun)
    {
        IShadowGradient gradient = IShadowGradient.Create(plant, options);
        gradient.Place(new Field(Crowd));
        return Measure(gradient, SunSet.Of(sun));
    }

    private static Vec3[] Measure(IShadowGradient gradient, SunSet suns)
    {
        var gradients = new Vec3[Crowd.Length];
        gradient.Measure(suns, [.. Crowd.Select(_ => 1.0)], new double[Crowd.Length]);
        gradient.Read(0, gradients);
        return gradients;
    }

    private static double Norm(IEnumerable<Vec3> vectors) => Math.Sqrt(vectors.Sum(vector => vector.Dot(vector)));
}
