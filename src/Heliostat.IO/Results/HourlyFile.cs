using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Writes a simulated year as CSV, with a row for each record, nights too.</summary>
public static class HourlyFile
{
    /// <summary>Writes the file whole or not at all. See <see cref="Write(Stream, SimulationResult)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <param name="result">The year.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public static void Write(string path, SimulationResult result) => OutputFile.Write(path, stream => Write(stream, result));

    /// <summary>
    /// Writes <c>time,sunAzimuthDegrees,sunElevationDegrees,dniWPerM2,efficiency,absorbedKW,heatLossKW,netKW</c>, and then
    /// <c>startupKW,dumpedKW,hoursPerYear</c>. The time is ISO 8601, without an offset for the solar time of a clear-sky year.
    /// A missing DNI is an empty cell.
    /// </summary>
    /// <param name="stream">Left open.</param>
    /// <param name="result">The year.</param>
    public static void Write(Stream stream, SimulationResult result)
    {
        string clock = Check.NotNull(result, nameof(result)).Year.Plant.Site.Weather is null ? "s" : "yyyy-MM-ddTHH:mm:sszzz";
        using var csv = new CsvOutput(
            stream, "time", "sunAzimuthDegrees", "sunElevationDegrees", "dniWPerM2", "efficiency", "absorbedKW", "heatLossKW", "netKW", "startupKW", "dumpedKW", "hoursPerYear");
        foreach (SimulationStep step in result.Steps)
        {
            SunPosition sun = step.Sun;
            csv.Bare(step.Time.ToString(clock, CultureInfo.InvariantCulture))
                .Numbers(sun.AzimuthDegrees, sun.ElevationDegrees)
                .Bare(step.DniWPerM2?.ToString(CultureInfo.InvariantCulture) ?? "")
                .Numbers(step.Efficiency, step.AbsorbedKW, step.HeatLossKW, step.NetKW, step.StartupKW, step.DumpedKW, step.HoursPerYear)
                .EndRow();
        }
    }
}
