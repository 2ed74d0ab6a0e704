namespace Heliostat.Core.Tests;

public class SunPositionTests
{
    [TestCase(0, 0, 0, 1, 0)]
    [TestCase(90, 0, 1, 0, 0)]
    [TestCase(180, 30, 0, -0.8660254037844386, 0.5)]
    [TestCase(-90, 0, -1, 0, 0)]
    [TestCase(123, 90, 0, 0, 1)]
    public void Azimuth_runs_clockwise_from_north(double azimuth, double elevation, double east, double north, double up) =>
        (SunPosition.FromDegrees(azimuth, elevation).Direction - new Vec3(east, north, up)).Length.Should().BeLessThan(1e-15);

    [TestCase(-90, 270)]
    [TestCase(360, 0)]
    [TestCase(-1e-20, 0)]
    public void Azimuth_is_brought_into_one_turn(double given, double expected) =>
        SunPosition.FromDegrees(given, 10).AzimuthDegrees.Should().Be(expected);

    [Test]
    public void A_sun_on_the_horizon_is_not_up() =>
        new[] { -1, 0, 1e-9 }.Select(elevation => SunPosition.FromDegrees(90, elevation).IsUp).Should().Equal(false, false, true);

    [TestCase(double.NaN, 10, "*azimuth is NaN*-360 to 360*")]
    [TestCase(0, 91, "*elevation is 91*-90 to 90*")]
    public void Bad_angles_are_refused(double azimuth, double elevation, string message) =>
        FluentActions.Invoking(() => SunPosition.FromDegrees(azimuth, elevation)).Should().Throw<InvalidInputException>().WithMessage(message);

    [Test]
    [SetCulture("de-DE")]
    public void It_prints_the_same_in_every_locale() => SunPosition.FromDegrees(12.5, 3.25).ToString().Should().Be("azimuth 12.5°, elevation 3.25°");
}
