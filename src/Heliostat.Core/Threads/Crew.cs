namespace Heliostat.Core;

/// <summary>The threads of the pool that help one thread. They stay for a moment after a job, since the next often follows at once.</summary>
internal sealed class Crew : IThreadPoolWorkItem
{
    [ThreadStatic]
    private static Crew? _ofThisThread;

    private SharedJob? _job;

    /// <summary>Those that are at work, waiting for work, or queued.</summary>
    private int _helpers;

    public static Crew OfThisThread => _ofThisThread ??= new Crew();

    /// <summary>Returns when the job is done, even if no helper has come.</summary>
    public void Run(SharedJob job)
    {
        SharedJob? outer = Interlocked.Exchange(ref _job, job);
        for (int missing = job.Seats - 1 - Volatile.Read(ref _helpers); missing > 0; missing--)
        {
            Interlocked.Increment(ref _helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        try
        {
            job.Complete();
        }
        finally
        {
            Volatile.Write(ref _job, outer);
        }
    }

    void IThreadPoolWorkItem.Execute()
    {
        SharedJob? seen = null;
        while (true)
        {
            for (var patience = new Patience(); patience.Spin();)
            {
                if (Volatile.Read(ref _job) is { } job && job != seen && (seen = job).Help())
                {
                    patience = new Patience();
                }
            }

            // A job that came just now has counted on this helper.
            Interlocked.Decrement(ref _helpers);
            if (Volatile.Read(ref _job) is not { } late || late == seen)
            {
                return;
            }

            Interlocked.Increment(ref _helpers);
        }
    }
}
