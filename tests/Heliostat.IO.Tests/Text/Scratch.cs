namespace Heliostat.IO.Tests;

/// <summary>An empty folder that goes away with the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("heliostat-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public IEnumerable<string> Names => Directory.EnumerateFileSystemEntries(Folder).Select(entry => Path.GetFileName(entry));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
