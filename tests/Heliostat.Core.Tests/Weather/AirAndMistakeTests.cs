using static Heliostat.Core.Tests.MadeWeather;

namespace Heliostat.Core.Tests;

public class AirAndMistakeTests
{
    [Test]
    public void Air_and_wind_stay_with_their_records_through_shuffles_repeats_and_shifts()
    {
        WeatherRecord[] records = [.. Records(Desert, days: 5).Select((record, index) =>
            record with { AirCelsius = index % 7 == 0 ? null : index / 4.0 - 10, WindMPerS = index > 100 || index == 0 ? null : index / 8.0 })];
        WeatherRecord[] shuffled = [.. records, .. records[20..40].Select(record => record with { AirCelsius = null })];
        new Random(1).Shuffle(shuffled);

        foreach (WeatherRecord[] given in new[] { records, shuffled })
        {
            WeatherSeries.Create(Desert, given, timeShiftMinutes: 10).Records.Select(record => (record.Time, record.AirCelsius, record.WindMPerS))
                .Should().Equal(records.Select(record => (record.Time.AddMinutes(10), record.AirCelsius, record.WindMPerS)));
        }
    }

    [TestCase(293.15, 3, "AirCelsius is 293.15*kelvins*")]
    [TestCase(86, 3, "AirCelsius is 86*Fahrenheit*")]
    [TestCase(double.NaN, 3, "AirCelsius is NaN; it must be from -95 to 60 °C.")]
    [TestCase(20, 120, "WindMPerS is 120*km/h*")]
    [TestCase(20, -1, "WindMPerS is -1; it must be from 0 to 75 m/s.")]
    public void A_value_in_another_unit_is_refused_by_name(double air, double wind, string message) =>
        FluentActions.Invoking(() => new WeatherRecord { AirCelsius = air, WindMPerS = wind }).Should().Throw<InvalidInputException>().WithMessage(message);

    [TestCase(20, 18, "*mean wind speed is 18*km/h*")]
    [TestCase(0, 3, "*air temperature is 0 throughout*")]
    public void What_is_odd_about_the_air_is_kept_out_of_the_warnings(double air, double wind, string doubt)
    {
        WeatherSeries weather = WeatherSeries.Create(Desert, Records(Desert, days: 20).Select(record => record with { AirCelsius = air, WindMPerS = wind }));

        weather.AirDoubts.Should().ContainSingle().Which.Should().Match(doubt);
        weather.Warnings.Should().ContainSingle().Which.Should().Contain("incomplete year");
    }

    [Test]
    public void A_wrong_sign_of_the_place_is_named([Values] bool hasGhi)
    {
        WeatherRecord[] records = [.. Records(Desert, cloudSeed: 1).Select(record => hasGhi ? record : record with { GhiWPerM2 = null })];

        WeatherSeries.Create(Desert with { LatitudeDegrees = -35 }, records).Warnings.Should().ContainMatch("*fits a latitude of 35.*");
        WeatherSeries.Create(Desert with { LongitudeDegrees = 117 }, records).Warnings.Should().ContainMatch("*longitude of -117 would fit*");
    }

    [Test]
    public void An_instruments_offset_at_night_is_not_blamed_on_the_place() =>
        WeatherSeries.Create(Desert, Records(Desert).Select(record => new WeatherRecord(record.Time, Math.Max(3, record.DniWPerM2!.Value))))
            .Warnings.Should().ContainSingle().Which.Should().Contain("instrument's offset");

    [Test]
    public void Another_quantity_in_place_of_the_beam_is_named()
    {
        WeatherSeries.Create(Desert, Records(Desert, days: 40, stepMinutes: 15).Select(record => new WeatherRecord(record.Time, record.DniWPerM2 / 4)))
            .Warnings.Should().ContainMatch("*energy of each 15 minutes*");
        WeatherSeries.Create(Desert, Records(Desert, days: 10).Select(record => record with { GhiWPerM2 = record.DniWPerM2 }))
            .Warnings.Should().ContainMatch("*DNI equals the GHI*");
    }
}
