using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>
/// The files that cases read. Each is copied into the sweep's folder, under the hash of its content, so that a case's project
/// says exactly what it was computed from, and goes on doing so when the original changes.
/// </summary>
internal sealed class InputCopies(CaseProject projects)
{
    private const string FolderName = "inputs";

    private readonly ConcurrentDictionary<string, Lazy<string>> _hashes = [];
    private readonly ConcurrentDictionary<string, Dictionary<string, string>> _copyPaths = [];
    private readonly ConcurrentDictionary<string, string> _sources = [];

    public IEnumerable<string> Originals => _hashes.Keys;

    /// <summary>Long enough that two of a million cases share one only once in forty million sweeps.</summary>
    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);

    /// <summary>The text of a case's project, with its paths leading from the case's folder to the copies. Thread-safe.</summary>
    /// <param name="json">It is changed.</param>
    /// <param name="read">Only the reader knows which strings are paths. It is asked once for each set of strings.</param>
    public string Relink(JsonObject json, Func<Project> read)
    {
        JsonNode[] strings = [.. CaseProject.Strings(json)];
        string[] texts = [.. strings.Select(node => (string)node!)];
        Dictionary<string, string> copyPaths = _copyPaths.GetOrAdd(string.Join('\n', texts), _ => Plan(texts, [.. read().InputFiles.Skip(1)]));
        foreach (var (node, text) in strings.Zip(texts))
        {
            if (copyPaths.TryGetValue(text, out string? copy))
            {
                node.ReplaceWith("../../" + copy);
            }
        }

        return json.ToJsonString(CaseProject.Indented) + "\n";
    }

    public void CopyTo(string sweepFolder)
    {
        foreach (var (copy, source) in _sources)
        {
            string path = Path.GetFullPath(copy, sweepFolder);
            if (!File.Exists(path) || HashFile(path) != HashOf(source))
            {
                using FileStream original = Open(source);
                OutputFile.Write(path, original.CopyTo);
                if (HashFile(path) != HashOf(source))
                {
                    File.Delete(path);
                    throw new IOException($"{source} changed while the sweep was reading it. Run the sweep again.");
                }
            }
        }
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static string HashFile(string path)
    {
        using FileStream file = Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private string HashOf(string path) => _hashes.GetOrAdd(path, _ => new Lazy<string>(() => HashFile(path))).Value;

    private Dictionary<string, string> Plan(string[] texts, string[] files)
    {
        Dictionary<string, string> named = texts.Distinct().Where(text => projects.FileNamed(text, files) is not null).ToDictionary(text => text, text => projects.FileNamed(text, files)!);
        return named.ToDictionary(entry => entry.Key, entry =>
        {
            // A file that was read without being named, such as a raster's .prj, stays beside its own.
            string stem = Path.ChangeExtension(entry.Value, ".");
            string[] group = [entry.Value, .. files.Except(named.Values).Where(file => file.StartsWith(stem, StringComparison.Ordinal))];
            string folder = $"{FolderName}/{Hash(string.Concat(group.Select(HashOf)))}/";
            Array.ForEach(group, file => _sources.TryAdd(folder + Path.GetFileName(file), file));
            return folder + Path.GetFileName(entry.Value);
        });
    }
}
