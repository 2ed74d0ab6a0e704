using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

public class FastSamplingTests
{
    [TestCase(37.4, 500)]
    [TestCase(0, 100)]
    [TestCase(60, 100)]
    [TestCase(70, 100)]
    [Category("Slow")]
    public void A_spirals_fast_year_matches_a_five_minute_sum(double latitude, int count)
    {
        double goldenAngle = Math.Tau / Math.Pow((1 + Math.Sqrt(5)) / 2, 2);
        var field = new Field(Enumerable.Range(1, 3 * count)
            .Select(k => new Position(6.7 * Math.Pow(k, 0.615) * Math.Sin(k * goldenAngle), 6.7 * Math.Pow(k, 0.615) * Math.Cos(k * goldenAngle)))
            .Where(position => position.Y > 0)
            .Take(count));
        Plant plant = Plant.Cruz2018 with { Site = new Site { LatitudeDegrees = latitude } };
        AnnualResult Year(Sampling sampling) =>
            new FieldEvaluator(plant, new EvaluationOptions { Sampling = sampling, Interception = new FullInterception() }).EvaluateYear(field);

        var (fast, fine) = (Year(Sampling.Fast), Year(Sampling.EveryMinutes(5)));

        fast.Efficiency.Should().BeApproximately(fine.Efficiency, 1e-4);
        fast.MonthlyAbsorbedMWh.Should().Equal(fine.MonthlyAbsorbedMWh, (found, expected) => Math.Abs(found - expected) < 0.005 * fine.AbsorbedMWh / 12);
    }
}
