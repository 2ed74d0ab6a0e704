using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>
/// The cases on disk. A case is finished when a folder with all its files takes the name <c>result</c>. That is one rename, which
/// succeeds once, so processes that are killed, requeued or started twice need no lock.
/// </summary>
internal sealed class CaseStore(string sweepFolder)
{
    private const string CasesName = "cases";
    private const string ProjectName = "project.json";
    private const string FinishedName = "result";
    private const string DraftPrefix = "unfinished-";
    private const string ResultName = "result.json";
    private const string ErrorName = "error.txt";

    public string SweepFolder => sweepFolder;

    public static string RelativeFolder(string id) => $"{CasesName}/{id}";

    public IEnumerable<string> FinishedIds() => Directory.Exists(FolderOf(""))
        ? Directory.EnumerateDirectories(FolderOf("")).Select(folder => Path.GetFileName(folder)).Where(IsFinished)
        : [];

    public bool IsFinished(string id) => Directory.Exists(FinishedFolder(id));

    /// <summary>As <see cref="IsFinished"/>, but a result that has been damaged since is cleared away, to be done again.</summary>
    public bool IsIntact(string id)
    {
        if (IsFinished(id) && ReadFinished(id) is (null, null))
        {
            Discard(FinishedFolder(id));
        }

        return IsFinished(id);
    }

    /// <returns>Neither if the case has not run. An error of a case that is not finished may pass, as when memory ran out.</returns>
    public (JsonObject? Result, string? Error) Read(string id) => IsFinished(id) ? ReadFinished(id) : (null, ReadText(Path.Combine(FolderOf(id), ErrorName)));

    public void WriteProject(string id, string text)
    {
        string path = Path.Combine(FolderOf(id), ProjectName);
        if (ReadText(path) != text)
        {
            // Whole, since another process may be reading it. It goes to the disk with the result.
            string draft = Path.Combine(Directory.CreateDirectory(FolderOf(id)).FullName, $".{Guid.NewGuid():N}.tmp");
            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: true);
        }

        File.Delete(Path.Combine(FolderOf(id), ErrorName));
    }

    /// <summary>Computes a case whose project has been written, and saves its result or its failure.</summary>
    /// <returns>A failure that is not the case's own, after which it is still to be done; or null.</returns>
    public Exception? Run(string id, Func<SweepCase, JsonObject> compute, Turn turn, CancellationToken cancellationToken)
    {
        if (IsFinished(id))
        {
            return null;
        }

        string draft = Path.Combine(FolderOf(id), $"{DraftPrefix}{Guid.NewGuid():N}");
        try
        {
            Compute(id, compute, new SweepCase(Path.Combine(FolderOf(id), ProjectName), draft, turn.Threads, cancellationToken));

            // A search that is stopped returns its best so far, which is not the case's result.
            cancellationToken.ThrowIfCancellationRequested();
            turn.Release();
            Array.ForEach([Path.Combine(FolderOf(id), ProjectName), .. Directory.GetFiles(draft)], FlushToDisk);
            Directory.Move(draft, FinishedFolder(id));
            Array.ForEach(Directory.GetDirectories(FolderOf(id), DraftPrefix + "*"), Discard);
            File.Delete(Path.Combine(FolderOf(id), ErrorName));
            return null;
        }
        catch (Exception failure)
        {
            Discard(draft);
            if (cancellationToken.IsCancellationRequested || IsFinished(id))
            {
                return null;
            }

            failure = Unwrap(failure);
            OutputFile.Write(Path.Combine(FolderOf(id), ErrorName), Writing(Localize(id, $"{failure.GetType().Name}: {failure.Message}")));
            return failure;
        }
    }

    /// <summary>Makes a message the same wherever the sweep's folder is.</summary>
    public string Localize(string id, string message) => message
        .Replace(FolderOf(id) + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
        .Replace(Path.TrimEndingDirectorySeparator(sweepFolder) + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    private static string? ReadText(string path) => File.Exists(path) ? File.ReadAllText(path) : null;

    private static Action<Stream> Writing(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void FlushToDisk(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        file.Flush(flushToDisk: true);
    }

    private static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // It was never made, or another process is clearing it too.
        }
    }

    private static Exception Unwrap(Exception failure) => failure is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : failure;

    /// <summary>Whether the same inputs would fail again. A file that cannot be opened or written may be the fault of one node.</summary>
    private static bool IsRefusal(Exception failure) =>
        failure is ArgumentException { ParamName: null } && failure.GetBaseException() is not (IOException or UnauthorizedAccessException);

    private void Compute(string id, Func<SweepCase, JsonObject> compute, SweepCase one)
    {
        try
        {
            JsonObject result = compute(one) ?? throw new InvalidOperationException("The computation returned null.");

            // A result may name its own files, whose folder is about to be renamed.
            string text = result.ToJsonString(CaseProject.Indented).Replace(Path.GetFileName(one.Folder.FullPath), FinishedName, StringComparison.Ordinal);
            one.Folder.Write(ResultName, Writing(text + "\n"));
        }
        catch (Exception failure) when (IsRefusal(Unwrap(failure)))
        {
            Discard(one.Folder.FullPath);
            one.Folder.Write(ErrorName, Writing(Localize(id, Unwrap(failure).Message)));
        }
    }

    private (JsonObject? Result, string? Error) ReadFinished(string id)
    {
        try
        {
            return ReadText(Path.Combine(FinishedFolder(id), ResultName)) is { } text
                ? (JsonNode.Parse(text) as JsonObject, null)
                : (null, ReadText(Path.Combine(FinishedFolder(id), ErrorName)));
        }
        catch (JsonException)
        {
            return (null, null);
        }
    }

    private string FolderOf(string id) => Path.Combine(sweepFolder, CasesName, id);

    private string FinishedFolder(string id) => Path.Combine(FolderOf(id), FinishedName);
}
