using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

public class PublicWeatherTests
{
    [TestCase("daggett_psm3_tmy.csv", 34.85, -116.78, 8760, 2798.6)]
    [TestCase("colorado_psm4_2023_30min.csv", 40.53, -108.54, 17520, 2268.3)]
    [TestCase("greensboro_tmy3.csv", 36.1, -79.95, 8760, 1476.5)]
    [TestCase("miami_tmy2.tm2", 25.8, -80.267, 8760, 1504.9)]
    [TestCase("amsterdam_iwec.epw", 52.3, 4.77, 8760, 698.9)]
    [TestCase("pvgis_tmy_45N_8E.csv", 45, 8, 8760, 1591.6)]
    [TestCase("pvgis_tmy_45N_8E.json", 45, 8, 8760, 1591.6)]
    [TestCase("pvgis_tmy_45N_8E.epw", 45, 8, 8760, 1591.6)]
    [TestCase("sevilla_iwec_sam.csv", 37.42, -5.9, 8760, 1772.7)]
    public void A_sound_file_loads_without_a_warning(string name, double latitude, double longitude, int count, double dni)
    {
        WeatherSeries weather = Read(name);

        weather.LatitudeDegrees.Should().BeApproximately(latitude, 1e-3);
        weather.LongitudeDegrees.Should().BeApproximately(longitude, 1e-3);
        weather.Count.Should().Be(count);
        weather.AnnualDniKWhPerM2.Should().BeApproximately(dni, 0.05);
        weather.Warnings.Should().BeEmpty();
    }

    [TestCase("almeria_sam_bom.csv", "*DNI is zero*")]
    [TestCase("fairbanks_psm4_utc_no_dni.csv", "*line 3*no DNI column*")]
    public void A_file_without_DNI_is_refused(string name, string message)
    {
        string path = TestData.Public($"weather/{name}");

        FluentActions.Invoking(() => WeatherFile.Read(path)).Should().Throw<InvalidFileException>().WithMessage(message);
    }

    [Test]
    public void Dunhuangs_clock_is_two_hours_off()
    {
        const string Name = "dunhuang_nasa_power_2023_sam.csv";

        Read(Name).AnnualDniKWhPerM2.Should().BeApproximately(1842.4, 0.05);
        Read(Name).Warnings.Should().ContainSingle().Which.Should().Contain("timeShiftMinutes to 120 ");
        Read(Name, new WeatherFileOptions { TimeShiftMinutes = 120 }).Warnings.Should().BeEmpty();
    }

    [Test]
    public void The_three_PVGIS_files_hold_the_same_records([Values("json", "epw")] string kind) =>
        Read($"pvgis_tmy_45N_8E.{kind}").Records.Should().Equal(
            Read("pvgis_tmy_45N_8E.csv").Records,
            (one, other) => one with { WindMPerS = null } == other with { WindMPerS = null } && Math.Abs(one.WindMPerS - other.WindMPerS ?? 1) < 0.06);

    [TestCase("daggett_psm3_tmy.csv", -1, 3.4)]
    [TestCase("colorado_psm4_2023_30min.csv", -1.2, 3)]
    [TestCase("greensboro_tmy3.csv", 10, 6.2)]
    [TestCase("miami_tmy2.tm2", 20, 6.7)]
    [TestCase("amsterdam_iwec.epw", 5.1, 6.7)]
    [TestCase("pvgis_tmy_45N_8E.csv", 2.04, 0.75)]
    [TestCase("sevilla_iwec_sam.csv", 11.1, 6.2)]
    public void The_year_begins_with_the_air_and_wind_of_the_first_row(string name, double air, double wind)
    {
        WeatherSeries weather = Read(name);
        WeatherRecord first = weather.Records.MinBy(record => (record.Time.DayOfYear, record.Time.TimeOfDay));

        (first.AirCelsius, first.WindMPerS).Should().Be((air, wind));
        weather.Records.Should().NotContain(record => record.AirCelsius == null);
        weather.AirDoubts.Should().BeEmpty();
    }

    [Test]
    public void With_Daggetts_weather_fast_sampling_matches_every_record()
    {
        Plant plant = Plant.Cruz2018 with { Site = Site.FromWeather(Read("daggett_psm3_tmy.csv")) };
        Field field = LayoutFile.Read(TestData.Reference("traced/north-flat/layout.csv")).Field;
        AnnualResult Year(Sampling sampling) =>
            new FieldEvaluator(plant, new EvaluationOptions { Sampling = sampling, Interception = new FullInterception() }).EvaluateYear(field);

        var (fast, hourly) = (Year(Sampling.Fast), Year(Sampling.Hourly));

        fast.Efficiency.Should().BeApproximately(hourly.Efficiency, 2e-4);
        fast.MonthlyAbsorbedMWh.Should().Equal(hourly.MonthlyAbsorbedMWh, (found, expected) => Math.Abs(found / expected - 1) < 0.003);
    }

    private static WeatherSeries Read(string name, WeatherFileOptions? options = null) => WeatherFile.Read(TestData.Public($"weather/{name}"), options);
}
