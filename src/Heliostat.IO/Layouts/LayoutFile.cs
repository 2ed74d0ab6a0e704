using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// A field read from a table of heliostat positions. CSV, text and xlsx files are recognised by their content: plain
/// tables, and those of SAM, SolarPILOT (its projects too), CoPylot and solsticepy. So are the points of GeoJSON, KML and shapefiles. Map
/// coordinates need <see cref="LayoutFileOptions.Site"/>. Immutable.
/// </summary>
public sealed class LayoutFile
{
    internal LayoutFile(MapFile file, LayoutFileOptions options)
    {
        using MapFile? inProject = SptFile.IsOne(file) ? SptFile.Read(file).OpenLayout() ?? throw file.Error("This SolarPILOT project was saved without a layout.") : null;
        file = inProject ?? file;
        using var table = new PointTable(file, BareLayout.Guess);
        Field = new LayoutReader(file, table, options).Read();
        Reading = file.Reading;
    }

    /// <summary>The heliostats in the file's order, with their names or ids if it has any.</summary>
    public Field Field { get; }

    /// <summary>Rows that were left out, columns that are not used, and readings that were in doubt.</summary>
    public IReadOnlyList<string> Warnings => Reading.Warnings;

    internal FileReading Reading { get; }

    /// <summary>Reads a layout of up to ten million heliostats.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InvalidFileException">The file is missing or is no usable layout.</exception>
    public static LayoutFile Read(string path) => ReadWith(path, new LayoutFileOptions());

    /// <summary>Reads a layout in map coordinates, or with some of its further columns.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The site, and which columns.</param>
    /// <exception cref="InvalidFileException">The file is missing, is no usable layout, or lacks those columns.</exception>
    public static LayoutFile ReadWith(string path, LayoutFileOptions options)
    {
        using var file = MapFile.Open(path, PointTable.MaxBytes);
        return new LayoutFile(file, Check.NotNull(options, nameof(options)));
    }

    /// <summary>Reads a layout of up to ten million heliostats.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InvalidFileException">The content is no usable layout.</exception>
    public static LayoutFile Read(Stream stream, string name = "layout") => ReadWith(stream, name, new LayoutFileOptions());

    /// <summary>Reads a layout in map coordinates, or with some of its further columns.</summary>
    /// <param name="stream">Read from its position, and left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">The site, and which columns.</param>
    /// <exception cref="InvalidFileException">The content is no usable layout, or lacks those columns.</exception>
    public static LayoutFile ReadWith(Stream stream, string name, LayoutFileOptions options)
    {
        using var file = MapFile.Open(stream, name, PointTable.MaxBytes);
        return new LayoutFile(file, Check.NotNull(options, nameof(options)));
    }

    /// <summary>Writes a field as CSV, whole or not at all. See <see cref="Write(Stream, Field)"/>.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <param name="field">The field.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public static void Write(string path, Field field) => OutputFile.Write(path, stream => Write(stream, field));

    /// <summary>
    /// Writes a field as CSV that reads back to the same bits: <c>x,y,z</c>, and if it has them <c>name</c>,
    /// <c>type</c>, <c>receiver</c>, <c>aimX,aimY,aimZ</c> and <c>defocused</c>. Designs and receivers are written as <c>#0</c>,
    /// <c>#1</c> and so on. A name that a spreadsheet would compute gets an apostrophe in front, which reading takes off again.
    /// </summary>
    /// <param name="stream">Left open.</param>
    /// <param name="field">The field.</param>
    public static void Write(Stream stream, Field field) => WriteRows(stream, field, null);

    /// <summary>As <see cref="Write(string, Field)"/>, with the plant's names in the columns <c>type</c> and <c>receiver</c>.</summary>
    /// <param name="path">The file, which is replaced if it exists.</param>
    /// <param name="plant">Its designs and receivers are named.</param>
    /// <param name="field">The field.</param>
    /// <exception cref="InvalidInputException">No file can be written there, or the field names a design or a receiver that the plant lacks.</exception>
    public static void WriteFor(string path, Plant plant, Field field) => OutputFile.Write(path, stream => WriteFor(stream, plant, field));

    /// <summary>As <see cref="Write(Stream, Field)"/>, with the plant's names in the columns <c>type</c> and <c>receiver</c>.</summary>
    /// <param name="stream">Left open.</param>
    /// <param name="plant">Its designs and receivers are named.</param>
    /// <param name="field">The field.</param>
    /// <exception cref="InvalidInputException">The field names a design or a receiver that the plant lacks.</exception>
    public static void WriteFor(Stream stream, Plant plant, Field field) => WriteRows(stream, field, Check.NotNull(plant, nameof(plant)));

    private static void WriteRows(Stream stream, Field field, Plant? plant)
    {
        ArgumentNullException.ThrowIfNull(field);
        FieldColumn[] names = field.Names is { } all ? [new("name", Text: index => all[index])] : [];
        FieldColumns.WriteCsv(stream, field, [.. FieldColumns.Positions(field), .. names, .. FieldColumns.Further(field, plant)]);
    }
}
