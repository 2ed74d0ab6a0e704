using static Heliostat.Core.Tests.MadeWeather;

namespace Heliostat.Core.Tests;

public class WeatherSeriesTests
{
    private static readonly WeatherRecord[] Year = [.. Records(Desert)];
    private static readonly double YearDni = Sum(Year);

    [Test]
    public void A_whole_year_has_its_sum_and_no_warning()
    {
        var weather = WeatherSeries.Create(Desert, Year);

        weather.AnnualDniKWhPerM2.Should().BeApproximately(YearDni, 1e-4);
        weather.MonthlyDniKWhPerM2[1].Should().BeApproximately(Sum(Year.Where(record => record.Time.Month == 2)), 1e-4);
        weather.Should().BeEquivalentTo(new { Count = 8760, Step = TimeSpan.FromHours(1), YearCoverage = 1.0, Warnings = Array.Empty<string>() });
        weather.Records.Select(record => record.Time).Should().Equal(Year.Select(record => record.Time));
        Site.FromWeather(weather).Should().Be(Desert with { Weather = weather });
    }

    [Test]
    public void The_order_of_the_records_does_not_matter() =>
        WeatherSeries.Create(Desert, Enumerable.Reverse(Year)).BeamAt(35).Should().Equal(WeatherSeries.Create(Desert, Year).BeamAt(35));

    [TestCase(2020, 366, 1)]
    [TestCase(2019, 365 + 366 + 365, 3)]
    public void Several_years_average_to_one_with_their_leap_days(int firstYear, int days, int years)
    {
        WeatherRecord[] records = [.. Records(Desert, firstYear, days, cloudSeed: 1)];
        var weather = WeatherSeries.Create(Desert, records);

        weather.AnnualDniKWhPerM2.Should().BeApproximately(Sum(records) / years, 1e-4);
        weather.Warnings.Should().BeEmpty();
    }

    [Test]
    public void A_year_and_a_half_favours_no_season()
    {
        var weather = WeatherSeries.Create(Desert, Records(Desert, days: 365 + 182));

        weather.AnnualDniKWhPerM2.Should().BeApproximately(YearDni, 1);
        weather.Warnings.Should().ContainSingle().Which.Should().Contain("1.5 years");
    }

    [Test]
    public void A_series_may_change_its_step()
    {
        WeatherRecord[] fine = [.. Records(Desert, days: 100, stepMinutes: 10)];
        var weather = WeatherSeries.Create(Desert, [.. fine, .. Year.Skip(2400)]);

        weather.AnnualDniKWhPerM2.Should().BeApproximately(Sum(fine) / 6 + Sum(Year.Skip(2400)), 1e-4);
        weather.Warnings.Should().BeEmpty();
    }

    [Test]
    public void A_truncated_year_is_reported_and_not_scaled_up()
    {
        var weather = WeatherSeries.Create(Desert, Year.Take(181 * 24));

        weather.AnnualDniKWhPerM2.Should().BeApproximately(Sum(Year.Take(181 * 24)), 1e-4);
        weather.YearCoverage.Should().BeApproximately(181 / 365.0, 1e-9);
        weather.Warnings.Should().ContainSingle().Which.Should().Match("*incomplete year*4344 of 8760 hours*from 1 July to 31 December*");
    }

    [Test]
    public void One_missing_hour_is_a_gap_that_its_neighbours_do_not_fill([Values] bool isCoded)
    {
        const int Noon = 40 * 24 + 12;
        WeatherRecord[] hole = isCoded ? [new WeatherRecord(Year[Noon].Time, null)] : [];
        var weather = WeatherSeries.Create(Desert, [.. Year[..Noon], .. hole, .. Year[(Noon + 1)..]]);

        weather.AnnualDniKWhPerM2.Should().BeApproximately(YearDni - Sum([Year[Noon]]), 1e-4);
        weather.Warnings.Should().ContainSingle().Which.Should().Match("*1 of its 8760 hours*on 10 February*");
    }

    [Test]
    public void In_the_hour_of_sunrise_the_sun_stands_in_the_middle_of_the_lit_part()
    {
        // The sun rises at the equator a few minutes after six: only the last 25 minutes of this hour are lit.
        var time = new DateTimeOffset(2024, 3, 20, 6, 0, 0, TimeSpan.Zero);
        var weather = WeatherSeries.Create(new Site { LatitudeDegrees = 0, LongitudeDegrees = 0 }, [new(time, 100), new(time.AddHours(1), 0)]);

        BeamSample sample = weather.BeamAt(0).Single();
        sample.Energy.Should().Be(100);
        (sample.Sun - SolarEphemeris.LocateApparent(time.AddMinutes(17.5), 0, 0).Direction).Length.Should().BeLessThan(double.DegreesToRadians(0.1));
    }

