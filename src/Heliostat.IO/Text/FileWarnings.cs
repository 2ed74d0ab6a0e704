using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The warnings about one file. One that recurs is given once, with its first line and a count.</summary>
internal sealed class FileWarnings(string fileName)
{
    private readonly OrderedDictionary<string, (int? Line, int Count)> _warnings = [];

    public void Add(string warning, int? line = null) =>
        _warnings[warning] = _warnings.TryGetValue(warning, out var seen) ? (seen.Line, seen.Count + 1) : (line, 1);

    public IReadOnlyList<string> ToList() =>
    [
        .. _warnings.Select(entry =>
            FileWording.Place(fileName, entry.Value.Line) + (entry.Value.Count > 1 ? Invariant($" and {entry.Value.Count - 1:N0} more") : "") + ": " + entry.Key),
    ];
}
