using Heliostat.Core;
using static Heliostat.IO.Tests.WeatherText;

namespace Heliostat.IO.Tests;

public class AirAndWindTests
{
    private static IEnumerable<string> Names => Formats.Keys;

    [TestCaseSource(nameof(Names))]
    public void Every_format_gives_the_air_and_the_wind_that_it_has(string name)
    {
        WeatherSeries weather = Read(Formats[name]);

        Values(weather).Should().Equal(name is "plain" or "CAMS" or "SOLRAD" ? (null, null) : (11.5, 3.5));
        weather.AirDoubts.Should().BeEmpty();
    }

    [TestCase("Temperature (K),Wind speed (km/h)", "293.15,18")]
    [TestCase("temp_f,wind_mph", "68,11.18468")]
    [TestCase("Air Temp [deg F],WindSpeed [knots]", "68,9.71922")]
    [TestCase("T (0.1 °C),FF (0.1 m/s)", "200,50")]
    [TestCase("temp_air,wind_speed_m_s", "20,5")]
    [TestCase("Tamb,WindVel\n-,-,°F,km/h", "68,18")]
    [TestCase("Module Temp,Dew Point,Wind Direction,Wind Gust,AirTemp_degC,WS", "45,3,180,9,20,5")]
    public void A_stated_unit_is_converted(string headings, string cells) => Values(With(headings, _ => cells)).Should().Equal((20, 5));

    [Test]
    public void Units_may_stand_above_the_header()
    {
        string rows = Table("time,dni,Temperature,Wind Speed", record => $"{record.Time:o},{record.DniWPerM2},293.15,18");

        Values(Read("Latitude,Longitude,Temperature Units,Wind Speed\n37.5,-5.25,k,km/h\n" + rows)).Should().Equal((20, 5));
        Values(Read("# Temperature - of the air [K]\n# Wind Speed: by sensor K (km/h)\n" + rows)).Should().Equal((20, 5));
    }

    [TestCase("99.9,999")]
    [TestCase("-9900,-9900")]
    [TestCase("-99,-9")]
    [TestCase("NaN,")]
    public void A_code_is_a_gap_and_no_doubt(string cells)
    {
        WeatherSeries weather = With("Tdry,Wspd", index => index % 2 == 0 ? cells : "-9,0.5");

        Values(weather).Should().Equal((null, null), (-9, 0.5));
        weather.AirDoubts.Should().BeEmpty();
    }

    [Test]
    public void Nines_in_TMY2_are_gaps() =>
        Values(Read(Formats["TMY2"].Replace("0115A7", "9999?0", StringComparison.Ordinal).Replace("035A7", "999?0", StringComparison.Ordinal))).Should().Equal((null, null));

    [TestCase(280, 20, "kelvins")]
    [TestCase(50, 40, "Fahrenheit")]
    [TestCase(20, 300, "tenths")]
    public void Air_in_another_unit_is_named_and_not_used(double lowest, double range, string unit)
    {
        WeatherSeries weather = With("Tdry,Wspd", index => FormattableString.Invariant($"{lowest + range * (index % 24) / 23},3"));

        Values(weather).Should().Equal((null, 3));
        weather.AirDoubts.Should().ContainSingle().Which.Should().Match($"sky.txt, line *{unit}*None was used*");
    }

    [TestCase("Wspd", "wet", "*no number*")]
    [TestCase("Wspd", "180", "*180 m/s*count as missing*")]
    [TestCase("WS50M", "3", "*measured 50 m above*")]
    public void What_is_odd_about_the_wind_is_a_doubt_and_no_warning(string heading, string cell, string doubt) =>
        With(heading, index => index == 12 ? cell : "3").AirDoubts.Should().ContainSingle().Which.Should().Match(doubt);

    /// <summary>Whatever the columns hold, the beam and its warnings stay as they are.</summary>
    private static WeatherSeries With(string headings, Func<int, string> cells)
    {
        WeatherSeries weather = Read(Table($"time,dni,{headings}", record => $"{record.Time:o},{record.DniWPerM2},{cells(Array.IndexOf(Records, record))}"));
        weather.ShouldBeTheRecords();
        return weather;
    }

    private static IEnumerable<(double? Air, double? Wind)> Values(WeatherSeries weather) => weather.Records.Select(record => (record.AirCelsius, record.WindMPerS)).Distinct();
}
