using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public sealed class AttenuationTests
{
    [TestCase(0, 0.99321)]
    [TestCase(500, 0.939335)]
    [TestCase(1000, 0.89531)]
    [TestCase(2000, 0.801556)]
    public void Noone_has_its_published_values(double meters, double transmittance) =>
        new NooneAttenuation().Transmittance(meters).Should().BeApproximately(transmittance, 1e-6);

    [TestCase(2000, 1 - 0.01 - 0.2 + 0.08 - 0.024)]
    [TestCase(20000, 0)]
    public void A_polynomial_gives_the_loss_by_the_kilometre(double meters, double transmittance) =>
        new PolynomialAttenuation { Constant = 0.01, PerKm = 0.1, PerKm2 = -0.02, PerKm3 = 0.003 }
            .Transmittance(meters).Should().BeApproximately(transmittance, 1e-12);

    [Test]
    public void A_polynomial_that_makes_light_is_refused() =>
        new PolynomialAttenuation { PerKm = -0.1 }.Invoking(model => model.Transmittance(500))
            .Should().Throw<InvalidInputException>().WithMessage("*500 m is -0.05*0 or more*");

    [Test]
    public void A_users_model_is_used() => Evaluate(0.25).Factors.Attenuation.Should().BeApproximately(0.25, 1e-15);

    [Test]
    public void A_users_model_is_checked([Values(double.NaN, -0.1, 1.1)] double transmittance) =>
        FluentActions.Invoking(() => Evaluate(transmittance)).Should().Throw<InvalidInputException>().WithMessage("*transmittance*from 0 to 1*");

    private static InstantResult Evaluate(double transmittance) =>
        new FieldEvaluator(Plant.Cruz2018, new() { Attenuation = new Haze(transmittance) })
            .Evaluate(new Field([new Position(0, 100)]), SunPosition.FromDegrees(180, 50));

    private sealed class Haze(double transmittance) : IAttenuationModel
    {
        public double Transmittance(double slantRangeMeters) => transmittance;
    }
}
