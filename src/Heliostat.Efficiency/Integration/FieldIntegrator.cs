using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Adds up a set of sun positions over a field, on several threads. Each block of heliostats goes through all the suns on
/// its own, so threads never wait for each other and memory does not grow with heliostats times suns. The blocks, and the
/// order in which they are summed, do not depend on the number of threads.
/// </summary>
internal sealed class FieldIntegrator(OpticalModel model, SunSet suns)
{
    /// <summary>Enough work to outweigh taking a block, and little enough to keep sixteen threads busy on a small field.</summary>
    private readonly int _blockSize = suns.IsDense ? 8 : 8 * Math.Max(1, 32 / Math.Max(1, suns.Suns.Length));

    private OpticalModel Model => model;

    private SunSet Suns => suns;

    /// <param name="field">The field.</param>
    /// <param name="litRegions">Unless null, receives each slot's lit region. Only for a single sun position.</param>
    /// <param name="progress">Told the share done.</param>
    /// <param name="cancellationToken">Stops the pass with an exception.</param>
    public PowerTally Integrate(AimedField field, LitRegion[]? litRegions, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        KindBlocks blocks = field.Blocks(_blockSize);
        var heliostats = new Paged<PowerChain>(field.Count);
        var blockTotals = new (PowerChain Power, Crowding Crowding)[blocks.Count];
        Crowding? knownCrowding = field.KnownCrowding?.Value;
        var atSun = new FixedSums(model.Kinds.Length * suns.Weights.Length, field.Count);
        ParallelBlocks.Run(blocks.Count, model.Options.Threads, CreateWorker, progress, cancellationToken);

        var kinds = new (int Count, PowerChain Power)[model.Kinds.Length];
        Crowding crowding = knownCrowding ?? default;
        for (int block = 0; block < blocks.Count; block++)
        {
            ref var kind = ref kinds[blocks.KindOf(block).Index];
            kind = (kind.Count + blocks.MembersOf(block).Length, kind.Power + blockTotals[block].Power);
            crowding += blockTotals[block].Crowding;
        }

        field.KnownCrowding = new(crowding);
        double[] powerAtSun = atSun.Totals();
        return new PowerTally(heliostats, field.KindsToKeep(), field.Grid.SlotOfIndex, Array.ConvertAll(model.Kinds, TotalOf), crowding);

        KindTotal TotalOf(Kind kind) =>
            new(kind, kinds[kind.Index].Count, kinds[kind.Index].Power, powerAtSun.AsSpan(kind.Index * suns.Weights.Length, suns.Weights.Length).ToArray());

        Action<int> CreateWorker()
        {
            var worker = new Worker(this, litRegions);
            FixedSums.Part ownSums = atSun.NewPart();
            return block =>
            {
                ReadOnlySpan<int> slots = blocks.MembersOf(block);
                Crowding crowded = default;
                foreach (int slot in worker.Integrate(field, blocks.KindOf(block), slots) && knownCrowding is null ? slots : [])
                {
                    crowded += Crowding.Around(field, slot);
                }

                PowerChain sum = default;
                for (int i = 0; i < slots.Length; i++)
                {
                    sum += heliostats[slots[i]] = worker.Powers[i];
                }

                blockTotals[block] = (sum, crowded);
                ownSums.Add(blocks.KindOf(block).Index * suns.Weights.Length, worker.PowerAtSun);
            };
        }
    }

    /// <summary>The intercepted power of some heliostats only, for a search that knows which ones a change has touched.</summary>
    /// <param name="field">The whole field, since all of it casts shadows.</param>
    /// <param name="wanted">By the field's own order.</param>
    /// <returns>By the field's own order; 0 where not wanted.</returns>
    public double[] IntegrateSome(AimedField field, Func<int, bool> wanted)
    {
        KindBlocks blocks = field.Blocks(_blockSize, wanted);
        double[] intercepted = new double[field.Count];
        ParallelBlocks.Run(blocks.Count, model.Options.Threads, CreateWorker, CancellationToken.None);
        return intercepted;

        Action<int> CreateWorker()
        {
            var worker = new Worker(this, null);
            return block =>
            {
                ReadOnlySpan<int> slots = blocks.MembersOf(block);
                worker.Integrate(field, blocks.KindOf(block), slots);
                for (int i = 0; i < slots.Length; i++)
                {
                    intercepted[field.Grid.IndexOfSlot[slots[i]]] = worker.Powers[i].Intercepted;
                }
            };
        }
    }

    private IBlockIntegrator CreateBlockIntegrator(Kind kind) => (model.Options.Engine, model.Options.VectorBits) switch
    {
        (ShadowEngine.Reference, _) => new ReferenceIntegrator(model, kind, suns),
        (_, 512) => CreateFast<Wide512>(kind),
        (_, 256) => CreateFast<Wide256>(kind),
        _ => CreateFast<Wide128>(kind),
    };

    private IBlockIntegrator CreateFast<T>(Kind kind)
        where T : unmanaged, IWide<T> =>
        suns.IsDense ? Aligned.Copy(new SunLaneIntegrator<T>(model, kind, suns)) : Aligned.Copy(new MirrorLaneIntegrator<T>(model, kind, suns));

    /// <summary>One thread's kernel for each kind, and the results of its last block.</summary>
    private sealed class Worker(FieldIntegrator owner, LitRegion[]? litRegions)
    {
        private readonly IBlockIntegrator?[] _integrators = new IBlockIntegrator?[owner.Model.Kinds.Length];

        public PowerChain[] Powers { get; } = new PowerChain[owner._blockSize];

        public double[] PowerAtSun { get; } = new double[owner.Suns.Weights.Length];

        public bool Integrate(AimedField field, Kind kind, ReadOnlySpan<int> slots) =>
            (_integrators[kind.Index] ??= owner.CreateBlockIntegrator(kind)).Integrate(field, slots, Powers, PowerAtSun, litRegions);
    }
}
