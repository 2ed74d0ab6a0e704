using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The kinds of cell that EPW files and weather tables share.</summary>
internal static class WeatherCells
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords =
        new HashSet<string>(["", "-", "--", "NA", "N/A", "#N/A", "NaN", "null", "none", "missing"], StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool SaysMissing(ReadOnlySpan<char> cell) => MissingWords.Contains(cell);

    public static int WholeNumber(this RowReader row, int column, string name, int min, int max) =>
        row.Number(column, name) is var value && double.IsInteger(value) && value >= min && value <= max
            ? (int)value
            : throw row.Error(Invariant($"{name} is {FileWording.Quote(row[column])}; it must be a whole number from {min} to {max}."), column);

    /// <summary>A year, which may be a code for none.</summary>
    public static int Year(this RowReader row, int column) => row.WholeNumber(column, "The year", -9999, 9999);

    /// <summary>A value that the beam does not depend on, and which therefore may be anything. NaN if it is no number.</summary>
    public static double NumberOrNaN(this RowReader row, int? column) => column is { } index && row.TryNumber(index, out double value) ? value : double.NaN;
}
