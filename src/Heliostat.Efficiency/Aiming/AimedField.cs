using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field made ready for any sun: indexed, aimed, and with each heliostat's attenuation. Arrays are by grid slot.</summary>
internal sealed class AimedField
{
    private const int BlockSize = 256;

    /// <summary>Below this many blocks, waking threads costs more than it saves.</summary>
    private const int BlocksPerThread = 2;

    public AimedField(OpticalModel model, ReadOnlyMemory<Position> positions, int threads)
    {
        Grid = new FieldGrid(positions.Span, model.Plant.Mirror);
        Mirrors = GC.AllocateUninitializedArray<AimedMirror>(Count);
        Transmittances = GC.AllocateUninitializedArray<double>(Count);
        int blocks = (Count + BlockSize - 1) / BlockSize;
        ParallelBlocks.Run(blocks, Math.Min(threads, blocks / BlocksPerThread), () => AimBlock, CancellationToken.None);

        void AimBlock(int block)
        {
            ReadOnlySpan<Position> all = positions.Span;
            for (int slot = block * BlockSize; slot < Math.Min(Count, (block + 1) * BlockSize); slot++)
            {
                Mirrors[slot] = model.Aimer.Aim(all[Grid.IndexOfSlot[slot]]);
                Transmittances[slot] = model.Transmittance(Mirrors[slot].SlantRange);
            }
        }
    }

    public FieldGrid Grid { get; }

    public int Count => Grid.Count;

    public AimedMirror[] Mirrors { get; }

    public double[] Transmittances { get; }
}
