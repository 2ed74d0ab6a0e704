using System.Text.RegularExpressions;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>How a <see cref="Sweep"/> runs as a Slurm job array.</summary>
public sealed partial record SlurmOptions
{
    /// <summary>The sweep sets these itself, or cannot follow a job that has them.</summary>
    private static readonly string[] Reserved = ["array", "job-name", "output", "error", "cpus-per-task", "ntasks", "nodes", "clusters", "wrap", "wait", "test-only"];

    /// <summary>Creates the options.</summary>
    /// <param name="taskCommand">
    /// The program that each task runs, and its arguments. It gets one more argument, to pass to <see cref="Sweep.RunSlurmTask"/>.
    /// The nodes must see it, and the sweep's folder, under the same paths.
    /// </param>
    /// <exception cref="InvalidInputException">The command is empty.</exception>
    public SlurmOptions(params IEnumerable<string> taskCommand)
    {
        TaskCommand = [.. Check.NotNull(taskCommand, nameof(taskCommand)).Select(word => Check.NotNull(word, nameof(taskCommand)))];
        Check.AtLeast(TaskCommand.Count, 1, "The number of words in the task's command");
    }

    /// <summary>The program that each task runs, and its arguments.</summary>
    public IReadOnlyList<string> TaskCommand { get; }

    /// <summary>The most tasks in the array, which share the cases equally. Default 1,000; a cluster's lower limit on arrays is kept to.</summary>
    public int MaxTasks { get; init => field = Check.AtLeast(value, 1); } = 1000;

    /// <summary>The most tasks that run at one time, or null for no limit.</summary>
    public int? MaxRunning { get; init => field = value is { } count ? Check.AtLeast(count, 1) : null; }

    /// <summary>The processors of each task, from 1 to 1,024. Default 1.</summary>
    public int CpusPerTask { get; init => field = Check.InRange(value, 1, 1024); } = 1;

    /// <summary>Long options of <c>sbatch</c> without their dashes, such as <c>partition=short</c>, <c>time=2:00:00</c>, <c>account=solar</c> or <c>exclusive</c>.</summary>
    public IReadOnlyList<string> SbatchOptions { get; init => field = [.. Check.NotNull(value).Select(Checked)]; } = [];

    private static string Checked(string option)
    {
        if (OptionForm().Match(Check.NotNull(option, nameof(SbatchOptions))) is not { Success: true } match)
        {
            return Check.Refuse("An option for sbatch", FileWording.Quote(option), "NAME or NAME=VALUE, without dashes in front, double quotes, backslashes or line breaks");
        }

        return Reserved.Contains(match.Groups["name"].Value)
            ? throw new InvalidInputException($"The sbatch option {match.Groups["name"].Value} cannot be given: a sweep submits its own array of one-node tasks, follows it by name and keeps its logs.")
            : option;
    }

    [GeneratedRegex("""^(?<name>[a-z][a-z0-9-]*)(=[^"\\\p{Cc}]+)?\z""")]
    private static partial Regex OptionForm();
}
