using System.Runtime.ExceptionServices;

namespace Heliostat.Core;

/// <summary>
/// Hands numbered blocks of work to threads. Results stay the same at any thread count as long as the blocks do not
/// depend on it and each writes only its own outputs.
/// </summary>
internal static class ParallelBlocks
{
    /// <summary>Does two pieces of work that do not depend on each other, at once if there are threads for it.</summary>
    public static void Both(int threads, Action first, Action second) =>
        Run(2, threads, () => block => (block == 0 ? first : second)(), CancellationToken.None);

    /// <summary>Works through the numbers up to a count, in stretches from a start up to an end.</summary>
    public static void InStretches(int count, int length, int threads, Action<int, int> work) =>
        Run((count + length - 1) / length, threads, () => block => work(block * length, Math.Min(count, (block + 1) * length)), CancellationToken.None);

    /// <param name="blocks">How many there are.</param>
    /// <param name="threads">The most threads to use, the caller's included.</param>
    /// <param name="createWorker">Called once on each thread, so that what it returns can own scratch memory.</param>
    /// <param name="cancellationToken">Checked before each block.</param>
    public static void Run(int blocks, int threads, Func<Action<int>> createWorker, CancellationToken cancellationToken)
    {
        int next = -1;
        int workers = Math.Min(threads, blocks);
        if (workers <= 1)
        {
            Drain(out _);
            return;
        }

        // The lowest failing block is reported, unwrapped, so that an error too is the same at any thread count.
        var failures = new (int Block, ExceptionDispatchInfo? Error)[workers];
        Parallel.For(0, workers, worker =>
        {
            int block = -1;
            try
            {
                Drain(out block);
            }
            catch (Exception error)
            {
                failures[worker] = (block, ExceptionDispatchInfo.Capture(error));
                Volatile.Write(ref next, blocks);
            }
        });
        Array.Sort(failures, (a, b) => a.Block.CompareTo(b.Block));
        Array.Find(failures, failure => failure.Error is not null).Error?.Throw();

        void Drain(out int block)
        {
            Action<int>? worker = null;
            while ((block = Interlocked.Increment(ref next)) < blocks)
            {
                cancellationToken.ThrowIfCancellationRequested();
                (worker ??= createWorker())(block);
            }
        }
    }
}
