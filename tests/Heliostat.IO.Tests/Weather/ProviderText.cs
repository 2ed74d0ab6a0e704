using Heliostat.Core;
using static Heliostat.IO.Tests.WeatherText;

namespace Heliostat.IO.Tests;

/// <summary>The sunshine of <see cref="WeatherText"/> in the shape of each provider's files, with air at 11.5 °C and wind at 3.5 m/s where they have those.</summary>
internal static class ProviderText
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

    public static IReadOnlyDictionary<string, string> Providers { get; } = new Dictionary<string, string>
    {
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
    };

    /// <summary>In UTC.</summary>
    public static DateTime Start(WeatherRecord record) => record.Time.UtcDateTime.AddMinutes(-30);

    /// <summary>In UTC.</summary>
    public static DateTime End(WeatherRecord record) => record.Time.UtcDateTime.AddMinutes(30);

    private static string Flagged(int count) => string.Concat(Enumerable.Repeat(" -9999.9 1", count));
}
