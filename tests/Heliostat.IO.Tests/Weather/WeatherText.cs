using System.Text;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

/// <summary>The same computed sunshine written in each format, by that format's own convention of time. The air is at 11.5 °C and the wind at 3.5 m/s.</summary>
internal static class WeatherText
{
    public static Site Place { get; } = new() { LatitudeDegrees = 37.5, LongitudeDegrees = -5.25, ElevationMeters = 30 };

    /// <summary>Sixteen days of hours, each stamped at its middle by a clock at UTC+1.</summary>
    public static WeatherRecord[] Records { get; } = [.. Enumerable.Range(0, 16 * 24).Select(hour =>
    {
        var time = new DateTimeOffset(1999, 3, 1, 0, 30, 0, TimeSpan.FromHours(1)).AddHours(hour);
        SunPosition sun = SolarEphemeris.Locate(time, Place.LatitudeDegrees, Place.LongitudeDegrees!.Value);
        double dni = Math.Round(new LaueDniModel().DniWPerM2(sun, 1, 0));
        return new WeatherRecord(time, dni) { GhiWPerM2 = Math.Round(40 + dni * Math.Sin(double.DegreesToRadians(sun.ElevationDegrees))), DhiWPerM2 = 40 };
    })];

    public static IReadOnlyDictionary<string, string> Formats { get; } = new Dictionary<string, string>
    {
        ["NSRDB"] = Table(
            "Source,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,DNI Units\nNSRDB,Écija,37.5,-5.25,0,30,1,w/m2\nYear,Month,Day,Hour,Minute,Clearsky DNI,DHI,DNI,GHI,Temperature,Wind Speed",
            record => $"{record.Time.UtcDateTime:yyyy,M,d,H,m},999,40,{record.DniWPerM2:0.0},{record.GhiWPerM2},11.5,3.5"),
        ["SAM"] = Table(
            "Location,City,Latitude,Longitude,Time Zone,Elevation\n1,Écija,37.500,-5.250,1.0,30\nYear,Month,Day,Hour,Beam,Diffuse,Tdry,Wspd",
            record => $"{record.Time:yyyy,M,d,H},{record.DniWPerM2},40,11.5,3.5"),
        ["TMY3"] = Table(
            "123456,\"ECIJA, SEVILLA\",ES,1.0,37.500,-5.250,30\nDate (MM/DD/YYYY),Time (HH:MM),ETRN (W/m^2),GHI (W/m^2),DNI (W/m^2),DNI source,DHI (W/m^2),Dry-bulb (C),Dry-bulb source,Wspd (m/s)",
            record => $"{record.Time:MM/dd/yyyy},{record.Time.Hour + 1:00}:00,1400,{record.GhiWPerM2},{record.DniWPerM2},1,40,11.5,A,3.5"),
        ["TMY2"] = Table(
            " 12345 ECIJA                  ES   1 N 37 30 W   5 15    30",
            record => $" {record.Time:yyMMdd}{record.Time.Hour + 1:00}00000000{record.GhiWPerM2:0000}A5{record.DniWPerM2:0000}A50040A5{new string('0', 32)}0115A7{new string('0', 22)}035A7"),
        ["EPW"] = Table(
            "LOCATION,Écija,-,ESP,Made,1,37.5,-5.25,1.0,30\nDESIGN CONDITIONS,0\nDATA PERIODS,1,1,Data,Monday, 3/ 1, 3/16",
            record => EpwRow(record.Time.DateTime, record)),
        ["PVGIS EPW"] = Table(
            "LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,37.5,-5.25,1,30\nCOMMENTS 2,Irradiance Time Offset (h):-0.5\nDATA PERIODS,1,1,Data,Monday, 3/ 1, 3/16",
            record => EpwRow(record.Time.UtcDateTime, record)),
        ["PVGIS CSV"] = Table(
            "Latitude (decimal degrees): 37.500\nLongitude (decimal degrees): -5.250\nElevation (m): 30.0\nIrradiance Time Offset (h): 0.5\nmonth,year\n3,1999\ntime(UTC),G(h),Gb(n),Gd(h),T2m,WS10m",
            record => $"{record.Time.UtcDateTime:yyyyMMdd:HH}00,{record.GhiWPerM2:0.0},{record.DniWPerM2:0.0},40.0,11.5,3.5") + "\nGb(n): the beam (W/m2)\n\nPVGIS (c) its makers\n",
        ["PVGIS JSON"] = Table(
            """{"inputs": {"location": {"latitude": 37.5, "longitude": -5.25, "elevation": 30, "irradiance_time_offset": 0.5}}, "outputs": {"tmy_hourly": [""",
            record => $$"""{"time(UTC)": "{{record.Time.UtcDateTime:yyyyMMdd:HH}}00", "G(h)": {{record.GhiWPerM2}}, "Gb(n)": {{record.DniWPerM2}}, "Gd(h)": 40, "T2m": 11.5, "WS10m": 3.5},""").TrimEnd(',', '\n') + "]}}",
        ["plain"] = Table("time,dni", record => $"{record.Time:yyyy-MM-ddTHH:mm:sszzz},{record.DniWPerM2:0.0}"),
    };

    public static WeatherFileOptions Options { get; } = new() { LatitudeDegrees = 37.5, LongitudeDegrees = -5.25, ElevationMeters = 30 };

    public static string Table(string header, Func<WeatherRecord, FormattableString> row) =>
        header + "\n" + string.Concat(Records.Select(record => Invariant(row(record)) + "\n"));

    public static WeatherSeries Read(string text, WeatherFileOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static WeatherSeries Read(byte[] bytes, WeatherFileOptions? options = null) => WeatherFile.Read(new MemoryStream(bytes), "sky.txt", options ?? Options);

    /// <summary>Changes one line, which counts from 1.</summary>
    public static string WithLine(this string text, int line, Func<string, string> change) =>
        string.Join('\n', text.Split('\n').Select((content, index) => index == line - 1 ? change(content) : content));

    public static string WithCell(this string text, int line, int column, string cell) =>
        text.WithLine(line, content => string.Join(',', content.Split(',').Select((old, index) => index == column - 1 ? cell : old)));

    /// <summary>The place, every time and every DNI are right, and the one warning is that sixteen days are no year.</summary>
    public static void ShouldBeTheRecords(this WeatherSeries weather, int warnings = 1)
    {
        (weather.LatitudeDegrees, weather.LongitudeDegrees, weather.ElevationMeters).Should().Be((37.5, -5.25, 30));
        weather.Records.Select(record => (record.Time, record.DniWPerM2)).Should().Equal(Records.Select(record => (record.Time, record.DniWPerM2)));
        weather.Warnings.Should().HaveCount(warnings).And.ContainMatch("sky.txt: *incomplete year*");
    }

    private static FormattableString EpwRow(DateTime time, WeatherRecord record) =>
        $"{time:yyyy,M,d},{time.Hour + 1},60,?9?9,11.5,5.0,60,101300,0,0,300,{record.GhiWPerM2},{record.DniWPerM2},40,0,0,0,0,180,3.5";
}
