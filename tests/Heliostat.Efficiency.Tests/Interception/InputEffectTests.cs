using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>No input is ignored: each moves the result the way that physics says, in the analytic model and in the tracer.</summary>
public sealed class InputEffectTests
{
    private static readonly CylinderReceiver Cylinder = new() { HeightMeters = 4, DiameterMeters = 4 };
    private static readonly PlateReceiver Plate = new() { HeightMeters = 4, WidthMeters = 4, AzimuthDegrees = 0, TiltDegrees = 20 };
    private static readonly Mirror Mirror = new() { WidthMeters = 8, HeightMeters = 8, SlopeErrorMrad = 1.5 };
    private static readonly Plant Base = Plant.Cruz2018 with { Receiver = Cylinder, Mirror = Mirror };
    private static readonly Field Field = new(Enumerable.Range(0, 20).Select(index => new Position(index % 5 * 14 - 28, 200 + index / 5 * 14)));
    private static readonly SunPosition Sun = SunPosition.FromDegrees(178, 22);

    private static readonly Dictionary<string, (Plant Better, Plant Worse)> Changes = new()
    {
        ["more slope error"] = (Base, With(Mirror with { SlopeErrorMrad = 2.5 })),
        ["tracking error"] = (Base, With(Mirror with { TrackingErrorMrad = 2 })),
        ["less reflectivity"] = (Base, With(Mirror with { Reflectivity = 0.9 })),
        ["flat mirrors"] = (Base, With(Mirror with { Focus = MirrorFocus.Flat })),
        ["too short a focus"] = (With(Mirror with { Focus = MirrorFocus.Fixed(240) }), With(Mirror with { Focus = MirrorFocus.Fixed(150) })),
        ["too long a focus"] = (With(Mirror with { Focus = MirrorFocus.Fixed(240) }), With(Mirror with { Focus = MirrorFocus.Fixed(600) })),
        ["wider flat mirrors"] = (With(Mirror with { Focus = MirrorFocus.Flat, WidthMeters = 5 }), With(Mirror with { Focus = MirrorFocus.Flat })),
        ["taller mirrors"] = (Base, With(Mirror with { HeightMeters = 11 })),
        ["a pivot that lifts the mirrors into each other's way"] = (Base, With(Mirror with { PivotHeightMeters = 50 })),
        ["a lower tower"] = (Base, Base with { Tower = new Tower { HeightMeters = 60 } }),
        ["a tower shadow"] = (Base, Base with { Tower = Base.Tower with { DiameterMeters = 8 } }),
        ["a shorter cylinder"] = (Base, With(Cylinder with { HeightMeters = 3 })),
        ["a thinner cylinder"] = (Base, With(Cylinder with { DiameterMeters = 3 })),
        ["aiming at the axis"] = (Base, With(Cylinder with { Aim = AimStrategy.Center })),
        ["a shorter plate"] = (With(Plate), With(Plate with { HeightMeters = 3 })),
        ["a narrower plate"] = (With(Plate), With(Plate with { WidthMeters = 3 })),
        ["a plate turned away"] = (With(Plate), With(Plate with { AzimuthDegrees = 45 })),
        ["a plate tilted away"] = (With(Plate), With(Plate with { TiltDegrees = -20 })),
        ["a disc without a dark limb"] = (Base, With(new PillboxSunShape())),
        ["a wider pillbox"] = (With(new PillboxSunShape()), With(new PillboxSunShape { HalfAngleMrad = 7 })),
        ["a wider Gaussian"] = (With(new GaussianSunShape()), With(new GaussianSunShape { SigmaMrad = 4 })),
        ["a brighter aureole"] = (With(new BuieSunShape()), With(new BuieSunShape { CircumsolarRatio = 0.1 })),
    };

    private static IEnumerable<string> ChangeNames => Changes.Keys;

    [TestCaseSource(nameof(ChangeNames))]
    public void Efficiency_falls_with(string change)
    {
        var (better, worse) = Changes[change];
        new FieldEvaluator(worse).Evaluate(Field, Sun).Efficiency.Should().BeLessThan(new FieldEvaluator(better).Evaluate(Field, Sun).Efficiency - 0.003);
        Trace(worse).Should().BeLessThan(Trace(better));
    }

    [Test]
    public void Attenuation_lowers_the_traced_efficiency() =>
        Trace(Base).Should().BeApproximately(0.966 * Trace(Base, new NoAttenuation()), 0.002);

    [Test]
    public void Absorptance_mirror_fraction_and_DNI_scale_power_and_leave_efficiency()
    {
        FluxMap whole = new FieldEvaluator(Base).MapFlux(Field, Sun);
        FluxMap part = new FieldEvaluator(Base with { Receiver = Cylinder with { Absorptance = 0.9 }, Mirror = Mirror with { MirrorFraction = 0.8 } })
            .MapFlux(Field, Sun, new FluxOptions { DniWPerM2 = 500 });
        part.Result.Efficiency.Should().Be(whole.Result.Efficiency);
        (part.PeakKWPerM2 / whole.PeakKWPerM2).Should().BeApproximately(0.8 * 0.5, 1e-12);
        (part.AbsorbedKW / whole.AbsorbedKW).Should().BeApproximately(0.9 * 0.8 * 0.5, 1e-12);
    }

    private static double Trace(Plant plant, IAttenuationModel? attenuation = null) =>
        new RayTracer(plant, new TraceOptions { Rays = 30_000, Attenuation = attenuation ?? new NooneAttenuation() }).Trace(Field, Sun).Efficiency;

    private static Plant With(Mirror mirror) => Base with { Mirror = mirror };

    private static Plant With(Receiver receiver) => Base with { Receiver = receiver };

    private static Plant With(SunShape shape) => Base with { SunShape = shape };
}
