using System.Text;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

/// <summary>The same computed sunshine written in each format, by that format's own convention of time. The air is at 11.5 °C and the wind at 3.5 m/s.</summary>
internal static class WeatherText
{
    public const string PowerHeader = """
        -BEGIN HEADER-
        NASA/POWER made up
        Dates (month/day/year): 03/01/1999 through 03/16/1999 in UTC
        Location: Latitude  37.5   Longitude -5.25
        Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 30.0 meters
        Parameter(s):
        ALLSKY_SFC_SW_DNI     The beam (Wh/m^2)
        T2M                   The air (C)
        -END HEADER-
        YEAR,MO,DY,HR,CLRSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DNI,T2MDEW,T2M,WS50M,WS10M
        """;

    public const string CamsHeader = """
        # Date begin (ISO 8601): 1999-03-01T00:00:00.0
        # Latitude (positive North, ISO 19115): 37.5000
        # Longitude (positive East, ISO 19115): -5.2500
        # Altitude (m): 30.00
        # Elevation of CAMS cell (m): 28.64
        # Time reference: Universal time (UT)
        #     uom:"Wh m-2" [unit]
        # 2. Clear sky BNI. The beam without clouds (Wh/m2)
        # 3. BNI. The beam (Wh/m2)
        # 4. sza. The angle for the middle of the period (deg)
        # Observation period;Clear sky BNI;BNI;sza;BNI no corr
        """;

    private const string SolargisHeader = """
        #File type: Solargis_made_up
        #Issued: 2024-01-01 10:00 UTC
        #Latitude: 37.500000
        #Longitude: -5.250000
        #Elevation: 30.0 m a.s.l.
        #Columns:
        #Time - The time, time reference UTC+1, time step 60 min, time format HH:MM
        #DNI - The beam [Wh/m2], no data value -9
        #SE - Sun altitude (elevation) angle [deg]
        #TEMP - Air temperature at 2 m [deg. C]
        #WS - Wind speed at 10 m [m/s]
        #Data:

        """;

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
        ["Solargis"] = Table(SolargisHeader + "Date;Time;DNI;SE;TEMP;WG;WS", record => $"{record.Time:dd.MM.yyyy;HH:mm};{record.DniWPerM2};1.5;11.5;9;3.5"),
        ["Solargis typical year"] = Table(SolargisHeader + "Year;Day;Time;DNI;TEMP;WS", record => $"1999;{record.Time.DayOfYear};{record.Time:H:mm};{record.DniWPerM2};11.5;3.5"),
        ["Solcast"] = Table(
            "air_temp,clearsky_dni,dni,wind_speed_100m,wind_speed_10m,period_end,period",
            record => $"11.5,999,{record.DniWPerM2},9,3.5,{End(record):s}Z,PT60M"),
        ["older Solcast"] = Table(
            "PeriodEnd,PeriodStart,Period,AirTemp,Dni,Ebh,WindSpeed10m", record => $"{End(record):s}Z,{Start(record):s}Z,PT60M,11.5,{record.DniWPerM2},1,3.5"),
        ["CAMS"] = Table(CamsHeader, record => $"{Start(record):s}.0/{End(record):s}.0;999.0;{record.DniWPerM2:0.0000};35.5;1.0"),
        ["NASA POWER"] = Table(PowerHeader, record => $"{Start(record):yyyy,M,d,H},999,{record.DniWPerM2},2.5,11.5,9,3.5"),
        ["PVWatts"] = Table(
            "PVWatts: made up\nLocation:,\"Lat, Lon: 37.5, -5.25\"\nLat (deg N):,37.5\nLong (deg W):,5.25\nElev (m):,30\nTime zone:,1\n"
            + "Year,Month,Day,Hour,Beam Irradiance (W/m^2),Cell Temperature (C),Ambient Temperature (C),Wind Speed (m/s)",
            record => $"{record.Time:yyyy,M,d,H},{record.DniWPerM2},40,11.5,3.5") + "Totals, , , ,123456,1,2,3\n",
        ["SURFRAD"] = Table(
            " Made Up\n   37.50    5.25   30 m version 1",
            record => $" {End(record):yyyy} {End(record).DayOfYear} {End(record):M d H m} 0.0 90.0 {record.GhiWPerM2} 0 1.0 0 {record.DniWPerM2} 0 40.0 0{Flagged(11)} 11.5 0 50.0 0 3.5 0{Flagged(2)}"),
        ["SOLRAD"] = Table(
            " Made Up\n   37.50000   -5.25000   30  1  version 1",
            record => $" {End(record):yyyy} {End(record).DayOfYear} {End(record):M d H m} 0.0 90.0 {record.GhiWPerM2} 0 {record.DniWPerM2} 0 40.0 0{Flagged(4)}"),
        ["MIDC"] = Table(
            "DATE (MM/DD/YYYY),CET,Direct CHP1-1 [W/m^2],CHP1 Temp [deg C],Tower Dry Bulb Temp [deg C],Peak Wind Speed @ 10m [m/s],Avg Wind Speed @ 6ft [m/s],Avg Wind Speed @ 33ft [m/s]",
            record => $"{record.Time:MM/dd/yyyy,HH:mm},{record.DniWPerM2},30,11.5,9,1,3.5"),
        ["hourly MIDC"] = Table(
            "DATE (MM/DD/YYYY),HOUR-CET,Avg Direct Normal [W/m^2],Avg Air Temperature [deg C],Avg Avg Wind Speed @ 10m [m/s]",
            record => $"{record.Time:MM/dd/yyyy},{record.Time.Hour + 1},{record.DniWPerM2},11.5,3.5"),
        ["raw MIDC"] = Table(
            ",Year,DOY,CET,Direct Normal [W/m^2],Direct Normal (stdev) [W/m^2],Temperature @ 50m [deg C],Temperature @ 2m [deg C],Avg Wind Speed @ 10m [m/s]",
            record => $"0,1999,{record.Time.DayOfYear},{100 * record.Time.Hour + 30},{record.DniWPerM2},1,5,11.5,3.5,-7999,-7999"),
        ["Open-Meteo"] = Table(
            "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n37.5,-5.25,30.0,3600,Europe/Madrid,GMT+1\n\n"
            + "time,direct_normal_irradiance (W/m²),temperature_2m (°C),wind_speed_10m (km/h)",
            record => $"{End(record).AddHours(1):yyyy-MM-ddTHH:mm},{record.DniWPerM2},11.5,12.6"),
        ["plain"] = Table("time,dni", record => $"{record.Time:yyyy-MM-ddTHH:mm:sszzz},{record.DniWPerM2:0.0}"),
    };

    public static WeatherFileOptions Options { get; } = new() { LatitudeDegrees = 37.5, LongitudeDegrees = -5.25, ElevationMeters = 30 };

    /// <summary>In UTC.</summary>
    public static DateTime Start(WeatherRecord record) => record.Time.UtcDateTime.AddMinutes(-30);

    /// <summary>In UTC.</summary>
    public static DateTime End(WeatherRecord record) => record.Time.UtcDateTime.AddMinutes(30);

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

    private static string Flagged(int count) => string.Concat(Enumerable.Repeat(" -9999.9 1", count));

    private static FormattableString EpwRow(DateTime time, WeatherRecord record) =>
        $"{time:yyyy,M,d},{time.Hour + 1},60,?9?9,11.5,5.0,60,101300,0,0,300,{record.GhiWPerM2},{record.DniWPerM2},40,0,0,0,0,180,3.5";
}
