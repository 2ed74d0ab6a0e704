using static Heliostat.Core.Tests.MadeWeather;

namespace Heliostat.Core.Tests;

public class SolarYearTests
{
    [Test]
    public void Fast_sampling_matches_a_fine_sum_at_any_latitude([Values(-90, -66.6, -23.45, 0, 37.4, 45.1, 60, 66.5, 70, 85)] double latitude)
    {
        var site = new Site { LatitudeDegrees = latitude };

        ShouldMatch(Year(site, Sampling.Fast), Year(site, Sampling.EveryMinutes(5)), 1e-4);
    }

    [Test]
    public void Fast_sampling_matches_every_record_of_cloudy_weather([Values(-72, -30, 0, 35, 55)] double latitude, [Values(3, 20, 120, 365)] int days)
    {
        Site place = Desert with { LatitudeDegrees = latitude };
        Site site = Site.FromWeather(WeatherSeries.Create(place, Records(place, days: days, cloudSeed: days)));

        ShouldMatch(Year(site, Sampling.Fast), Year(site, Sampling.Hourly), 1e-4);
    }

    [Test]
    public void More_positions_are_more_exact()
    {
        Site site = Site.FromWeather(WeatherSeries.Create(Desert, Records(Desert, cloudSeed: 4)));
        double truth = Year(site, Sampling.Hourly).Efficiency();

        Year(site, Sampling.FastWithPositions(8)).Efficiency().Should().BeApproximately(truth, 1e-2);
        Year(site, Sampling.FastWithPositions(200)).Efficiency().Should().BeApproximately(truth, 1e-6);
        Year(site, Sampling.FastWithPositions(1000)).Efficiency().Should().BeApproximately(truth, 1e-6);
    }

    [Test]
    public void Fast_sampling_takes_sixty_positions() => Year(Desert, Sampling.Fast).Suns.Should().HaveCount(60);

    [Test]
    public void The_hourly_year_is_the_plain_sum_with_mirrored_days_merged()
    {
        var site = new Site { LatitudeDegrees = 37.4 };
        SunPosition[] suns = [.. Enumerable.Range(0, 8760).Select(hour => new CruzSunModel().Locate(37.4, hour / 24 + 1, hour % 24)).Where(sun => sun.IsUp)];
        double[] dni = [.. suns.Select(sun => new LaueDniModel().DniWPerM2(sun, 1, 0))];

        SolarYear year = Year(site, Sampling.Hourly);

        year.AnnualDniKWhPerM2.Should().BeApproximately(dni.Sum() / 1000, 1e-9);
        year.Efficiency().Should().BeApproximately(suns.Zip(dni, (sun, weight) => weight * StandInField.At(sun.Direction)).Sum() / dni.Sum(), 1e-13);
        year.Suns.Length.Should().BeLessThan(suns.Length * 55 / 100);
    }

    [Test]
    public void A_users_own_models_are_followed()
    {
        var sun = new OwnSun((latitude, day, hour) => SolarEphemeris.LocateApparent(DateTimeOffset.UnixEpoch.AddDays(day - 1).AddHours(hour), latitude, 0));
        var monsoon = new OwnDni((position, day) => day is > 180 and < 240 && position.AzimuthDegrees > 180 ? 0 : 900 * Math.Sqrt(position.Direction.Z));

        ShouldMatch(SolarYear.Create(Desert, Sampling.Fast, sun, monsoon), SolarYear.Create(Desert, Sampling.EveryMinutes(5), sun, monsoon), 1e-4);
    }

    [Test]
    public void A_sun_that_never_moves_is_one_position()
    {
        SunPosition still = SunPosition.FromDegrees(140, 40);

        SolarYear year = SolarYear.Create(Desert, Sampling.Fast, new OwnSun((_, _, _) => still), new OwnDni((_, _) => 1000));

        (year.Suns.Single() - still.Direction).Length.Should().BeLessThan(1e-12);
        year.Weights.Single().Should().BeApproximately(8760e3, 1e-3);
    }

