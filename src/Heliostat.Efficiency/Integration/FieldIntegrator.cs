namespace Heliostat.Efficiency;

/// <summary>
/// Adds up a set of sun positions over a field, on several threads. Each block of heliostats goes through all the suns on
/// its own, so threads never wait for each other and memory does not grow with heliostats times suns. The blocks, and the
/// order in which they are summed, do not depend on the number of threads.
/// </summary>
internal sealed class FieldIntegrator(OpticalModel model, EvaluationOptions options, SunSet suns)
{
    private const int Months = 12;

    private const int ProgressSteps = 100;

    /// <summary>Enough work to outweigh taking a block, and little enough to keep sixteen threads busy on a small field.</summary>
    private readonly int _blockSize = suns.IsDense ? 2 : 8 * Math.Max(1, 32 / Math.Max(1, suns.Suns.Length));

    /// <param name="field">The field.</param>
    /// <param name="litRegions">Unless null, receives each slot's lit region. Only for a single sun position.</param>
    /// <param name="progress">Told the share done.</param>
    /// <param name="cancellationToken">Stops the pass with an exception.</param>
    public PowerTally Integrate(AimedField field, LitRegion[]? litRegions, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int blocks = (field.Count + _blockSize - 1) / _blockSize, blocksPerReport = blocks / ProgressSteps + 1;
        PowerChain[] heliostats = GC.AllocateUninitializedArray<PowerChain>(field.Count);
        var blockTotals = new (PowerChain Power, Crowding Crowding)[blocks];
        double[] blockMonths = new double[blocks * Months];

        ParallelBlocks.Run(blocks, options.Threads, CreateWorker, cancellationToken);

        PowerChain total = default;
        Crowding crowding = default;
        double[] months = new double[Months];
        for (int block = 0; block < blocks; block++)
        {
            total += blockTotals[block].Power;
            crowding += blockTotals[block].Crowding;
            for (int month = 0; month < Months; month++)
            {
                months[month] += blockMonths[block * Months + month];
            }
        }

        progress?.Report(1);
        return new PowerTally(heliostats, total, months, crowding);

        Action<int> CreateWorker()
        {
            IBlockIntegrator integrator = CreateBlockIntegrator();
            int[] slots = new int[_blockSize];
            var powers = new PowerChain[_blockSize];
            double[] powerAtSun = new double[suns.Weights.Length];
            return block =>
            {
                int first = block * _blockSize, count = Math.Min(_blockSize, field.Count - first);
                Crowding crowded = default;
                for (int i = 0; i < count; i++)
                {
                    slots[i] = first + i;
                    crowded += Crowding.Around(field.Grid, first + i, model.Plant.Mirror);
                }

                integrator.Integrate(field, slots.AsSpan(0, count), powers, powerAtSun, litRegions is null ? [] : litRegions.AsSpan(first, count));
                PowerChain sum = default;
                for (int i = 0; i < count; i++)
                {
                    sum += heliostats[field.Grid.IndexOfSlot[first + i]] = powers[i];
                }

                blockTotals[block] = (sum, crowded);
                suns.SplitByMonth(powerAtSun, blockMonths.AsSpan(block * Months, Months));
                if (block % blocksPerReport == 0)
                {
                    progress?.Report((double)block / blocks);
                }
            };
        }
    }

    /// <summary>The intercepted power of some heliostats only, for a search that knows which ones a change has touched.</summary>
    /// <param name="field">The whole field, since all of it casts shadows.</param>
    /// <param name="wanted">By the field's own order.</param>
    /// <returns>By the field's own order; 0 where not wanted.</returns>
    public double[] IntegrateSome(AimedField field, Func<int, bool> wanted)
    {
        int[] slots = [.. Enumerable.Range(0, field.Count).Where(slot => wanted(field.Grid.IndexOfSlot[slot]))];
        double[] intercepted = new double[field.Count];
        ParallelBlocks.Run((slots.Length + _blockSize - 1) / _blockSize, options.Threads, CreateWorker, CancellationToken.None);
        return intercepted;

        Action<int> CreateWorker()
        {
            IBlockIntegrator integrator = CreateBlockIntegrator();
            var powers = new PowerChain[_blockSize];
            double[] powerAtSun = new double[suns.Weights.Length];
            return block =>
            {
                ReadOnlySpan<int> some = slots.AsSpan(block * _blockSize, Math.Min(_blockSize, slots.Length - block * _blockSize));
                integrator.Integrate(field, some, powers, powerAtSun, []);
                for (int i = 0; i < some.Length; i++)
                {
                    intercepted[field.Grid.IndexOfSlot[some[i]]] = powers[i].Intercepted;
                }
            };
        }
    }

    private IBlockIntegrator CreateBlockIntegrator() => (options.Engine, options.VectorBits) switch
    {
        (ShadowEngine.Reference, _) => new ReferenceIntegrator(model, suns),
        (_, 512) => CreateFast<Wide512>(),
        (_, 256) => CreateFast<Wide256>(),
        _ => CreateFast<Wide128>(),
    };

    private IBlockIntegrator CreateFast<T>()
        where T : unmanaged, IWide<T> =>
        suns.IsDense ? new SunLaneIntegrator<T>(model, suns) : new MirrorLaneIntegrator<T>(model, suns);
}
