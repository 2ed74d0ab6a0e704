namespace Heliostat.Core.Tests;

public class CruzSunModelTests
{
    private static readonly double Tilt = double.RadiansToDegrees(Math.Asin(0.39795));

    private readonly CruzSunModel _model = new();

    [TestCase(37.4, 180)]
    [TestCase(80, 180)]
    [TestCase(0, 0)]
    [TestCase(-33, 0)]
    public void At_noon_of_the_June_solstice_the_sun_stands_over_the_tropic(double latitude, double azimuth)
    {
        SunPosition sun = _model.Locate(latitude, 173, 12);

        sun.ZenithDegrees.Should().BeApproximately(Math.Abs(latitude - Tilt), 1e-9);
        sun.AzimuthDegrees.Should().BeApproximately(azimuth, 1e-9);
    }

    [Test]
    public void Mornings_are_in_the_east_and_mirror_the_afternoons([Values(-90, -45, 0, 23.45, 70)] double latitude, [Values(1, 100, 250)] int day)
    {
        var (morning, afternoon) = (_model.Locate(latitude, day, 9).Direction, _model.Locate(latitude, day, 15).Direction);

        morning.X.Should().BePositive();
        (afternoon - morning with { X = -morning.X }).Length.Should().BeLessThan(1e-14);
    }

    [Test]
    public void Days_either_side_of_the_solstice_are_equal() => _model.Locate(37.4, 173 - 60, 10).Should().Be(_model.Locate(37.4, 173 + 60, 10));

    [TestCase(75, 173, 24)]
    [TestCase(75, 355, 0)]
    [TestCase(-90, 355, 24)]
    [TestCase(-90, 173, 0)]
    [TestCase(0, 173, 12)]
    public void Daylight_lasts(double latitude, int day, int hours) =>
        Enumerable.Range(0, 24).Count(hour => _model.Locate(latitude, day, hour + 0.5).IsUp).Should().Be(hours);

    [TestCase(95, 1, 12, "latitudeDegrees is 95*")]
    [TestCase(0, 0, 12, "dayOfYear is 0*")]
    [TestCase(0, 1, double.NaN, "solarHour is NaN*")]
    public void Bad_arguments_are_refused(double latitude, int day, double hour, string message) =>
        _model.Invoking(model => model.Locate(latitude, day, hour)).Should().Throw<InvalidInputException>().WithMessage(message);
}
