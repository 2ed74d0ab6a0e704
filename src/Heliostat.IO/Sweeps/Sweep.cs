using System.Globalization;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// One computation over many variants of a project, in a folder. Each case is saved as it ends, so a sweep that is stopped, killed or
/// widened does only what is missing. Every way of running it ends by writing <c>sweep.csv</c> and <c>report.html</c>. Not thread-safe.
/// </summary>
public sealed class Sweep
{
    private readonly SweepOptions _options;
    private readonly CaseStore _store;
    private readonly SweepPlan _plan;
    private readonly SweepTable _table;

    private Sweep(string projectPath, SweepCases cases, string folder, SweepOptions options, CancellationToken cancellationToken)
    {
        _options = options;
        _store = new CaseStore(OutputFile.FullPathOf(folder));
        _plan = new SweepPlan(projectPath, cases, options, _store.IsIntact, cancellationToken);
        _table = new SweepTable(new OutputFolder(folder, [projectPath, .. cases.Files, .. _plan.Inputs.Originals]), cases, _plan.Ids, _store, options);
        _plan.Inputs.CopyTo(_store.SweepFolder);
        Warnings = _table.SetAsideEarlierSweep();
    }

    /// <summary>The cases that are still to be computed. Cases with the same project count once.</summary>
    public int MissingCount => Missing().Count;

    /// <summary>Says so if the folder holds results of other inputs, which are kept but not used.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Checks every case, finds those that the folder already holds, and copies the input files there. It computes nothing.</summary>
    /// <param name="projectPath">The project file that the cases vary.</param>
    /// <param name="cases">With at least one key.</param>
    /// <param name="folder">Where cases and results are kept.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the checking.</param>
    /// <exception cref="InvalidInputException">A case is not a valid project, and the message names it; or the folder cannot be used.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Sweep Prepare(string projectPath, SweepCases cases, string folder, SweepOptions? options = null, CancellationToken cancellationToken = default)
    {
        Check.AtLeast(Check.NotNull(cases, nameof(cases)).Keys.Count, 1, "The number of varied keys");
        return new Sweep(projectPath, cases, folder, options ?? new SweepOptions(), cancellationToken);
    }

    /// <summary>Does one task's share of a job array. The program of <see cref="SlurmOptions.TaskCommand"/> calls this.</summary>
    /// <param name="taskList">That program's last argument.</param>
    /// <param name="compute">As for <see cref="Run"/>.</param>
    /// <param name="cancellationToken">Stops the task; the case in hand is left for the next run.</param>
    /// <returns>Whether all its cases are finished. If not, the program should end with an error code.</returns>
    /// <exception cref="InvalidInputException">This is no task of a job array, or another release prepared it.</exception>
    public static bool RunSlurmTask(string taskList, Func<SweepCase, JsonObject> compute, CancellationToken cancellationToken = default)
    {
        Check.NotNull(compute, nameof(compute));
        int task = Variable("SLURM_ARRAY_TASK_ID") ?? throw new InvalidInputException("SLURM_ARRAY_TASK_ID is not set; submit the script with sbatch.");
        var (folder, cases) = SlurmBatch.ReadTask(taskList, task);
        var store = new CaseStore(folder);
        new CaseScheduler(Math.Clamp(Variable("SLURM_CPUS_PER_TASK") ?? 1, 1, 1024), CaseScheduler.ProcessMemoryLoad)
            .Run(cases, (one, turn) => store.Run(one.Id, compute, turn, cancellationToken), cancellationToken);
        return cases.All(one => store.IsFinished(one.Id));

        static int? Variable(string name) => int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int value) ? value : null;
    }

    /// <summary>Computes the missing cases on this machine.</summary>
    /// <param name="compute">
    /// Gives a case's results, whose numbers and words become columns. It is called from several threads. If it throws, the case is a
    /// row with the reason: for good after an <see cref="InvalidInputException"/>, and until the next run after anything else.
    /// </param>
    /// <param name="progress">Told of each case, from any thread.</param>
    /// <param name="cancellationToken">Stops the sweep, which then returns the table so far.</param>
    /// <exception cref="InvalidInputException">The folder cannot be written to, or no case has the <see cref="SweepOptions.ResultName"/>.</exception>
    public SweepResult Run(Func<SweepCase, JsonObject> compute, IProgress<SweepProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        Check.NotNull(compute, nameof(compute));
        List<OpenCase> missing = Missing();
        HashSet<string> open = [.. missing.Select(one => one.Id)];
        new CaseScheduler(_options.Threads, CaseScheduler.ProcessMemoryLoad).Run(missing, RunCase, cancellationToken);
        return Gather();

        Exception? RunCase(OpenCase one, Turn turn)
        {
            _store.WriteProject(one.Id, _plan.ProjectText(one));
            Exception? failure = _store.Run(one.Id, compute, turn, cancellationToken);
            lock (open)
            {
                if (!cancellationToken.IsCancellationRequested && open.Remove(one.Id))
                {
                    progress?.Report(new SweepProgress { FinishedCount = _plan.Ids.Count - open.Count, Count = _plan.Ids.Count });
                }
            }

            return failure;
        }
    }

    /// <summary>Submits the missing cases as a job array and waits for it. Cases that an earlier job still holds are waited for, not submitted again.</summary>
    /// <param name="slurm">What the tasks run, and what they ask of the cluster.</param>
    /// <param name="progress">Told of the cases and the queue, every 1 to 30 seconds.</param>
    /// <param name="cancellationToken">Cancels the job; the table so far is returned.</param>
    /// <exception cref="InvalidInputException">There is no <c>sbatch</c>, or as for <see cref="Run"/>.</exception>
    /// <exception cref="IOException">Slurm refused the job, or has not answered for ten minutes.</exception>
    public SweepResult RunOnSlurm(SlurmOptions slurm, IProgress<SweepProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        Check.NotNull(slurm, nameof(slurm));
        SlurmClient.CheckInstalled();
        List<OpenCase> missing = Missing();
        var run = new SlurmRun(_store, missing, (finished, queue) =>
            progress?.Report(new SweepProgress { FinishedCount = _plan.Ids.Count - missing.Count + finished, Count = _plan.Ids.Count, Queue = queue }));
        return _table.Write(missing.Count > 0 && run.Run(slurm, WriteProjects, cancellationToken) is { } trouble ? [trouble] : []);
    }

    /// <summary>Writes a script with which <c>sbatch</c> computes the missing cases. It does not call Slurm, so it cannot know a cluster's limit on arrays.</summary>
    /// <param name="slurm">What the tasks run, and what they ask of the cluster.</param>
    /// <returns>The script's absolute path, or null if no case is missing.</returns>
    /// <exception cref="InvalidInputException">The folder cannot be written to.</exception>
    public string? WriteSlurmScript(SlurmOptions slurm)
    {
        Check.NotNull(slurm, nameof(slurm));
        List<OpenCase> missing = Missing();
        WriteProjects(missing);
        return missing.Count == 0 ? null : SlurmBatch.Write(_store.SweepFolder, missing, slurm).ScriptPath;
    }

    /// <summary>Writes the table and the report from the cases that are saved now.</summary>
    /// <exception cref="InvalidInputException">As for <see cref="Run"/>.</exception>
    public SweepResult Gather() => _table.Write([]);

    private List<OpenCase> Missing() => [.. _plan.Open.Where(one => !_store.IsFinished(one.Id))];

    private void WriteProjects(IReadOnlyList<OpenCase> cases)
    {
        foreach (OpenCase one in cases)
        {
            _store.WriteProject(one.Id, _plan.ProjectText(one));
        }
    }
}
