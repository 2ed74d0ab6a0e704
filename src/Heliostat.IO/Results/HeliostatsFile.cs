using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>Writes each heliostat's figures as CSV, in the field's order. The file also reads back as a layout.</summary>
public static class HeliostatsFile
{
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
    public static void Write(Stream stream, FieldResult result) => FieldColumns.WriteCsv(stream, Check.NotNull(result, nameof(result)).Field, ColumnsOf(result));

    internal static FieldColumn[] ColumnsOf(FieldResult result) =>
    [
        .. FieldColumns.Positions(result.Field),
        new("name", Text: index => result.Field.Names?[index] ?? (index + 1).ToString(CultureInfo.InvariantCulture)),
        new("efficiency", index => result.HeliostatFactors[index].Efficiency),
        new("cosine", index => result.HeliostatFactors[index].Cosine),
        new("shadowBlock", index => result.HeliostatFactors[index].ShadowBlock),
        new("reflectivity", index => result.HeliostatFactors[index].Reflectivity),
        new("attenuation", index => result.HeliostatFactors[index].Attenuation),
        new("interception", index => result.HeliostatFactors[index].Interception),
        .. result is AnnualResult year ? [new("absorbedMWh", index => year.HeliostatAbsorbedMWh[index])] : (FieldColumn[])[],
        .. FieldColumns.Further(result.Field, result.Plant),
    ];
}
