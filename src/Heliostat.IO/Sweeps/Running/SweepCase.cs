using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>One case of a <see cref="Sweep"/>, as its computation sees it.</summary>
public sealed class SweepCase
{
    internal SweepCase(string projectPath, string folder, int threads, CancellationToken cancellationToken) =>
        (ProjectPath, Folder, Threads, CancellationToken) = (projectPath, new OutputFolder(folder) { IsDraft = true }, threads, cancellationToken);

    /// <summary>The case's own project file.</summary>
    public string ProjectPath { get; }

    /// <summary>That file, read on first use.</summary>
    public Project Project => field ??= ProjectFile.Read(ProjectPath, null, CancellationToken);

    /// <summary>The threads that this case may use.</summary>
    public int Threads { get; }

    /// <summary>The project's options, with those threads.</summary>
    public EvaluationOptions Evaluation => Project.Evaluation with { Threads = Threads };

    /// <summary>For files to keep with the result. They are saved together with it, or not at all.</summary>
    public OutputFolder Folder { get; }

    /// <summary>Once it is cancelled, whatever the computation returns is discarded.</summary>
    public CancellationToken CancellationToken { get; }
}
