using Heliostat.Core;
using static System.FormattableString;
using static Heliostat.IO.Tests.WeatherText;

namespace Heliostat.IO.Tests;

public class ProviderTests
{
    [TestCase("Latitude: 28.5 S\nLongitude: 21.5 W", 0)]
    [TestCase("Lat (deg S):,28.5\nLong (deg W):,21.5\nElev (ft):,1000", 304.8)]
    [TestCase("Lat (deg S):,-28.5\nLong (deg W):,-21.5\nAltitude: 1000 feet above the sea", 304.8)]
    [TestCase("Latitude,28.5,°S\nLongitude,21.5,deg W\nElevation,1.2,km", 1200)]
    [TestCase("Latitude = 28°30'00\" South\nLongitude = W 21° 30′\nElevation = 1,200 m", 1200)]
    [TestCase("Latitude (N+ / S-): -28.5\nLongitude (positive West): 21.5", 0)]
    [TestCase("Latitude (positive North, negative South): -28.5\nLongitude (degrees_east): 338.5", 0)]
    [TestCase("# Lat: -28.5, Lon: -21.5, Alt: 800 m", 800)]
    [TestCase("Site,Nowhere,Latitude,-28.5,Longitude,-21.5,Elevation,800", 800)]
    [TestCase("Place: Nowhere (28.5°S, 21.5°W)", 0)]
    [TestCase("Lat/Lon: -28.5, -21.5", 0)]
    [TestCase("City,Latitude (S),longitude_west,Elevation (ft)\nNowhere, East, Here,28.5,21.5,1000", 304.8)]
    [TestCase("Latitude,Longitude\n28.5S,21.5W", 0)]
    public void A_place_may_be_stated(string lines, double elevation)
    {
        WeatherSeries weather = Read($"{lines}\ntime,dni\n2021-03-13T12:00Z,800\n2021-03-13T13:00Z,800\n", new());

        (weather.LatitudeDegrees, weather.LongitudeDegrees).Should().Be((-28.5, -21.5));
        weather.ElevationMeters.Should().BeApproximately(elevation, 1e-9);
    }

    [TestCase("Latitude (positive North, negative South): 28.5\nLongitude (E+, W-): 21.5")]
    [TestCase("Latitude (N/S): 28.5\nLongitude (negative for west): 21.5")]
    [TestCase("Latitude (north positive south negative): 28.5\nLongitude (+E -W): 21.5")]
    [TestCase("Lat (deg S): 28.5 N\nLong: 21,5")]
    public void A_label_that_only_explains_the_signs_changes_none(string lines)
    {
        WeatherSeries weather = Read($"{lines}\ntime,dni\n2021-03-13T12:00Z,800\n2021-03-13T13:00Z,800\n", new());

        (weather.LatitudeDegrees, weather.LongitudeDegrees).Should().Be((28.5, 21.5));
    }

    [Test]
    public void A_place_that_contradicts_itself_is_refused([Values("28.5 E", "-28.5 N", "28°75'")] string latitude) =>
        FluentActions.Invoking(() => Read($"Latitude: {latitude}\n{Formats["plain"]}")).Should().Throw<InvalidFileException>().WithMessage("*line 1*The latitude is*");

    [TestCase("37,5;-5,25;1.200", 1200)]
    [TestCase("37.5;-5.25;1.200", 1.2)]
    public void The_files_decimal_mark_settles_an_elevation(string place, double meters) =>
        Read($"Latitude;Longitude;Elevation\n{place}\ntime;dni\n2021-03-13T12:00Z;800\n2021-03-13T13:00Z;800\n").ElevationMeters.Should().Be(meters);

    [Test]
    public void An_elevation_whose_point_could_mark_thousands_gets_a_warning() =>
        Read($"Elevation: 1.200\n{Formats["plain"]}").Warnings.Should().ContainMatch("*line 1*1.200 was taken as a decimal point*write 1200.");

    // Each shift is the one that mends the table if its words are not heeded.
    [TestCase("Solcast", -30)]
    [TestCase("Solargis", -60)]
    [TestCase("Open-Meteo", -90)]
    [TestCase("hourly MIDC", -60)]
    [TestCase("PVWatts", -40)]
    public void A_shift_that_repeats_what_the_table_says_counts_once(string format, double minutes)
    {
        WeatherSeries weather = Read(Formats[format], Options with { TimeShiftMinutes = minutes });

        weather.ShouldBeTheRecords(warnings: 2);
        weather.Warnings.Should().ContainMatch($"*timeShiftMinutes is {minutes}, which repeats*");
    }

