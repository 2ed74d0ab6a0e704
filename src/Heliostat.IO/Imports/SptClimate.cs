using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>SolarPILOT's climate as the project's site, sun and attenuation.</summary>
internal sealed class SptClimate
{
    public const string WeatherName = "weather.csv";

    private readonly SptComponent _ambient;

    public SptClimate(SptComponent ambient)
    {
        _ambient = ambient;
        ambient.Pass("atm_atten_est sim_time_step sun_csr_adj sun_csr sun_rad_limit user_sun weather_file wf_data del_h2o dpres dni_layout time_zone");
        Site = new JsonObject { ["latitude"] = ambient.Number("latitude", 34.867), ["longitude"] = ambient.Number("longitude", -116.783), ["elevation"] = ambient.Number("elevation", 588) };
    }

    public JsonObject Site { get; }

    public JsonObject Sun()
    {
        int shape = _ambient.Choice("sun_type", ("Limb-darkened sun", 1), ("Pillbox sun", 2), ("Gaussian sun", 4), ("Point sun", 0), ("Buie CSR", 5), ("User sun", 3));
        if (shape == 3)
        {
            _ambient.Differs("sun_type", "The sun is limb-darkened.");
        }

        return shape switch
        {
            0 => new() { ["shape"] = "pillbox", ["halfAngleMrad"] = 0 },
            2 => new() { ["shape"] = "pillbox", ["halfAngleMrad"] = _ambient.Number("sun_rad_limit", 4.65) },
            4 => new() { ["shape"] = "gaussian", ["sigmaMrad"] = _ambient.Number("sun_rad_limit", 4.65) },
            5 => new() { ["shape"] = "buie", ["circumsolarRatio"] = _ambient.Number("sun_csr", 0.1) },
            _ => new() { ["shape"] = "limbDarkened" },
        };
    }

    /// <summary>The file has a row of coefficients for each model, the built-in ones too.</summary>
    public JsonObject Models()
    {
        int model = _ambient.Choice("atm_model", ("DELSOL3 clear day", 0), ("DELSOL3 hazy day", 1), ("User-defined", 2));
        double[] terms = _ambient.Rows("atm_coefs", "0.006789,0.1046,-0.017,0.002845;0.01293,0.2748,-0.03394,0;0.006789,0.1046,-0.017,0.002845").ElementAtOrDefault(model)
            ?? throw _ambient.Refuse("atm_coefs", "a row of coefficients for each of the three models");
        if (terms.Skip(4).Any(term => term != 0))
        {
            _ambient.Differs("atm_coefs", "Powers of the distance above the third are left out.");
        }

        return new JsonObject { ["attenuation"] = new JsonArray([.. Enumerable.Range(0, 4).Select(power => (JsonNode)terms.ElementAtOrDefault(power))]) };
    }

    /// <summary>The weather that the project holds, as a table to which <see cref="Site"/> then points. Null for a clear sky.</summary>
    public byte[]? TakeWeather(Site site)
    {
        if (_ambient.Choice("insol_type", ("Weather file data", -1), ("Meinel model", 0), ("Hottel model", 1), ("Constant value", 2), ("Allen model", 3), ("Moon model", 4)) != -1)
        {
            _ambient.Differs("insol_type", "The year is a clear sky by Laue's model. Set site.weather for another.");
            return null;
        }

        double utcOffset = _ambient.Number("time_zone", -8);
        try
        {
            byte[] table = WeatherTable();
            WeatherFile.Read(new MemoryStream(table), WeatherName, new() { LatitudeDegrees = site.LatitudeDegrees, LongitudeDegrees = site.LongitudeDegrees, UtcOffsetHours = utcOffset });
            (Site["weather"], Site["utcOffsetHours"]) = (WeatherName, utcOffset);
            return table;
        }
        catch (InvalidInputException)
        {
            _ambient.Differs("weather_file", "The project holds no usable copy of it, so the year is a clear sky. Set site.weather to the file.");
            return null;
        }
    }

    /// <summary>A record is the day, the hour that it begins, the month, DNI, air temperature, pressure, wind and a weight.</summary>
    private byte[] WeatherTable()
    {
        var bytes = new MemoryStream();
        using (var csv = new CsvOutput(bytes, "Month", "Day", "Hour", "DNI", "Temperature", "Wind Speed"))
        {
            foreach (double[] record in _ambient.RowsOf("wf_data", _ambient.Text("wf_data"), "[P]"))
            {
                csv.Numbers(record is [var day, var hour, var month, var dni, var air, _, var wind, ..] ? [month, day, hour, dni, air, wind] : throw _ambient.Refuse("wf_data", "whole records")).EndRow();
            }
        }

        return bytes.ToArray();
    }
}
