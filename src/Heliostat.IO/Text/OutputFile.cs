using System.Text;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Writes a file whole or not at all: into a draft beside it, which then takes its name.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<Stream> write) => WriteAll([(FullPathOf(path), write)]);

    public static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        List<string> drafts = [];
        try
        {
            foreach (var (path, _) in files)
            {
                CheckWritable(path);
            }

            foreach (var (path, write) in files)
            {
                drafts.Add(DraftIn(Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName));
                using (var draft = new FileStream(drafts[^1], FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
                {
                    write(draft);
                }

                // Opened again, because a writer may close the stream that it is given.
                using var written = new FileStream(drafts[^1], FileMode.Open, FileAccess.Write);
                written.Flush(flushToDisk: true);
            }

            foreach (var (draft, file) in drafts.Zip(files))
            {
                File.Move(draft, file.Path, overwrite: true);
            }
        }
        finally
        {
            drafts.ForEach(File.Delete);
        }
    }

    /// <summary>UTF-8 without a byte-order mark and with LF line ends, on a stream that stays open.</summary>
    public static StreamWriter TextOn(Stream stream) =>
        new(Check.NotNull(stream, nameof(stream)), new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };

    public static string FullPathOf(string path) =>
        string.IsNullOrWhiteSpace(Check.NotNull(path, nameof(path))) || path.Contains('\0', StringComparison.Ordinal)
            ? Check.Refuse("The path", FileWording.Quote(path), "that of a file or a folder")
            : Path.GetFullPath(path);

    public static void CheckWritable(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path) || Path.GetDirectoryName(path) == "/dev")
        {
            throw new InvalidFileException(path, null, null, "This is a folder or a device, so no file can be written in its place.");
        }

        string folder = Path.GetDirectoryName(path)!;
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        try
        {
            File.Create(DraftIn(folder), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(folder) ? "is a file, not a folder" : "cannot be written to";
            throw new InvalidFileException(path, null, null, $"{folder} {cause}. Choose another output folder.", failure);
        }
    }

    private static string DraftIn(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
}
