using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public class LikelyMistakeTests
{
    private static readonly SunPosition Sun = SunPosition.FromDegrees(180, 50);
    private static readonly Plant Sound = Plant.Cruz2018 with { Receiver = Plant.Cruz2018.Receiver with { Aim = AimStrategy.Surface } };
    private static readonly Field North = new(Enumerable.Range(0, 100).Select(index => new Position(index % 10 * 20 - 90, index / 10 * 20 + 40)));

    private static IEnumerable<TestCaseData> Mistakes()
    {
        Mirror mirror = Sound.Mirror;
        (Plant Plant, Func<Position, Position> Move, string Warning)[] cases =
        [
            (Sound with { Mirror = mirror with { TrackingErrorMrad = 0.001 } }, place => place, "*tracking error*radians*give 1."),
            (Sound with { SunShape = new PillboxSunShape { HalfAngleMrad = 0.266 } }, place => place, "*half-angle*degrees*give 4.64."),
            (Sound with { SunShape = new GaussianSunShape { SigmaMrad = 0.00251 } }, place => place, "*radians*give 2.51."),
            (Sound with { Mirror = mirror with { Reflectivity = 0.07 } }, place => place, "*reflectivity*lost*give 0.93."),
            (Sound with { Mirror = mirror with { Focus = MirrorFocus.Fixed(0.3) } }, place => place, "*focal length is 0.3 m*"),
            (Sound with { Tower = new Tower { HeightMeters = 10_000 } }, place => place, "*tower's height*centimetres*"),
            (Sound with { Site = new Site { LatitudeDegrees = -30 } }, place => place, "*north of the tower*latitude's sign*"),
            (Sound with { Receiver = new PlateReceiver { WidthMeters = 9, HeightMeters = 9, AzimuthDegrees = 180 } }, place => place, "100 of the 100*behind*azimuth*"),
            (Plant.Cruz2018 with { Tower = new Tower { HeightMeters = 300 } }, place => place, "*underside*"),
            (Sound, place => new Position(place.X, place.Y, 400), "*above the receiver*sea level*"),
        ];
        return cases.Select(item => new TestCaseData(item.Plant, new Field(North.Select(item.Move)), item.Warning).SetArgDisplayNames(item.Warning));
    }

    [TestCaseSource(nameof(Mistakes))]
    public void The_model_and_the_tracer_name_the_likely_cause(Plant plant, Field field, string warning)
    {
        new FieldEvaluator(plant).Evaluate(field, Sun).Warnings.Should().ContainSingle().Which.Should().Match(warning);
        Trace(plant, field).Warnings.Should().ContainSingle().Which.Should().Match(warning);
    }

    [Test]
    public void A_sound_plant_gets_no_warning() => new FieldEvaluator(Sound).Evaluate(North, Sun).Warnings.Should().BeEmpty();

    [Test]
    public void A_layout_in_kilometres_is_refused_and_one_that_is_only_tight_is_not()
    {
        Field crowded = Scaled(North, 0.001);

        FluentActions.Invoking(() => new FieldEvaluator(Sound).EvaluateYear(crowded)).Should().Throw<InvalidInputException>().WithMessage("100 heliostats*the limit is 32*kilometres*");
        FluentActions.Invoking(() => Trace(Sound, crowded)).Should().Throw<InvalidInputException>().WithMessage("*kilometres*");
        new FieldEvaluator(Sound).Evaluate(new Field(crowded.Take(5)), Sun).Warnings.Should().ContainMatch("*tower's foot*kilometres*");
        new FieldEvaluator(Sound).Evaluate(Scaled(North, 0.3048), Sun).Warnings.Should().ContainMatch("*could collide*");
    }

    private static Field Scaled(Field field, double scale) => new(field.Select(place => new Position(scale * place.X, scale * place.Y)));

    private static TraceResult Trace(Plant plant, Field field) => new RayTracer(plant, new TraceOptions { Rays = 1000 }).Trace(field, Sun);
}
