using System.CommandLine;
using System.Runtime.InteropServices;
using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Cli;

/// <summary>The options of <c>sweep</c> that concern a cluster.</summary>
internal sealed class SlurmFlags
{
    private readonly Flag[] _passedOn =
    [
        new("--partition", "NAME", "Slurm's partition"),
        new("--time", "LIMIT", "Slurm's time limit for each task, such as 90 or 2:00:00"),
        new("--account", "NAME", "Slurm's account"),
    ];

    private readonly Flag _maxRunning = new("--max-running", "N", "The most Slurm tasks that run at one time");
    private readonly Flag _maxTasks = new("--max-tasks", "N", "The most tasks in the job array, which share the cases [default: 1000]");
    private readonly Option<string[]> _sbatch = new("--sbatch") { HelpName = "NAME=VALUE", Description = "Another option of sbatch, such as mem=4G; may be repeated" };

    public Option<bool> Submit { get; } = new("--slurm") { Description = "Run the cases as a Slurm job array, and wait for it", Arity = ArgumentArity.Zero };

    public Option<bool> Script { get; } = new("--slurm-script") { Description = "Write that job's script, to submit yourself", Arity = ArgumentArity.Zero };

    /// <summary>How a job's script calls the tool, with the list of tasks in place of a project.</summary>
    public Option<bool> Task { get; } = new("--slurm-task") { Hidden = true, Arity = ArgumentArity.Zero };

    public IEnumerable<Option> All => [Submit, Script, Task, .. Settings];

    private IEnumerable<Option> Settings => [.. _passedOn, _maxRunning, _maxTasks, _sbatch];

    /// <returns>Null for a sweep on this machine.</returns>
    public SlurmOptions? Read(ParseResult parsed, IEnumerable<string> sweptWords, int? threads)
    {
        if (parsed.GetValue(Submit) == parsed.GetValue(Script))
        {
            return parsed.GetValue(Submit) ? throw new InvalidInputException("--slurm and --slurm-script are both given; choose one.")
                : Settings.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } idle ? throw new InvalidInputException($"{idle.Name} applies only together with --slurm or --slurm-script.")
                : null;
        }

        var defaults = new SlurmOptions([.. ThisProgram(), "sweep", Task.Name, "--run", .. sweptWords]);
        return defaults with
        {
            CpusPerTask = threads ?? defaults.CpusPerTask,
            MaxTasks = (int?)_maxTasks.Whole(parsed, 1, 1_000_000) ?? defaults.MaxTasks,
            MaxRunning = (int?)_maxRunning.Whole(parsed, 1, 1_000_000),
            SbatchOptions = [.. _passedOn.Where(flag => flag.IsIn(parsed)).Select(flag => $"{flag.Name[2..]}={flag.Text(parsed)}"), .. parsed.GetValue(_sbatch) ?? []],
        };
    }

    /// <summary>By whole paths, since a job's environment may lack the PATH and the DOTNET_ROOT that found it here.</summary>
    private static string[] ThisProgram() => Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory()) is var host && File.Exists(host)
        ? [host, typeof(SlurmFlags).Assembly.Location]
        : [Environment.ProcessPath!];
}