    [TestCase(double.NaN, "The DNI that OwnDni gives on day 1*is NaN*")]
    [TestCase(-1, "*is -1; it must be from 0*")]
    [TestCase(0, "*OwnDni give no sunshine*")]
    public void A_bad_DNI_model_is_refused(double dni, string message)
    {
        foreach (Sampling sampling in new[] { Sampling.Fast, Sampling.Hourly })
        {
            FluentActions.Invoking(() => SolarYear.Create(Desert, sampling, new CruzSunModel(), new OwnDni((_, _) => dni)))
                .Should().Throw<InvalidInputException>().WithMessage(message);
        }
    }

    [Test]
    public void Nothing_that_weather_overrides_is_ignored_in_silence()
    {
        Site site = Site.FromWeather(WeatherSeries.Create(Desert, Records(Desert)));

        Year(site with { LatitudeDegrees = 35.1 }, Sampling.Fast).Warnings.Should().BeEmpty();
        Year(site with { LongitudeDegrees = 117 }, Sampling.Fast).Warnings.Should().ContainMatch("*longitude 117, but its weather is from*");
        Year(site, Sampling.EveryMinutes(5)).Warnings.Should().ContainMatch("*every 5 minutes applies to a clear-sky year*");
        SolarYear.Create(site, Sampling.Fast, new CruzSunModel(), new OwnDni((_, _) => 1)).Warnings.Should().ContainMatch("*were not used*");
    }

    [Test]
    public void Borrowed_weather_takes_the_sun_of_the_sites_latitude()
    {
        Site site = Site.FromWeather(WeatherSeries.Create(Desert, Records(Desert))) with { LatitudeDegrees = 30 };

        SolarYear year = Year(site, Sampling.Hourly);

        year.Suns.Max(sun => double.RadiansToDegrees(Math.Asin(sun.Z))).Should().BeInRange(90 - 35 + 23.5 + 2, 90 - 30 + 23.5);
        year.Warnings.Should().ContainMatch("The site is at latitude 30*");
    }

    [Test]
    public void Bad_settings_are_refused()
    {
        FluentActions.Invoking(() => Sampling.FastWithPositions(2)).Should().Throw<InvalidInputException>().WithMessage("*is 2*8 to 1000*");
        FluentActions.Invoking(() => Sampling.EveryMinutes(7)).Should().Throw<InvalidInputException>().WithMessage("*is 7*");
        FluentActions.Invoking(() => Sampling.EveryMinutes(0)).Should().Throw<InvalidInputException>();
    }

    private static SolarYear Year(Site site, Sampling sampling) => SolarYear.Create(site, sampling, new CruzSunModel(), new LaueDniModel());

    private static void ShouldMatch(SolarYear fast, SolarYear truth, double tolerance)
    {
        fast.Efficiency().Should().BeApproximately(truth.Efficiency(), tolerance);
        fast.Weights.Sum().Should().BeApproximately(truth.Weights.Sum(), 2e-4 * truth.Weights.Sum());
        fast.Weights.Should().OnlyContain(weight => weight >= 0).And.HaveCountLessThan(300);
        fast.Suns.Should().OnlyContain(sun => sun.Z > 0 && Math.Abs(sun.Length - 1) < 1e-12);
        fast.MonthShares.Sum(share => share.Weight).Should().BeApproximately(fast.Weights.Sum(), 1e-9 * fast.Weights.Sum());
        double[] months = truth.MonthlyEnergy();
        fast.MonthlyEnergy().Should().Equal(months, (found, expected) => found >= 0 && Math.Abs(found - expected) <= 0.003 * months.Max());
    }

    private sealed class OwnSun(Func<double, int, double, SunPosition> locate) : ISunModel
    {
        public SunPosition Locate(double latitudeDegrees, int dayOfYear, double solarHour) => locate(latitudeDegrees, dayOfYear, solarHour);
    }

    private sealed class OwnDni(Func<SunPosition, int, double> dni) : IDniModel
    {
        public double DniWPerM2(SunPosition sun, int dayOfYear, double siteElevationMeters) => dni(sun, dayOfYear);
    }
}
