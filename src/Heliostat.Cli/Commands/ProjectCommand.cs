using System.CommandLine;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

/// <summary>A command that reads a project, computes something and prints it.</summary>
internal abstract class ProjectCommand(string name, string description) : ToolCommand(name, description)
{
    protected Flags Flags { get; } = new();

    public sealed override ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        string path = parsed.GetRequiredValue(Flags.Project);
        int? threads = (int?)Flags.Threads.Whole(parsed, 1, 1024);
        ShadowEngine? engine = Flags.Engine.Choice<ShadowEngine>(parsed);
        var options = new ProjectReadOptions
        {
            LayoutPath = Flags.Layout.Text(parsed),
            WeatherPath = Flags.Weather.Text(parsed),
            Sampling = Flags.ReadSampling(parsed),
            SkipLayoutFile = !Options.Contains(Flags.Layout),
        };
        Project project = ProjectFile.Read(Directory.Exists(path) ? Path.Combine(path, "project.json") : path, options, cancellationToken);
        EvaluationOptions evaluation = project.Evaluation;
        var job = new Job
        {
            Name = Name,
            Project = project,
            Evaluation = evaluation with { Threads = threads ?? evaluation.Threads, Engine = engine ?? evaluation.Engine },
            Folder = Flags.Out.Text(parsed) is { } folder ? new OutputFolder(folder, project.InputFiles) : null,
            PrintsJson = parsed.GetValue(Flags.Json),
            Terminal = terminal,
            CancellationToken = cancellationToken,
        };

        // Both before the work, which may be long.
        job.Folder?.CheckWritable(OutputFiles(parsed));
        job.Warn(project.Warnings);
        Execute(job, parsed);
        return cancellationToken.IsCancellationRequested ? ExitCode.Cancelled : ExitCode.Done;
    }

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
}
