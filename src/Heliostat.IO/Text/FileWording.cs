using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The phrases that all messages about files share.</summary>
internal static class FileWording
{
    private const int LongestQuote = 60;

    public static string Place(string fileName, int? line, int? column = null) =>
        fileName + (line is null ? "" : Invariant($", line {line}")) + (column is null ? "" : Invariant($", column {column}"));

    /// <summary>A file's text made fit for a message: short, and without characters that steer a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString();
        return $"\"{string.Concat(shown.Select(character => char.IsControl(character) ? ' ' : character))}\"";
    }
}
