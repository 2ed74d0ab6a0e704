using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>One reading of a project file: finds the files that it names, and gathers them and the warnings.</summary>
internal sealed class ProjectReading(JsonItem root, ProjectReadOptions options, CancellationToken cancellationToken)
{
    public JsonItem Root => root;

    public ProjectReadOptions Options => options;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>Read when it is first needed, with its weather.</summary>
    public Site Site => field ??= SiteSection.Read(this);

    public List<string> Warnings { get; } = [];

    public List<string> InputFiles { get; } = [Path.GetFullPath(root.File)];

    /// <summary>Whether a file in map coordinates has been read.</summary>
    public bool UsesMap { get; private set; }

    public void Warn(JsonItem item, string message) => Warnings.Add(item.Locate(message));

    /// <summary>Takes over the warnings of a layout, land or terrain file, and the files that came with it.</summary>
    public void Adopt(FileReading file)
    {
        Warnings.AddRange(file.Warnings);
        InputFiles.AddRange(file.PathsBeside.Select(Path.GetFullPath));
        UsesMap |= file.IsOnMap;
    }

    /// <summary>Notes a file as an input if it exists, and gives its absolute path.</summary>
    public string Note(string path)
    {
        string fullPath = OutputFile.FullPathOf(path);
        if (File.Exists(fullPath))
        {
            InputFiles.Add(fullPath);
        }

        return fullPath;
    }

    /// <summary>The absolute path of a file that the project names, which need not exist.</summary>
    public string PathOf(JsonItem item)
    {
        string folder = Path.GetDirectoryName(InputFiles[0])!;
        string path = Path.GetFullPath(item.Text, folder);

        // A project that was written on Windows opens elsewhere too.
        return Note(File.Exists(path) ? path : Path.GetFullPath(item.Text.Replace('\\', '/'), folder));
    }

    public string ExistingPathOf(JsonItem item) => PathOf(item) is var path && File.Exists(path)
        ? path
        : throw item.Error($"{item.Key} is {item.Quoted}, but there is no file {path}. Paths are relative to the project file.");
}