    [TestCase("Solcast", -60)]
    [TestCase("Solcast", 30)]
    [TestCase("plain", -60)]
    [TestCase("SAM", -60)]
    [TestCase("TMY3", -30)]
    [TestCase("EPW", -30)]
    public void Any_other_shift_is_added(string format, double minutes) =>
        Read(Formats[format], Options with { TimeShiftMinutes = minutes }).Records.First().Time.Should().Be(Records[0].Time.AddMinutes(minutes));

    [Test]
    public void A_shift_that_the_sunshine_needs_is_added_whatever_the_table_says() =>
        Read(Table("period_end,dni,ghi,dhi", record => $"{End(record).AddMinutes(30):s}Z,{record.DniWPerM2},{record.GhiWPerM2},40"), Options with { TimeShiftMinutes = -30 })
            .ShouldBeTheRecords();

    [Test]
    public void A_place_may_stand_in_every_row() =>
        Read(Table("time,latitude,longitude,dni", record => $"{record.Time:o},37.5,-5.25,{record.DniWPerM2}"), new() { ElevationMeters = 30 }).ShouldBeTheRecords();

    [TestCase("Time zone: UTC+05:30\ntime", 80, 5.5)]
    [TestCase("Time zone: (UTC-07:00) Arizona\ntime", -110, -7)]
    [TestCase("Time zone: 5,75 h\ntime", 85, 5.75)]
    [TestCase("Time zone (hours west of UTC): 7\ntime", -110, -7)]
    [TestCase("Timezone: Etc/GMT+7\ntime", -110, -7)]
    [TestCase("Timezone: CST\ntime", 95, 8)]
    [TestCase("Timezone: CST\ntime", -100, -6)]
    [TestCase("# Made at 10:00 UTC. All times are in GMT-3.\ntime", -70, -3)]
    [TestCase("# The local time zone is UTC+2; time stamps are in UTC\ntime", 20, 0)]
    [TestCase("# Dates (month/day/year): 03/13/2021 through 03/13/2021 in LST\ntime", 94.5, 6)]
    [TestCase("Local Time Zone: -7\ntime (UTC)", -110, 0)]
    [TestCase("time_mst", -110, -7)]
    [TestCase("Timestamp (AEST)", 140, 10)]
    public void A_zone_may_be_stated(string lines, double longitude, double hours)
    {
        string rows = string.Concat(Enumerable.Range(10, 10).Select(hour => Invariant($"2021-03-13 {hour}:00,800\n")));

        WeatherSeries weather = Read($"{lines},dni\n{rows}", Options with { LongitudeDegrees = longitude });

        weather.Records.First().Time.Should().BeExactly(new DateTimeOffset(2021, 3, 13, 10, 0, 0, TimeSpan.FromHours(hours)));
        weather.Warnings.Should().NotContainMatch("*states no time zone*");
    }

    [Test]
    public void The_zone_of_the_place_and_a_regions_name_yield_to_the_site()
    {
        string rows = Table("time,dni", record => $"{record.Time:s},{record.DniWPerM2}");

        Read("Local Time Zone: 3\n" + rows, Options with { UtcOffsetHours = 1 }).ShouldBeTheRecords();
        Read("Time zone: Europe/Madrid\n" + rows, Options with { UtcOffsetHours = 1 }).ShouldBeTheRecords();
        FluentActions.Invoking(() => Read("Time zone: Europe/Madrid\n" + rows)).Should().Throw<InvalidFileException>().WithMessage("*line 1*Europe/Madrid*");
    }

    [Test]
    public void Noon_of_true_solar_time_has_the_sun_in_the_south([Values("02-11", "11-03")] string day)
    {
        string rows = $"2021-{day}T11:30:00.0/2021-{day}T12:30:00.0;1;800;1;1\n2021-{day}T12:30:00.0/2021-{day}T13:30:00.0;1;800;1;1\n";

        WeatherSeries weather = Read(CamsHeader.Replace("Universal time (UT)", "True solar time (TST)", StringComparison.Ordinal) + "\n" + rows);

        SolarEphemeris.Locate(weather.Records.First().Time, 37.5, -5.25).AzimuthDegrees.Should().BeApproximately(180, 0.02);
    }

