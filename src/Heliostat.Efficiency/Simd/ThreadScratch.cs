namespace Heliostat.Efficiency;

/// <summary>
/// Keeps a thread's kernels from one job to the next, since their buffers grow to a megabyte. The next collection ends that:
/// it frees those that are idle, and would leave the others no longer <see cref="Aligned"/>.
/// </summary>
internal static class ThreadScratch<TKey, TKernel>
    where TKey : notnull
    where TKernel : class
{
    [ThreadStatic]
    private static WeakReference<Shelf?>? _ofThisThread;

    /// <summary>Ask once for each job. Jobs within jobs may share a kernel, so it must carry nothing from one block to the next.</summary>
    public static TKernel For(TKey key, Func<TKey, TKernel> create)
    {
        WeakReference<Shelf?> kept = _ofThisThread ??= new(null);
        if (!kept.TryGetTarget(out Shelf? shelf) || shelf.Collections != GC.CollectionCount(0))
        {
            kept.SetTarget(shelf = new Shelf(GC.CollectionCount(0), []));
        }

        return shelf.Kernels.TryGetValue(key, out TKernel? kernel) ? kernel : shelf.Kernels[key] = Aligned.Copy(create(key));
    }

    private sealed record Shelf(int Collections, Dictionary<TKey, TKernel> Kernels);
}
