using System.Diagnostics;
using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Submits the cases that no job in the queue holds, and waits for all. The folder tells what is done; the queue only when to stop waiting.</summary>
internal sealed class SlurmRun(CaseStore store, IReadOnlyList<OpenCase> cases, Action<int, string> report)
{
    /// <summary>A controller may restart, and jobs outlive that.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>NFS may take this long to show what another machine has written.</summary>
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(60);

    private readonly HashSet<string> _missing = [.. cases.Select(one => one.Id)];
    private readonly List<SlurmBatch> _batches = [];

    /// <summary>The last that was seen of each job. Slurm forgets a job soon after its end.</summary>
    private List<SlurmTask> _tasks = [];

    /// <returns>Why cases are left, or null.</returns>
    public string? Run(SlurmOptions options, Action<IReadOnlyList<OpenCase>> prepare, CancellationToken cancellationToken)
    {
        try
        {
            Submit(options, prepare, cancellationToken);
            Wait(cancellationToken);
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException && cancellationToken.IsCancellationRequested)
        {
            // Ctrl-C also reaches the Slurm command that is running, which then fails.
        }

        if (cancellationToken.IsCancellationRequested)
        {
            _batches.ForEach(SlurmClient.Cancel);
            return null;
        }

        return _missing.Count == 0 ? null
            : $"Slurm ended before every case did ({Describe()}). "
            + (_tasks.Any(task => task.State is "TIMEOUT" or "OUT_OF_MEMORY") ? "A case that meets a task's limit by itself needs a higher one. " : "")
            + $"The logs are in {string.Join(" and ", _batches.Select(batch => batch.Folder))}; a node that cannot see that folder leaves none.";
    }

    private void Submit(SlurmOptions options, Action<IReadOnlyList<OpenCase>> prepare, CancellationToken cancellationToken)
    {
        _batches.AddRange(SlurmClient.Queue().Where(task => !task.HasEnded).Select(task => task.JobName).Distinct()
            .Select(name => SlurmBatch.Find(store.SweepFolder, name)).OfType<SlurmBatch>().Where(batch => _missing.Overlaps(batch.Ids)));
        HashSet<string> queued = [.. _batches.SelectMany(batch => batch.Ids)];
        OpenCase[] fresh = [.. cases.Where(one => !queued.Contains(one.Id) && !store.IsFinished(one.Id))];
        if (fresh.Length == 0)
        {
            return;
        }

        int limit = SlurmClient.MaxArrayTasks();
        if (limit == 0)
        {
            throw new InvalidInputException("This cluster allows no job arrays (its MaxArraySize is 0). Run the sweep without Slurm, inside one job of your own.");
        }

        prepare(fresh);
        cancellationToken.ThrowIfCancellationRequested();
        _batches.Add(SlurmBatch.Write(store.SweepFolder, fresh, options with { MaxTasks = Math.Min(options.MaxTasks, limit) }));
        SlurmClient.Submit(_batches[^1]);
    }

    private void Wait(CancellationToken cancellationToken)
    {
        var clock = Stopwatch.StartNew();
        TimeSpan lastAnswer = default, lastAlive = default;
        do
        {
            // The queue first: what a task saved before it ended is then counted.
            try
            {
                List<SlurmTask> tasks = [.. SlurmClient.Queue().Where(task => _batches.Any(batch => batch.Name == task.JobName))];
                _tasks = tasks.Count > 0 ? tasks : [.. _tasks.Where(task => task.HasEnded)];
                lastAnswer = clock.Elapsed;
            }
            catch (IOException failure) when (!cancellationToken.IsCancellationRequested)
            {
                if (clock.Elapsed - lastAnswer > Patience)
                {
                    throw new IOException($"{failure.Message} The job goes on; start the sweep again to follow it.", failure);
                }

                continue;
            }

            _missing.RemoveWhere(store.IsFinished);
            report(cases.Count - _missing.Count, Describe());
            if (!_tasks.All(task => task.HasEnded))
            {
                lastAlive = clock.Elapsed;
            }
            else if (_missing.Count == 0 || _tasks.Any(task => task.State != "COMPLETED") || clock.Elapsed - lastAlive > FileDelay)
            {
                return;
            }
        }

        // Ever more rarely, since each question burdens a controller that the whole cluster shares.
        while (!cancellationToken.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 10, 1, 30))));
    }

    /// <summary>Such as <c>job 41: 2 running, 7 pending (Resources)</c>.</summary>
    private string Describe() => _tasks.Count == 0 ? "the job has left the queue"
        : $"job {string.Join(", ", _tasks.Select(task => task.JobId).Distinct())}: " + string.Join(", ", _tasks.GroupBy(task => task.State).Select(state =>
            Invariant($"{state.Count()} {state.Key.ToLowerInvariant()}") + (state.Key == "PENDING" && state.First().Reason != "None" ? $" ({state.First().Reason})" : "")));
}
