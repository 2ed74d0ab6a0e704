using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Writes each heliostat's figures as CSV, in the field's order. The file also reads back as a layout.</summary>
public static class HeliostatsFile
{
    private static readonly string[] Header = ["x", "y", "z", "name", "efficiency", "cosine", "shadowBlock", "reflectivity", "attenuation", "interception"];

    /// <summary>Writes the file whole or not at all. See <see cref="Write(Stream, FieldResult)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <param name="result">A year or one sun position.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public static void Write(string path, FieldResult result) => OutputFile.Write(path, stream => Write(stream, result));

    /// <summary>
    /// Writes <c>x,y,z,name,efficiency</c>, the five factors, and for a year <c>absorbedMWh</c>, and the layout's further columns.
    /// Heliostats without names are numbered from 1. A name that a spreadsheet would compute gets an apostrophe in front.
    /// </summary>
    /// <param name="stream">Left open.</param>
    /// <param name="result">A year or one sun position.</param>
    public static void Write(Stream stream, FieldResult result)
    {
        Field field = Check.NotNull(result, nameof(result)).Field;
        using var csv = new CsvOutput(stream, [.. Header, .. result is AnnualResult ? ["absorbedMWh"] : (string[])[], .. FieldColumns.Labels(field)]);
        for (int index = 0; index < field.Count; index++)
        {
            EfficiencyFactors factors = result.HeliostatFactors[index];
            csv.Numbers(field[index].X, field[index].Y, field[index].Z)
                .Text(field.Names?[index] ?? (index + 1).ToString(CultureInfo.InvariantCulture))
                .Numbers(factors.Efficiency, factors.Cosine, factors.ShadowBlock, factors.Reflectivity, factors.Attenuation, factors.Interception)
                .Numbers(result is AnnualResult year ? [year.HeliostatAbsorbedMWh[index]] : []);
            FieldColumns.Write(csv, field, index);
            csv.EndRow();
        }
    }
}
