using System.Collections.Immutable;

namespace Heliostat.Core;

/// <summary>
/// One thread and the threads of the pool that help it. They stay for a moment after a job, since the next often follows at once.
/// Jobs within jobs share the crew, so together they keep to the limit on threads.
/// </summary>
internal sealed class Crew : IThreadPoolWorkItem
{
    [ThreadStatic]
    private static Crew? _ofThisThread;

    private readonly object _gate = new();
    private SharedJob[] _jobs = [];

    /// <summary>Those that are at work, waiting for work, or queued.</summary>
    private int _helpers;
    private int _sleepers;

    public static Crew OfThisThread => _ofThisThread ??= new Crew();

    /// <summary>Returns when the job is done, even if no helper has come.</summary>
    public void Run(SharedJob job)
    {
        ImmutableInterlocked.Update(ref _jobs, static (jobs, added) => [.. jobs, added], job);
        WakeSleepers();
        while (TryToCountHelper(job))
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        try
        {
            job.Work(0);
            while (!job.IsOver)
            {
                HelpWhileThereIsWork(job);
                SleepUntilNeeded(job);
            }
        }
        finally
        {
            ImmutableInterlocked.Update(ref _jobs, static (jobs, ended) => jobs.Length == 1 ? [] : Array.FindAll(jobs, other => other != ended), job);
        }

        job.ThrowIfFailed();
    }

    void IThreadPoolWorkItem.Execute()
    {
        (Crew? own, _ofThisThread) = (_ofThisThread, this);
        do
        {
            HelpWhileThereIsWork(null);

            // A job that came just now has counted on this helper.
            Interlocked.Decrement(ref _helpers);
        }
        while (OpenJob(null) is { } late && TryToCountHelper(late));

        _ofThisThread = own;
    }

    private bool TryToCountHelper(SharedJob job)
    {
        for (int helpers; (helpers = Volatile.Read(ref _helpers)) < job.Seats - 1;)
        {
            if (Interlocked.CompareExchange(ref _helpers, helpers + 1, helpers) == helpers)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="awaited">Null for a helper. An owner helps only within its own job, since others may need a lock that it holds.</param>
    private void HelpWhileThereIsWork(SharedJob? awaited)
    {
        for (var patience = new Patience(); awaited?.IsOver != true && patience.Spin();)
        {
            if (OpenJob(awaited)?.Help() == true)
            {
                WakeSleepers();
                patience = new Patience();
            }
        }
    }

    private SharedJob? OpenJob(SharedJob? outer)
    {
        foreach (SharedJob job in Volatile.Read(ref _jobs))
        {
            if (job.HasFreeSeat && (outer is null || job.IsWithin(outer)))
            {
                return job;
            }
        }

        return null;
    }

    private void SleepUntilNeeded(SharedJob awaited)
    {
        if (awaited.IsOver)
        {
            return;
        }

        lock (_gate)
        {
            Interlocked.Increment(ref _sleepers);
            while (!awaited.IsOver && OpenJob(awaited) is null)
            {
                Monitor.Wait(_gate);
            }

            Interlocked.Decrement(ref _sleepers);
        }
    }

    private void WakeSleepers()
    {
        if (Volatile.Read(ref _sleepers) > 0)
        {
            lock (_gate)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }
}
