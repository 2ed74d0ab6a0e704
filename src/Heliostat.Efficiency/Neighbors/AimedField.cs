using System.Buffers;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field made ready for any sun: indexed, aimed, and with each heliostat's attenuation. Arrays are by grid slot.</summary>
internal sealed class AimedField
{
    private const int BlockSize = 256;

    /// <summary>Below this many blocks, waking threads costs more than it saves.</summary>
    private const int BlocksPerThread = 2;

    private readonly Kind[] _kinds;
    private readonly int[] _kindOfSlot;
    private readonly bool[]? _defocused;

    /// <param name="aimer">Knows the plant.</param>
    /// <param name="field">The heliostats.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="grid">The index of the same heliostats under other aims, or null.</param>
    /// <param name="spare">An array that nobody reads any more, or null. It is overwritten if its length suits.</param>
    public AimedField(Aimer aimer, Field field, int threads, FieldGrid? grid = null, AimedMirror[]? spare = null)
    {
        _kinds = aimer.Kinds;
        Grid = grid ?? IndexOf(aimer, field);
        Mirrors = spare?.Length == Count ? spare : GC.AllocateUninitializedArray<AimedMirror>(Count);
        Transmittances = GC.AllocateUninitializedArray<double>(Count);
        _kindOfSlot = new int[Count];
        _defocused = field.Defocused is { } flags ? Array.ConvertAll(Grid.IndexOfSlot, index => flags[index]) : null;
        int blocks = (Count + BlockSize - 1) / BlockSize;
        ParallelBlocks.Run(blocks, Math.Min(threads, blocks / BlocksPerThread), () => AimBlock, CancellationToken.None);

        void AimBlock(int block)
        {
            for (int slot = block * BlockSize; slot < Math.Min(Count, (block + 1) * BlockSize); slot++)
            {
                int index = Grid.IndexOfSlot[slot];
                Kind kind = aimer.KindOf(field, index);
                _kindOfSlot[slot] = kind.Index;
                Mirrors[slot] = aimer.Aim(field[index], kind, field.AimPoints?[index]);
                Transmittances[slot] = aimer.Transmittance(Mirrors[slot]);
            }
        }
    }

    public FieldGrid Grid { get; }

    public int Count => Grid.Count;

    public AimedMirror[] Mirrors { get; }

    public double[] Transmittances { get; }

    public Kind KindOf(int slot) => _kinds[_kindOfSlot[slot]];

    /// <summary>0 for a defocused heliostat, and otherwise 1.</summary>
    public double OnTarget(int slot) => _defocused?[slot] == true ? 0 : 1;

    /// <summary>The slots, or those of the wanted heliostats only, in blocks of one kind each.</summary>
    public KindBlocks Blocks(int blockSize, Func<int, bool>? wanted = null) => new(_kinds, _kindOfSlot, blockSize, wanted is null ? null : slot => wanted(Grid.IndexOfSlot[slot]));

    /// <summary>Searches reach as far as the largest design needs.</summary>
    private static FieldGrid IndexOf(Aimer aimer, Field field)
    {
        Overcrowding.Refuse(aimer.Plant, field);
        Vec3[] centers = ArrayPool<Vec3>.Shared.Rent(field.Count);
        for (int index = 0; index < field.Count; index++)
        {
            centers[index] = aimer.KindOf(field, index).Mirror.CenterAt(field[index]);
        }

        var grid = new FieldGrid(centers.AsSpan(0, field.Count), aimer.Designs.Max(design => design.DiagonalMeters), aimer.Designs.Max(design => design.HeightMeters));
        ArrayPool<Vec3>.Shared.Return(centers);
        return grid;
    }
}
