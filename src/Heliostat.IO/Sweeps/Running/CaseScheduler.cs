using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Heliostat.IO;

/// <summary>A case's hold on some of the threads.</summary>
/// <param name="Threads">How many.</param>
/// <param name="Release">Passes them on, once all that is left is to wait for the disk.</param>
internal sealed record Turn(int Threads, Action Release);

/// <summary>Shares one machine's threads among cases: small ones run side by side, and a large one takes several.</summary>
/// <param name="threads">The most in use at one time.</param>
/// <param name="memoryLoad">The share of the memory that is in use.</param>
internal sealed class CaseScheduler(int threads, Func<double> memoryLoad)
{
    /// <summary>Fewer would leave a thread waiting for the others. It also bounds the heliostats in memory, but for a case that runs alone.</summary>
    private const int HeliostatsPerThread = 1000;

    private const double MaxMemoryLoad = 0.6;

    private readonly object _gate = new();
    private readonly Queue<OpenCase> _waiting = [];
    private readonly ConcurrentQueue<OpenCase> _starved = [];
    private int _busyThreads;
    private int _running;
    private Exception? _fault;

    /// <summary>Of what this process may use, which in a container or a Slurm job is less than the machine has.</summary>
    public static double ProcessMemoryLoad() => (double)GC.GetTotalMemory(forceFullCollection: false) / GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="cases">What to run.</param>
    /// <param name="run">Runs a case in its turn, and returns its failure if that may pass. If it throws, no further case starts.</param>
    /// <param name="cancellationToken">No further case starts.</param>
    public void Run(IEnumerable<OpenCase> cases, Func<OpenCase, Turn, Exception?> run, CancellationToken cancellationToken)
    {
        // Largest first, so that the end is not one long case on one thread.
        cases.OrderByDescending(one => one.Heliostats / HeliostatsPerThread).ToList().ForEach(_waiting.Enqueue);

        // Twice as many as may compute, since the others are saving.
        Thread[] workers = [.. Enumerable.Range(0, Math.Min(2 * threads, _waiting.Count)).Select(_ => new Thread(() => Work(run, cancellationToken)))];
        Array.ForEach(workers, worker => worker.Start());
        Array.ForEach(workers, worker => worker.Join());
        if (_fault is not null)
        {
            ExceptionDispatchInfo.Throw(_fault);
        }

        // Alone, a case may have the memory that it lacked beside others.
        foreach (OpenCase one in _starved.TakeWhile(_ => Math.Min(threads, workers.Length) > 1 && !cancellationToken.IsCancellationRequested))
        {
            run(one, new Turn(threads, () => { }));
        }
    }

    private void Work(Func<OpenCase, Turn, Exception?> run, CancellationToken cancellationToken)
    {
        while (Take(cancellationToken) is var (one, share))
        {
            bool isReleased = false;
            try
            {
                if (run(one, new Turn(share, Release)) is OutOfMemoryException)
                {
                    _starved.Enqueue(one);
                }
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref _fault, thrown, null);
            }

            Release();

            void Release()
            {
                lock (_gate)
                {
                    (_busyThreads, _running) = isReleased ? (_busyThreads, _running) : (_busyThreads - share, _running - 1);
                    isReleased = true;
                    Monitor.PulseAll(_gate);
                }
            }
        }
    }

    private (OpenCase Case, int Threads)? Take(CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            while (_fault is null && !cancellationToken.IsCancellationRequested && _waiting.TryPeek(out OpenCase next))
            {
                int free = threads - _busyThreads;
                int wanted = Math.Clamp(next.Heliostats / HeliostatsPerThread, 1, threads);
                bool isMemoryShort = _running > 0 && memoryLoad() * (_running + 1) / _running > MaxMemoryLoad;
                if (2 * free >= wanted && !isMemoryShort)
                {
                    // The last cases divide the threads that would otherwise idle.
                    int share = Math.Min(free, Math.Max(wanted, free / _waiting.Count));
                    (_busyThreads, _running) = (_busyThreads + share, _running + 1);
                    return (_waiting.Dequeue(), share);
                }

                Monitor.Wait(_gate);
            }

            return null;
        }
    }
}
