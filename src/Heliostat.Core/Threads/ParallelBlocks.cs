namespace Heliostat.Core;

/// <summary>
/// Hands numbered blocks of work to threads. Results stay the same at any thread count as long as the blocks do not
/// depend on it and each writes only its own outputs.
/// </summary>
internal static class ParallelBlocks
{
    private const int ProgressSteps = 100;

    /// <summary>Does two pieces of work that do not depend on each other, at once if there are threads for it.</summary>
    public static void Both(int threads, Action first, Action second) =>
        Run(2, threads, () => block => (block == 0 ? first : second)(), CancellationToken.None);

    /// <summary>Works through the numbers up to a count, in stretches from a start up to an end.</summary>
    public static void InStretches(int count, int length, int threads, Action<int, int> work) =>
        Run((count + length - 1) / length, threads, () => block => work(block * length, Math.Min(count, (block + 1) * length)), CancellationToken.None);

    /// <summary>An array of a function's value at each index.</summary>
    public static T[] Fill<T>(int count, int length, int threads, Func<int, T> valueAt)
    {
        T[] values = GC.AllocateUninitializedArray<T>(count);
        InStretches(count, length, threads, (start, end) =>
        {
            for (int index = start; index < end; index++)
            {
                values[index] = valueAt(index);
            }
        });
        return values;
    }

    /// <summary>The same as the other overload, and tells the share done from any thread.</summary>
    public static void Run(int blocks, int threads, Func<Action<int>> createWorker, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int done = 0, blocksPerReport = blocks / ProgressSteps + 1;
        Run(blocks, threads, progress is null ? createWorker : () => createWorker() + Report, cancellationToken);
        progress?.Report(1);

        void Report(int block)
        {
            if (Interlocked.Increment(ref done) - 1 is var before && before % blocksPerReport == 0)
            {
                progress.Report((double)before / blocks);
            }
        }
    }

    /// <param name="blocks">How many there are.</param>
    /// <param name="threads">The most threads to use, the caller's included.</param>
    /// <param name="createWorker">Called once on each thread, so that what it returns can own scratch memory.</param>
    /// <param name="cancellationToken">Checked before each block.</param>
    public static void Run(int blocks, int threads, Func<Action<int>> createWorker, CancellationToken cancellationToken)
    {
        if (Math.Min(threads, blocks) is > 1 and int seats)
        {
            Crew.OfThisThread.Run(new SharedJob(blocks, seats, createWorker, cancellationToken));
            return;
        }

        Action<int>? worker = null;
        for (int block = 0; block < blocks; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (worker ??= createWorker())(block);
        }
    }
}
