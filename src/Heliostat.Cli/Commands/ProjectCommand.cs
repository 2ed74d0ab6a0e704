using System.CommandLine;
using System.Globalization;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

/// <summary>A command that reads a project, computes something and prints it.</summary>
internal abstract class ProjectCommand(string name, string description) : ToolCommand(name, description)
{
    protected Flags Flags { get; } = new();

    /// <summary>A project file, or a folder that holds one.</summary>
    public static string ProjectPathOf(string path) => Directory.Exists(path) ? Path.Combine(path, "project.json") : path;

    public sealed override ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        int? threads = Flags.ReadThreads(parsed);
        if (!parsed.GetValue(Flags.Json))
        {
            Summary.PrepareTable();
        }

        Project project = ProjectFile.Read(ProjectPathOf(parsed.GetRequiredValue(Flags.Project)), ReadOptions(parsed), cancellationToken);
        var job = new Job
        {
            Name = Name,
            Project = project,
            Evaluation = ReadEvaluation(parsed, project, threads),
            Folder = Flags.Out.Text(parsed) is { } folder ? new OutputFolder(folder, project.InputFiles) : null,
            PrintsJson = parsed.GetValue(Flags.Json),
            Terminal = terminal,
            CancellationToken = cancellationToken,
        };

        // Both before the work, which may be long.
        job.Folder?.CheckWritable(OutputFiles(parsed).SelectMany(name => name == ResultFiles.FluxName ? ResultFiles.FluxNames(project.Plant) : [name]));
        job.Warn(project.Warnings);
        Execute(job, parsed);
        return cancellationToken.IsCancellationRequested ? ExitCode.Cancelled : ExitCode.Done;
    }

    /// <summary>Runs in silence, on any thread.</summary>
    /// <returns>What <c>--json</c> would print.</returns>
    public string RunInSweep(ParseResult parsed, Project project, int threads, OutputFolder folder, CancellationToken cancellationToken)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        var job = new Job
        {
            Name = Name,
            Project = project,
            Evaluation = ReadEvaluation(parsed, project, threads),
            Folder = folder,
            PrintsJson = true,
            IsInSweep = true,
            Terminal = new Terminal { Output = output, Error = TextWriter.Null },
            CancellationToken = cancellationToken,
        };
        job.Warn(project.Warnings);
        Execute(job, parsed);
        return output.ToString();
    }

    public ProjectReadOptions ReadOptions(ParseResult parsed) => new()
    {
        LayoutPath = Flags.Layout.Text(parsed),
        WeatherPath = Flags.Weather.Text(parsed),
        Sampling = Flags.ReadSampling(parsed),
        SkipLayoutFile = !Options.Contains(Flags.Layout),
    };

    /// <summary>Adds the command's own options, then those that every project takes.</summary>
    protected void Offer(params Option[] own)
    {
        Add(Flags.Project);
        Option[] all = [.. own, Flags.Weather, Flags.Sampling, Flags.Threads, Flags.Out, Flags.Json];
        Array.ForEach(all, Add);
    }

    protected void WarnIfSamplingIsGiven(Job job, ParseResult parsed)
    {
        if (Flags.Sampling.IsIn(parsed))
        {
            job.Warn("--sampling has no effect here, since no year is evaluated.");
        }
    }

    protected virtual IEnumerable<string> OutputFiles(ParseResult parsed) => ResultFiles.Names;

    protected abstract void Execute(Job job, ParseResult parsed);

    private EvaluationOptions ReadEvaluation(ParseResult parsed, Project project, int? threads) => project.Evaluation with
    {
        Threads = threads ?? project.Evaluation.Threads,
        Engine = Flags.Engine.Choice<ShadowEngine>(parsed) ?? project.Evaluation.Engine,
    };
}
