using System.Globalization;
using System.Text;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>One job array, as a folder: its script, the list of each task's cases, and the tasks' logs.</summary>
internal sealed class SlurmBatch
{
    private const string NamePrefix = "heliostat-";
    private const string ListName = "tasks.txt";

    private SlurmBatch(string sweepFolder, string name) => (Name, Folder) = (name, Path.Combine(sweepFolder, "slurm", name));

    /// <summary>Also the job's name, by which a later run finds a job that is still in the queue, whoever submitted it.</summary>
    public string Name { get; }

    public string Folder { get; }

    public string ScriptPath => Path.Combine(Folder, "job.sh");

    /// <summary>As <c>name</c> or <c>name=value</c>.</summary>
    public IReadOnlyList<string> Options { get; private init; } = [];

    public IEnumerable<string> Ids => File.ReadLines(ListPath).Skip(1).SelectMany(CasesIn).Select(one => one.Id);

    private string ListPath => Path.Combine(Folder, ListName);

    /// <summary>This sweep's batch of that name, or null.</summary>
    public static SlurmBatch? Find(string sweepFolder, string jobName) =>
        jobName.StartsWith(NamePrefix, StringComparison.Ordinal) && new SlurmBatch(sweepFolder, jobName) is var batch && File.Exists(batch.ListPath) ? batch : null;

    public static SlurmBatch Write(string sweepFolder, IReadOnlyList<OpenCase> cases, SlurmOptions options)
    {
        int tasks = Math.Min(cases.Count, options.MaxTasks);
        string name = NamePrefix + Guid.NewGuid().ToString("N")[..12];

        // The script opens its own log. Slurm adds its notices there, unless it would read patterns or escapes in the path.
        string log = Path.Combine(new SlurmBatch(sweepFolder, name).Folder, "task-");
        string notices = log.Any(c => c is '%' or '\\' or '"' || char.IsControl(c)) ? "/dev/null" : log + "%a.log";
        var batch = new SlurmBatch(sweepFolder, name)
        {
            // A requeued task skips what it had finished, and adds to its log.
            Options =
            [
                $"job-name={name}", Invariant($"array=0-{tasks - 1}") + (options.MaxRunning is { } cap ? Invariant($"%{cap}") : ""),
                "nodes=1", "ntasks=1", Invariant($"cpus-per-task={options.CpusPerTask}"), "requeue", "open-mode=append", $"output={notices}",
                .. options.SbatchOptions,
            ],
        };

        // Dealt out like cards, so that each task gets its part of the large ones.
        IEnumerable<string> lines = cases.OrderByDescending(one => one.Heliostats).Index().GroupBy(one => one.Index % tasks, one => one.Item)
            .Select(task => string.Join(' ', task.Select(one => Invariant($"{one.Id}:{one.Heliostats}"))));
        string script = $"""
            #!/bin/sh
            {string.Join('\n', batch.Options.Select(Directive))}
            exec {string.Join(' ', options.TaskCommand.Append(batch.ListPath).Select(ShellWord))} >>{ShellWord(log)}"$SLURM_ARRAY_TASK_ID.log" 2>&1

            """;
        OutputFile.WriteAll(
        [
            (batch.ListPath, stream => stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', [SweepPlan.Release, .. lines, ""])))),
            (batch.ScriptPath, stream => stream.Write(Encoding.UTF8.GetBytes(script))),
        ]);
        return batch;
    }

    /// <summary>What one task of an array must do.</summary>
    public static (string SweepFolder, OpenCase[] Cases) ReadTask(string listPath, int task)
    {
        string[] lines = File.ReadAllLines(listPath);
        if (lines.FirstOrDefault() != SweepPlan.Release)
        {
            throw new InvalidFileException(listPath, 1, null, $"These tasks were not prepared by this release, {SweepPlan.Release}. Start the sweep again.");
        }

        return (Path.GetFullPath("../../..", Path.GetFullPath(listPath)), [.. CasesIn(lines[1 + Check.InRange(task, 0, lines.Length - 2, "The array task's number")])]);
    }

    private static IEnumerable<OpenCase> CasesIn(string line) =>
        line.Split(' ').Select(word => word.Split(':')).Select(parts => new OpenCase(parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture)));

    /// <summary>To the shell this is a comment. To sbatch, quotes keep a space or a # within the value.</summary>
    private static string Directive(string option) => option.Split('=', 2) is [var name, var value] && !value.All(c => char.IsAsciiLetterOrDigit(c) || "-_:.,%".Contains(c))
        ? $"#SBATCH --{name}=\"{value}\""
        : $"#SBATCH --{option}";

    private static string ShellWord(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
