using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.IO;
using static System.FormattableString;

namespace Heliostat.Cli;

/// <summary>Runs any project command over many variants of a project.</summary>
internal sealed class SweepCommand : ToolCommand
{
    private readonly IReadOnlyList<ProjectCommand> _commands;
    private readonly Flags _flags = new();
    private readonly SlurmFlags _slurm = new();
    private readonly Flag _run;
    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "KEY=VALUES",
        Description = "A project key and its values, such as tower.height=80,90,100 or 80:120:5 (from, to, step); repeat it for a grid",
    };

    private readonly Flag _cases = new("--cases", "FILE", "A table with a column for each key and a row for each case");
    private readonly Flag _maximize = new("--maximize", "RESULT", "The column that the report shows, and whose highest is best [default: the least cost of heat, else efficiency]");
    private readonly Flag _minimize = new("--minimize", "RESULT", "The same, if its lowest is best");

    public SweepCommand(IReadOnlyList<ProjectCommand> commands)
        : base("sweep", "Run a command on many variants of a project, here or on a Slurm cluster")
    {
        _commands = commands;
        _run = new Flag("--run", "COMMAND", $"One of {CommandNames}. Its own options may follow");
        _flags.Out.Description = "A folder for sweep.csv, report.html and the cases; those that it holds are not done again";
        _flags.Threads.Description += "; with Slurm, each task's [default: 1]";
        Add(_flags.Project);
        Option[] options = [_vary, _cases, _run, _flags.Out, _maximize, _minimize, _flags.Threads, _flags.Json, .. _slurm.All];
        Array.ForEach(options, Add);
    }

    private string CommandNames => string.Join(", ", _commands.Select(command => command.Name));

    /// <summary>Offers the options of the command that <c>--run</c> names, which must be known before the line is parsed.</summary>
    /// <returns>The line, with a quoted <c>--run "design --effort quick"</c> split into its words.</returns>
    public string[] TakeOptionsOfCommandIn(string[] args)
    {
        List<string> words = [.. args.SelectMany(word => word.StartsWith(_run.Name + "=", StringComparison.Ordinal) ? word.Split('=', 2) : [word])];
        int at = words.IndexOf(_run.Name) + 1;
        if (args.FirstOrDefault() != Name || at == 0 || at == words.Count)
        {
            return args;
        }

        string[] inner = [.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(words[at])];
        foreach (Option option in Find(inner.FirstOrDefault()).Options.Where(option => !Options.Any(own => own.Name == option.Name)).ToList())
        {
            Add(option);
        }

        // Users of other tools put the inner options after two dashes.
        List<string> rest = words[(at + 1)..];
        return [.. words[..at], .. inner, .. rest.Where((word, index) => word != "--" || rest.ElementAtOrDefault(index + 1) is not ['-', '-', ..])];
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal, CancellationToken cancellationToken)
    {
        string path = parsed.GetRequiredValue(_flags.Project);
        var swept = new SweptCommand(Find(_run.Text(parsed)), parsed);
        if (parsed.GetValue(_slurm.Task))
        {
            return RunTask(path, swept, terminal, cancellationToken);
        }

        var folder = new OutputFolder(_flags.Out.Text(parsed) ?? throw new InvalidInputException("--out is missing; a sweep needs a folder for its cases."));
        SweepCases cases = ReadCases(parsed);
        SlurmOptions? slurm = _slurm.Read(parsed, swept.Words, _flags.ReadThreads(parsed));
        SweepOptions options = ReadOptions(parsed, swept.OptionsFor(cases, folder));

        long start = Stopwatch.GetTimestamp();
        Sweep sweep;
        using (new ProgressDisplay(terminal, Invariant($"Checking {cases.Count:N0} cases"), cancellationToken))
        {
            sweep = Sweep.Prepare(ProjectCommand.ProjectPathOf(path), cases, folder.FullPath, options, cancellationToken);
        }

        var report = new SweepSummary(terminal, folder.FullPath, sweep);
        SweepResult result;
        using (var display = new ProgressDisplay(terminal, "Sweeping", cancellationToken))
        {
            var progress = new InlineProgress<SweepProgress>(step =>
                display.Report((double)step.FinishedCount / step.Count, null, Invariant($"{step.FinishedCount:N0} of {step.Count:N0} cases{(step.Queue is null ? "" : "; ")}{step.Queue}")));
            report.Script = parsed.GetValue(_slurm.Script) ? sweep.WriteSlurmScript(slurm!) : null;
            result = slurm is null ? sweep.Run(swept.Compute, progress, cancellationToken)
                : parsed.GetValue(_slurm.Submit) ? sweep.RunOnSlurm(slurm, progress, cancellationToken)
                : sweep.Gather();
        }

        report.Print(result, Stopwatch.GetElapsedTime(start), parsed.GetValue(_flags.Json));
        return cancellationToken.IsCancellationRequested ? ExitCode.Cancelled
            : report.Script is not null || (sweep.MissingCount == 0 && result.Rows.Any(row => row.Error is null)) ? ExitCode.Done
            : ExitCode.Failed;
    }

    private static ExitCode RunTask(string taskList, SweptCommand swept, Terminal terminal, CancellationToken cancellationToken)
    {
        bool isWhole = Sweep.RunSlurmTask(taskList, Compute, cancellationToken);
        return isWhole ? ExitCode.Done : cancellationToken.IsCancellationRequested ? ExitCode.Cancelled : ExitCode.Failed;

        // The log then tells which case met a limit.
        JsonObject Compute(SweepCase one)
        {
            terminal.Say(Invariant($"{DateTime.Now:s} {Environment.MachineName} starts {one.ProjectPath}"));
            return swept.Compute(one);
        }
    }

    private ProjectCommand Find(string? name) => _commands.FirstOrDefault(command => command.Name == name)
        ?? throw new InvalidInputException($"--run is {(name is null ? "missing" : $"\"{name}\"")}; it must be one of {CommandNames}.");

    private SweepCases ReadCases(ParseResult parsed)
    {
        SweepCases cases = _cases.Text(parsed) is { } file ? new SweepCases().VaryByFile(file) : new SweepCases();
        foreach (string variation in parsed.GetValue(_vary) ?? [])
        {
            cases = variation.Split('=', 2) is [var key, var values]
                ? cases.Vary(key.Trim(), values)
                : throw new InvalidInputException($"--vary is \"{variation}\"; it must be KEY=VALUES, such as tower.height=80:120:5.");
        }

        return cases.Keys.Count > 0 ? cases : throw new InvalidInputException("Nothing is varied; give --vary KEY=VALUES or --cases FILE.");
    }

    private SweepOptions ReadOptions(ParseResult parsed, SweepOptions options) => _maximize.IsIn(parsed) && _minimize.IsIn(parsed)
        ? throw new InvalidInputException("--maximize and --minimize are both given; one result chooses the best case.")
        : options with { Threads = _flags.ReadThreads(parsed) ?? options.Threads, ResultName = _maximize.Text(parsed) ?? _minimize.Text(parsed), Minimize = _minimize.IsIn(parsed) };
}
