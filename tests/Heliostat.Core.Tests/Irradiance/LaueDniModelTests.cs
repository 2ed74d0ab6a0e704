namespace Heliostat.Core.Tests;

public class LaueDniModelTests
{
    private readonly LaueDniModel _model = new();

    [TestCase(90, 0.9997)]
    [TestCase(30, 1.9943)]
    [TestCase(5, 10.3058)]
    [TestCase(0, 37.9196)]
    public void Air_mass_follows_Kasten_and_Young(double elevation, double airMass) =>
        LaueDniModel.AirMass(SunPosition.FromDegrees(180, elevation)).Should().BeApproximately(airMass, 1e-3);

    [TestCase(0, 1353 * 0.7)]
    [TestCase(2000, 1353 * (0.72 * 0.7 + 0.28))]
    public void An_overhead_sun_passes_one_air_mass(double siteElevation, double dni) =>
        _model.DniWPerM2(SunPosition.FromDegrees(0, 90), 1, siteElevation).Should().BeApproximately(dni, 0.1);

    [Test]
    public void The_beam_grows_as_the_sun_rises() =>
        Enumerable.Range(0, 90).Select(elevation => _model.DniWPerM2(SunPosition.FromDegrees(90, elevation), 1, 0)).Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();

    [TestCase(-5, 3000)]
    [TestCase(0, 3000)]
    [TestCase(0.01, -430)]
    public void There_is_no_beam_at_night_and_never_a_negative_one(double elevation, double siteElevation) =>
        _model.DniWPerM2(SunPosition.FromDegrees(90, elevation), 1, siteElevation).Should().Be(0);
}
