using static Heliostat.Core.Tests.MadeWeather;

namespace Heliostat.Core.Tests;

public class SolarYearSamplerTests
{
    [Test]
    public void Draws_are_unbiased_and_steadier_than_independent_suns([Values(-30, 35, 75)] double latitude, [Values] bool hasWeather)
    {
        const int Count = 32, Draws = 1000;
        Site site = Desert with { LatitudeDegrees = latitude };
        site = hasWeather ? Site.FromWeather(WeatherSeries.Create(site, Records(site, stepMinutes: 30, cloudSeed: 3))) : site;
        SolarYear truth = SolarYear.Create(site, Sampling.Fast, new CruzSunModel(), new LaueDniModel());
        var sampler = new SolarYearSampler(site, new CruzSunModel(), new LaueDniModel());
        var random = new Random(1);

        SolarYear[] years = [.. Enumerable.Range(0, Draws).Select(_ => sampler.Draw(Count, random))];

        double exact = truth.Efficiency();
        double Variance(IEnumerable<double> values) => values.Average(value => Math.Pow(value - exact, 2));
        double variance = Variance(years.Select(year => year.Efficiency()));
        Vec3[] suns = [.. years.SelectMany(year => year.Suns)];
        years.Average(year => year.Efficiency()).Should().BeApproximately(exact, 4 * Math.Sqrt(variance / Draws));
        variance.Should().BeLessThan(Variance(suns.Select(StandInField.At)) / Count / 4);
        years[0].Weights.Sum().Should().BeApproximately(truth.Weights.Sum(), 1e-4 * truth.Weights.Sum());
        suns.Min(sun => sun.Z).Should().BePositive();
        suns.Distinct().Count().Should().BeGreaterThan(suns.Length * 99 / 100);
    }

    [Test]
    public void Draws_in_turn_make_up_for_each_other()
    {
        var sampler = new SolarYearSampler(Desert, new CruzSunModel(), new LaueDniModel());
        double exact = SolarYear.Create(Desert, Sampling.Fast, new CruzSunModel(), new LaueDniModel()).Efficiency();
        var random = new Random(1);
        double Variance(IEnumerable<double> estimates) => estimates.Take(3000).Chunk(10).Average(run => Math.Pow(run.Average() - exact, 2));

        double inTurn = Variance(sampler.DrawInTurn(4, random).Select(draw => exact + draw.Weight * (draw.Suns.Efficiency() - exact)));

        inTurn.Should().BeLessThan(Variance(Enumerable.Range(0, 3000).Select(_ => sampler.Draw(4, random).Efficiency())) / 2);
    }

    [Test]
    public void Draws_in_turn_favour_low_suns_without_bias([Values(-30, 35, 75)] double latitude)
    {
        Site site = Desert with { LatitudeDegrees = latitude };
        var sampler = new SolarYearSampler(site, new CruzSunModel(), new LaueDniModel());
        SolarYear truth = SolarYear.Create(site, Sampling.Fast, new CruzSunModel(), new LaueDniModel());

        var draws = sampler.DrawInTurn(4, new Random(1)).Take(4000).ToList();

        draws.Average(draw => draw.Weight).Should().BeApproximately(1, 1e-3);
        draws.Average(draw => draw.Weight * draw.Suns.Efficiency()).Should().BeApproximately(truth.Efficiency(), 1e-3);
        draws.SelectMany(draw => draw.Suns.Suns).Average(sun => sun.Z).Should().BeLessThan(0.9 * sampler.Draw(1000, new Random(1)).Suns.Average(sun => sun.Z));
    }

    [Test]
    public void The_same_seed_draws_the_same_year()
    {
        var sampler = new SolarYearSampler(Desert, new CruzSunModel(), new LaueDniModel());

        sampler.Draw(8, new Random(5)).Suns.Should().Equal(sampler.Draw(8, new Random(5)).Suns);
    }
}