    [Test]
    public void Stamps_may_start_end_or_span_their_period()
    {
        string[] tables =
        [
            Table("interval_start,dni", record => $"{Start(record):s},{record.DniWPerM2}"),
            Table("Time (end of interval),dni", record => $"{End(record):s},{record.DniWPerM2}"),
            Table("TIMESTAMP_START,TIMESTAMP_END,dni", record => $"{Start(record):yyyyMMddHHmm},{End(record):yyyyMMddHHmm},{record.DniWPerM2}"),
            Table("Date,Start time,End time,dni", record => $"{Start(record):dd/MM/yyyy,HH:mm},{End(record):HH:mm},{record.DniWPerM2}"),
            Table("Date,Hour ending,dni", record => $"{Start(record):yyyy-MM-dd},{Start(record).Hour + 1},{record.DniWPerM2}"),
            Table("period,dni", record => $"{Start(record):s}/PT1H,{record.DniWPerM2}"),
            Table("time,dni", record => $"{Start(record):yyyy/MM/dd HH:mm}/{End(record):yyyy/MM/dd HH:mm},{record.DniWPerM2}"),
            Table("# Each time stamp marks the end of the averaging interval\ntime,dni", record => $"{End(record):s},{record.DniWPerM2}"),
            Table("# Averaging Method: Beginning of Period\ntime,dni", record => $"{Start(record):s},{record.DniWPerM2}"),
        ];

        tables.Should().AllSatisfy(table => Read(table, Options with { UtcOffsetHours = 0 }).ShouldBeTheRecords());
    }

    [Test]
    public void What_only_resembles_a_convention_changes_nothing()
    {
        string[] tables =
        [
            Table("DNI: 2500 kWh/m2\nTime of the start of the period: 1999-03-01\ntime,dni", record => $"{record.Time:o},{record.DniWPerM2}"),
            Table("date,dni,LST", record => $"{record.Time:o},{record.DniWPerM2},12"),
            Table(",doy,hour,dni", record => $"{record.Time:o},{record.Time.DayOfYear},{record.Time.Hour},{record.DniWPerM2}"),
            Table("time,day,hour,dni", record => $"{record.Time:o},{record.Time.Day},{record.Time.Hour},{record.DniWPerM2}"),
            Formats["NSRDB"].WithCell(2, 1, "averaged from hour-ending data"),
        ];

        tables.Should().AllSatisfy(table => Read(table).ShouldBeTheRecords());
    }

    [Test]
    public void Stamps_that_end_their_period_may_run_backwards()
    {
        string[] lines = Formats["TMY3"].TrimEnd().Split('\n');

        Read(string.Join('\n', [.. lines[..2], .. lines[2..].Reverse()])).ShouldBeTheRecords();
    }

    [Test]
    public void Days_may_be_counted_through_the_year()
    {
        string[] tables =
        [
            Table("year,doy,hour,dni", record => $"1999,{record.Time.DayOfYear},{record.Time.Hour},{record.DniWPerM2}"),
            Table("Year,Julian Day,HHMM,dni", record => $"1999,{record.Time.DayOfYear},{record.Time:HHmm},{record.DniWPerM2}"),
            Table("time,dni", record => $"1999-{record.Time.DayOfYear:000}T{record.Time:HH:mm},{record.DniWPerM2}"),
            Table("Day,Time,dni", record => $"{record.Time:yyyy-MM-dd,HH:mm},{record.DniWPerM2}"),
            Table("Day,Time,dni", record => $"{record.Time:ddd},{record.Time:s},{record.DniWPerM2}"),
        ];

        tables.Should().AllSatisfy(table => Read(table, Options with { UtcOffsetHours = 1 }).ShouldBeTheRecords());
        Read("Year,DOY,time,dni\n2020,366,12:00,1\n2020,366,13:00,1\n").Records.First().Time.Date.Should().Be(new DateTime(2020, 12, 31));
        FluentActions.Invoking(() => Read("Year,DOY,time,dni\n2021,366,12:00,1\n")).Should().Throw<InvalidFileException>().WithMessage("*line 2, column 2*no day 366*");
    }

    [TestCase("Wh/m2", 15, 200)]
    [TestCase("kWh m-2", 10, 0.8 / 6)]
    [TestCase("J/m²", 1, 48_000)]
    [TestCase("kJ/m^2", 30, 1440)]
    [TestCase("J/cm2", 10, 48)]
    [TestCase("MJ/m2", 60, 2.88)]
    [TestCase("MJ/hr", 30, 2.88)]
    [TestCase("Wh/m2/h", 15, 800)]
    [TestCase("Wh/m2", 120, 1600)]
    public void Energy_in_each_step_becomes_mean_power(string unit, int minutes, double value)
    {
        WeatherSeries weather = Read($"time,DNI ({unit})\n{Steps(minutes, 3, value)}");

        weather.Records.Should().AllSatisfy(record => record.DniWPerM2.Should().BeApproximately(800, 1e-3));
        weather.Warnings.Should().ContainSingle().Which.Should().Contain("incomplete year");
    }