    [Test]
    public void A_wrong_clock_is_named_and_the_named_shift_mends_it([Values(-480, -60, -30, 30, 120, 600)] int error, [Values] bool hasGhi)
    {
        WeatherRecord[] wrong = [.. Records(Desert, cloudSeed: 2).Select(record =>
            new WeatherRecord(record.Time.AddMinutes(-error), record.DniWPerM2) { GhiWPerM2 = hasGhi ? record.GhiWPerM2 : null, DhiWPerM2 = record.DhiWPerM2 })];

        var weather = WeatherSeries.Create(Desert, wrong);

        weather.SuggestedTimeShiftMinutes.Should().Be(error);
        weather.Warnings.Should().ContainSingle().Which.Should().Contain(FormattableString.Invariant($"timeShiftMinutes to {error} "));
        WeatherSeries.Create(Desert, wrong, error).Warnings.Should().BeEmpty();
    }

    [Test]
    public void The_suggested_shift_includes_the_one_already_given() => WeatherSeries.Create(Desert, Year, 60).SuggestedTimeShiftMinutes.Should().Be(0);

    [Test]
    public void Morning_fog_is_not_taken_for_a_wrong_clock() =>
        WeatherSeries.Create(Desert, Year.Select(record => new WeatherRecord(record.Time, record.Time.Hour < 10 ? 0 : record.DniWPerM2))).Warnings.Should().BeEmpty();

    [Test]
    public void Daylight_saving_time_is_recognised()
    {
        var records = Year.Select(record => new WeatherRecord(record.Time.AddHours(record.Time.Month is > 3 and < 11 ? 1 : 0), record.DniWPerM2));

        WeatherSeries.Create(Desert, records).Warnings.Should().ContainMatch("*daylight saving*");
    }

    [Test]
    public void The_wrong_hemisphere_is_reported() =>
        WeatherSeries.Create(Desert with { LatitudeDegrees = -35 }, Year).Warnings.Should().ContainMatch("*Check the latitude*falls at night*");

    [Test]
    public void A_repeated_record_counts_once_and_a_contradicting_one_is_refused()
    {
        var weather = WeatherSeries.Create(Desert, [.. Year, Year[12]]);

        weather.AnnualDniKWhPerM2.Should().BeApproximately(YearDni, 1e-4);
        weather.Warnings.Should().ContainSingle().Which.Should().Contain("record 8761 repeats record 13");
        Refusal(Desert, [.. Year, new WeatherRecord(Year[12].Time, 1)]).Should().Match("*record 8761*record 13*DNI differs*");
    }

    [Test]
    public void What_is_no_series_is_refused()
    {
        Refusal(Desert, []).Should().Contain("at least 2 records");
        Refusal(Desert with { LongitudeDegrees = null }, Year).Should().Contain("no longitude");
        Refusal(Desert, Year.Select(record => new WeatherRecord(record.Time, 0))).Should().Contain("zero or missing in all 8760");
        Refusal(Desert, Year.Where(record => record.Time.Hour == 12)).Should().Contain("24 hours apart");
        Refusal(Desert, [default, default]).Should().Contain("The year is 1");
        Refusal(Desert with { LatitudeDegrees = 89 }, Year.Take(48)).Should().Contain("falls at night");
    }

    [TestCase(double.NaN)]
    [TestCase(-1)]
    [TestCase(9999)]
    public void An_impossible_DNI_is_refused(double dni) =>
        FluentActions.Invoking(() => new WeatherRecord(DateTimeOffset.UnixEpoch, dni)).Should().Throw<InvalidInputException>().WithMessage("The DNI at 1970-01-01*from 0 to 1500*");

    [Test]
    [Category("Slow")]
    public void A_long_series_is_merged_without_changing_its_mean_sun()
    {
        WeatherRecord[] records = [.. Records(Desert, stepMinutes: 1)];
        var weather = WeatherSeries.Create(Desert, records);

        weather.BeamAt(35).Count.Should().BeLessThan(records.Count(record => record.DniWPerM2 > 0) * 6 / 10);
        weather.AnnualDniKWhPerM2.Should().BeApproximately(Sum(records) / 60, 1e-4);
        weather.BeamAt(35).Sum(sample => sample.Energy * sample.Sun.Z).Should().BeApproximately(
            records.Where(record => record.DniWPerM2 > 0).Sum(record => record.DniWPerM2!.Value / 60 * SolarEphemeris.LocateApparent(record.Time, 35, -117).Direction.Z),
            1e-5 * 1000 * weather.AnnualDniKWhPerM2);
    }

    [Test]
    public void Building_can_be_cancelled() =>
        FluentActions.Invoking(() => WeatherSeries.Create(Desert, Year, 0, new CancellationToken(true))).Should().Throw<OperationCanceledException>();

    private static double Sum(IEnumerable<WeatherRecord> records) => records.Sum(record => record.DniWPerM2 ?? 0) / 1000;

    private static string Refusal(Site site, IEnumerable<WeatherRecord> records) =>
        FluentActions.Invoking(() => WeatherSeries.Create(site, records)).Should().Throw<InvalidInputException>().Which.Message;
}
