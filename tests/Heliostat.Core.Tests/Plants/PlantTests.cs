namespace Heliostat.Core.Tests;

[SetCulture("de-DE")]
public sealed class PlantTests
{
    private static readonly Plant Paper = Plant.Cruz2018;

    private static IEnumerable<TestCaseData> BadInputs() =>
        new (Func<object> Build, string Message)[]
        {
            (() => Paper.Site with { LatitudeDegrees = 95 }, "LatitudeDegrees is 95; it must be from -90 to 90."),
            (() => Paper.Site with { LatitudeDegrees = double.NaN }, "LatitudeDegrees is NaN; it must be from -90 to 90."),
            (() => Paper.Tower with { HeightMeters = double.PositiveInfinity }, "HeightMeters is Infinity; it must be from 0.001 to 1000000."),
            (() => Paper.Tower with { DiameterMeters = -1 }, "DiameterMeters is -1; it must be from 0 to 1000000."),
            (() => Paper.Mirror with { WidthMeters = -2.5 }, "WidthMeters is -2.5; it must be from 0.001 to 1000000."),
            (() => Paper.Mirror with { Reflectivity = 90 }, "Reflectivity is 90; it must be above 0 and at most 1. That looks like percent, not a share: write 0.9."),
            (() => Paper.Mirror with { MinSpacingMeters = 0 }, "MinSpacingMeters is 0; it must be from 0.001 to 1000000."),
            (() => MirrorFocus.Fixed(0), "FocalLengthMeters is 0; it must be from 0.001 to 1000000."),
            (() => Paper.Receiver with { Aim = (AimStrategy)7 }, "Aim is 7; it must be one of Center, Surface, Spread."),
        }.Select(input => new TestCaseData(input.Build, input.Message).SetArgDisplayNames(input.Message));

    [TestCaseSource(nameof(BadInputs))]
    public void A_bad_value_is_named_with_what_is_allowed(Func<object> build, string message) =>
        build.Should().Throw<InvalidInputException>().Which.Message.Should().Be(message);

    [Test]
    public void The_focal_length_follows_the_focus()
    {
        MirrorFocus.Flat.InverseFocalLength(200).Should().Be(0);
        MirrorFocus.Slant.InverseFocalLength(200).Should().Be(1.0 / 200);
        MirrorFocus.Fixed(500).InverseFocalLength(200).Should().Be(1.0 / 500);
    }

    [Test]
    public void A_plate_faces_its_azimuth_and_tilts_downwards()
    {
        var (normal, across, up) = new PlateReceiver { WidthMeters = 1, HeightMeters = 1, AzimuthDegrees = 90, TiltDegrees = 30 }.Axes;

        (normal - new Vec3(Math.Sqrt(0.75), 0, -0.5)).Length.Should().BeLessThan(1e-15);
        (across - new Vec3(0, -1, 0)).Length.Should().BeLessThan(1e-15);
        (up - new Vec3(0.5, 0, Math.Sqrt(0.75))).Length.Should().BeLessThan(1e-15);
    }
}
