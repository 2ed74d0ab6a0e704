namespace Heliostat.IO;

/// <summary>Sees through symbolic links. A hard link needs no care: replacing one name leaves the other's content as it was.</summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows before it calls a path a loop.</summary>
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>Whether two absolute paths lead to one file.</summary>
    public static bool AreSame(string first, string second)
    {
        (first, second) = (Resolve(first), Resolve(second));
        return first == second || (DifferInCaseOnly(first, second) && File.Exists(first) && File.Exists(second) && !(IsSpeltAsStored(first) && IsSpeltAsStored(second)));
    }

    private static bool DifferInCaseOnly(string first, string second) => string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    /// <summary>Any system may mount a disk that ignores case. There, a file is also found under spellings that no folder lists.</summary>
    private static bool IsSpeltAsStored(string path) => Path.GetDirectoryName(path) is not { } folder
        ? !OperatingSystem.IsWindows()
        : Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 }).Contains(path) && IsSpeltAsStored(folder);

    private static string Resolve(string fullPath)
    {
        string resolved = "";
        var pending = new Stack<string>();
        Follow(fullPath);
        for (int links = 0; pending.TryPop(out string? part);)
        {
            string next = part switch
            {
                "." => resolved,
                ".." => Path.GetDirectoryName(resolved) ?? resolved,
                _ => Path.Combine(resolved, part),
            };
            if (links < MaxLinks && Path.Exists(next) && new FileInfo(next).LinkTarget is { } target)
            {
                links++;
                Follow(target);
            }
            else
            {
                resolved = next;
            }
        }

        return resolved;

        void Follow(string path)
        {
            string root = Path.GetPathRoot(path) ?? "";
            resolved = root.Length > 0 ? root : resolved;
            foreach (string part in Enumerable.Reverse(path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries)))
            {
                pending.Push(part);
            }
        }
    }
}
