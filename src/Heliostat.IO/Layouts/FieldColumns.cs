using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A column with a value for each heliostat: a number or a text, or null for an empty cell.</summary>
internal sealed record FieldColumn(string Label, Func<int, double?>? Number = null, Func<int, string?>? Text = null);

/// <summary>A field's columns, as every file that lists its heliostats has them.</summary>
internal static class FieldColumns
{
    public static FieldColumn[] Positions(Field field) => [new("x", index => field[index].X), new("y", index => field[index].Y), new("z", index => field[index].Z)];

    /// <summary>Those of the optional columns that the field has, but for its names. Without a plant, designs and receivers are numbered.</summary>
    public static IEnumerable<FieldColumn> Further(Field field, Plant? plant)
    {
        var (types, receivers) = (plant?.MirrorNames, plant?.ReceiverNames);
        if (field.MirrorIndices is not null || types?.Count > 1)
        {
            yield return new("type", Text: index => NameOf(field.MirrorIndices?[index] ?? 0, types, "A mirror index"));
        }

        if (field.ReceiverIndices is { } chosen)
        {
            yield return new("receiver", Text: index => chosen[index] is { } receiver ? NameOf(receiver, receivers, "A receiver index") : null);
        }

        if (field.AimPoints is { } points)
        {
            yield return new("aimX", index => points[index]?.X);
            yield return new("aimY", index => points[index]?.Y);
            yield return new("aimZ", index => points[index]?.Z);
        }

        if (field.Defocused is { } flags)
        {
            yield return new("defocused", index => flags[index] ? 1 : 0);
        }
    }

    public static void WriteCsv(Stream stream, Field field, IReadOnlyList<FieldColumn> columns)
    {
        using var csv = new CsvOutput(stream, [.. columns.Select(column => column.Label)]);
        for (int index = 0; index < field.Count; index++)
        {
            foreach (FieldColumn column in columns)
            {
                _ = column.Number?.Invoke(index) is { } number ? csv.Numbers(number) : csv.Text(column.Text?.Invoke(index) ?? "");
            }

            csv.EndRow();
        }
    }

    private static string NameOf(int index, IReadOnlyList<string>? names, string what) => names?[Check.InRange(index, 0, names.Count - 1, what)] ?? Plant.Numbered(index);
}