    [Test]
    public void A_legend_gives_the_unit([Values("ALLSKY_SFC_SW_DNI", "Allsky Sfc Sw Dni")] string heading) =>
        Read($"ALLSKY_SFC_SW_DNI  The beam (MJ/hr)\ntime,{heading}\n{Steps(60, 3, 2.88)}").Records.First().DniWPerM2.Should().Be(800);

    [Test]
    public void Energy_that_cannot_be_meant_for_the_step_is_reported()
    {
        WeatherSeries weather = Read($"time,DNI (Wh/m2)\n{Steps(15, 3, 800)}");

        weather.Records.First().DniWPerM2.Should().Be(800);
        weather.Warnings.Should().ContainMatch("*no sun gives that much*");
        FluentActions.Invoking(() => Read($"time,DNI (Wh/m2)\n{Steps(5, 30, 50)}{Steps(10, 15, 100, fromHour: 13)}"))
            .Should().Throw<InvalidFileException>().WithMessage("*step changes from 5 to 10 minutes*");
    }

    [TestCase("Solargis", ";12:30;", "-9")]
    [TestCase("NASA POWER", ",12,999,", "-999")]
    public void A_providers_code_is_a_gap(string provider, string before, string code)
    {
        WeatherSeries weather = Read(System.Text.RegularExpressions.Regex.Replace(Formats[provider], $"(?<={before})[0-9]+", code));

        weather.Records.Count(record => record.DniWPerM2 is null).Should().Be(16);
        weather.Warnings.Should().ContainMatch($"*missing (code {code})*");
    }

    [Test]
    public void Daily_SURFRAD_files_may_be_joined_and_their_flags_count()
    {
        string[] lines = Formats["SURFRAD"].Split('\n');

        Read(string.Join('\n', [.. lines[..50], .. lines[..2], .. lines[50..]])).ShouldBeTheRecords();
        Read(Formats["SURFRAD"].WithLine(15, line => line.Replace(" 0 40.0", " 1 40.0", StringComparison.Ordinal))).Records.ElementAt(12).DniWPerM2.Should().BeNull();
        FluentActions.Invoking(() => Read(string.Join('\n', [.. lines[..50], " Elsewhere", .. lines[50..]]))).Should().Throw<InvalidFileException>().WithMessage("*line 51*another station*");
    }

    [Test]
    public void Of_a_stations_two_pyrheliometers_the_first_is_read()
    {
        WeatherSeries weather = Read(Table("DATE (MM/DD/YYYY),CET,Direct NIP [W/m^2],Direct CH1 [W/m^2]", record => $"{record.Time:MM/dd/yyyy,HH:mm},{record.DniWPerM2},1"));

        weather.ShouldBeTheRecords(warnings: 2);
        weather.Warnings[0].Should().Contain("The first was read");
    }

    [TestCase("LOCATION,Écija, Sevilla,-,ESP,Made,1,37.5,-5.25,1.0,30")]
    [TestCase("LOCATION,Écija,-,ESP,Made,1,37.5,-5.25,1.0,30,2080")]
    [TestCase("LOCATION,Écija, Sevilla,-,ESP,Made,1,37.5,-5.25,1.0,30 m,morphed,2080s")]
    public void An_EPW_place_is_found_among_extra_fields(string location) => Read(Formats["EPW"].WithLine(1, _ => location), new()).ShouldBeTheRecords();

    [Test]
    public void A_TMY3_place_is_found_among_extra_fields() =>
        Read(Formats["TMY3"].WithLine(1, _ => "1,Écija, Sevilla,ES,1.0,37.5,-5.25,30,a note,another"), new()).ShouldBeTheRecords();

    [Test]
    public void SAM_rows_without_times_must_fill_a_year()
    {
        string Rows(int count) => "Latitude,Longitude,Time Zone\n37.5,-5.25,0\nDNI,Tdry\n" + string.Concat(Enumerable.Repeat("100,20\n", count));

        Read(Rows(2 * 8784)).Records.Select(record => record.Time.ToString("MM-dd HH:mm", null)).Should().StartWith(["01-01 00:15", "01-01 00:45"]).And.EndWith("12-31 23:45");
        FluentActions.Invoking(() => Read(Rows(8759))).Should().Throw<InvalidFileException>().WithMessage("*must fill a year*8759*");
    }

    private static string Steps(int minutes, int count, double value, int fromHour = 10) =>
        string.Concat(Enumerable.Range(0, count).Select(step => Invariant($"{new DateTime(2021, 6, 1, fromHour, 0, 0).AddMinutes(step * minutes):s}Z,{value}\n")));
}
