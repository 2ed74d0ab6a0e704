using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>A folder for results. Its files are written whole or not at all, and never over one of the run's inputs.</summary>
public sealed class OutputFolder
{
    private readonly string[] _inputPaths;

    /// <summary>Names the folder, which is created when the first file is written.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="inputPaths">The files to protect. They are recognised through symbolic links and other spellings of their paths.</param>
    /// <exception cref="InvalidInputException">The path is not valid.</exception>
    public OutputFolder(string path, IEnumerable<string>? inputPaths = null)
    {
        FullPath = OutputFile.FullPathOf(path);
        _inputPaths = [.. (inputPaths ?? []).Select(OutputFile.FullPathOf)];
    }

    /// <summary>The folder's absolute path.</summary>
    public string FullPath { get; }

    /// <summary>Whether the whole folder is a draft, which its owner flushes and renames, so that its files need no drafts of their own.</summary>
    internal bool IsDraft { get; init; }

    /// <summary>Refuses now what writing would refuse later, so that no long computation is lost. It leaves nothing behind.</summary>
    /// <param name="fileNames">The files that will be written.</param>
    /// <exception cref="InvalidInputException">One of them is an input or a folder, or the folder cannot be written to.</exception>
    public void CheckWritable(params IEnumerable<string> fileNames)
    {
        foreach (string fileName in Check.NotNull(fileNames, nameof(fileNames)))
        {
            OutputFile.CheckWritable(PathOf(fileName));
        }
    }

    /// <summary>Writes one file, replacing an earlier one only once the new one is complete.</summary>
    /// <param name="fileName">The file's name in the folder.</param>
    /// <param name="write">Writes the content.</param>
    /// <returns>The file's absolute path.</returns>
    /// <exception cref="InvalidInputException">The file is an input or a folder, or the folder cannot be written to.</exception>
    public string Write(string fileName, Action<Stream> write) => WriteAll(new Dictionary<string, Action<Stream>> { [fileName] = write })[0];

    /// <summary>Writes files that belong together. None replaces an earlier one until all are complete.</summary>
    /// <param name="files">Each file's name in the folder, and what writes its content.</param>
    /// <returns>The files' absolute paths.</returns>
    /// <exception cref="InvalidInputException">One of them is an input or a folder, or the folder cannot be written to.</exception>
    public IReadOnlyList<string> WriteAll(IReadOnlyDictionary<string, Action<Stream>> files)
    {
        (string Path, Action<Stream> Write)[] outputs = [.. Check.NotNull(files, nameof(files)).Select(file => (PathOf(file.Key), file.Value))];
        if (IsDraft)
        {
            Directory.CreateDirectory(FullPath);
            foreach (var (path, write) in outputs)
            {
                using FileStream stream = File.Create(path);
                write(stream);
            }
        }
        else
        {
            OutputFile.WriteAll(outputs);
        }

        return [.. outputs.Select(output => output.Path)];
    }

    private string PathOf(string fileName)
    {
        if (Check.NotNull(fileName, nameof(fileName)) is "" or "." or ".." || fileName.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0)
        {
            Check.Refuse("The output's name", FileWording.Quote(fileName), "a file name without a folder");
        }

        string path = Path.Combine(FullPath, fileName);
        return _inputPaths.FirstOrDefault(input => RealPath.AreSame(input, path)) is { } clash
            ? throw new InvalidFileException(path, null, null, $"Writing this would replace the input {clash}. Choose another output folder.")
            : path;
    }
}
