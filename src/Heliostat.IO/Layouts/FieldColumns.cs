using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Writes those of a field's optional columns that it has.</summary>
internal static class FieldColumns
{
    public static string[] Labels(Field field) =>
        [.. field.AimPoints is null ? [] : (string[])["aimX", "aimY", "aimZ"], .. field.Defocused is null ? [] : (string[])["defocused"]];

    public static void Write(CsvOutput csv, Field field, int index)
    {
        if (field.AimPoints is { } points)
        {
            _ = points[index] is { } point ? csv.Numbers(point.X, point.Y, point.Z) : csv.Text("").Text("").Text("");
        }

        if (field.Defocused is { } flags)
        {
            csv.Numbers(flags[index] ? 1 : 0);
        }
    }
}
