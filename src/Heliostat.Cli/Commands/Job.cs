using System.Diagnostics;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

/// <summary>One run of a command on a project: its inputs, its clock, its warnings and where its results go.</summary>
internal sealed class Job
{
    private readonly List<string> _warnings = [];

    public required string Name { get; init; }

    public required Project Project { get; init; }

    /// <summary>The project's options, with those of the command line.</summary>
    public required EvaluationOptions Evaluation { get; init; }

    public required OutputFolder? Folder { get; init; }

    public required bool PrintsJson { get; init; }

    /// <summary>A sweep's case has no report of its own.</summary>
    public bool IsInSweep { get; init; }

    public required Terminal Terminal { get; init; }

    public required CancellationToken CancellationToken { get; init; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The time spent in <see cref="Compute"/>.</summary>
    public double Seconds { get; private set; }

    /// <summary>For the project's plant, unless the command has changed that.</summary>
    public FieldEvaluator Evaluator { get => field ??= new FieldEvaluator(Project.Plant, Evaluation); set; }

    /// <summary>Shows each warning at once, and only once.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Except(_warnings).ToList())
        {
            _warnings.Add(warning);
            Terminal.Say($"warning: {warning}");
        }
    }

    /// <summary>Does the command's own work, on the clock.</summary>
    public T Compute<T>(string activity, Func<ProgressDisplay, T> work) => Show(activity, display =>
    {
        long start = Stopwatch.GetTimestamp();
        T result = work(display);
        Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    });

    /// <summary>Does other work, with its progress shown.</summary>
    public T Show<T>(string activity, Func<ProgressDisplay, T> work)
    {
        if (IsInSweep)
        {
            CancellationToken.ThrowIfCancellationRequested();
        }

        using var display = new ProgressDisplay(Terminal, activity, CancellationToken);
        return work(display);
    }

    /// <summary>Prints a result, and writes its files if there is a folder for them.</summary>
    public void Finish(Summary summary, FieldResult result, ReportOptions? report = null)
    {
        Warn(result.Warnings);
        Warn(Project.Land.Terrain?.FindWarnings(result.Field) ?? []);
        try
        {
            Print(summary);
        }
        finally
        {
            // Each of the two gets the result even if the other fails.
            if (Folder is not null)
            {
                Announce(ResultFiles.Write(this, Folder, summary, result, report ?? new ReportOptions()));
            }
        }
    }

    public void Print(Summary summary)
    {
        summary.Add("seconds", Seconds, "Time", "0.000", "s").Add("warnings", _warnings);
        if (PrintsJson)
        {
            Terminal.Output.Write(summary.ToJson());
        }
        else
        {
            summary.PrintTable(Terminal.OutputConsole());
        }
    }

    public void Announce(IReadOnlyList<string> files) =>
        Terminal.Say($"Wrote {string.Join(", ", files.Select(Path.GetFileName))} to {Terminal.ShortPath(Folder!.FullPath)}");
}
