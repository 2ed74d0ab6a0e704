using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    /// <param name="spare">A field that nobody reads any more, or null. Its arrays are overwritten if their length suits.</param>
    public AimedField(Aimer aimer, Field field, int threads, FieldGrid? grid = null, AimedField? spare = null)
    {
        (_kinds, HasSeveralDesigns) = (aimer.Kinds, aimer.Designs.Length > 1);
        Grid = grid ?? IndexOf(aimer, field);
        (Mirrors, Transmittances, _kindOfSlot) = spare?.Count == Count
            ? (spare.Mirrors, spare.Transmittances, spare._kindOfSlot)
            : (GC.AllocateUninitializedArray<AimedMirror>(Count), GC.AllocateUninitializedArray<double>(Count), new int[Count]);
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

    public bool HasSeveralDesigns { get; }

    /// <summary>Null until the field is evaluated again. Then kernels leave here what their search for blockers found, by a bundle's first slot.</summary>
    public Array?[]? KnownBlockers { get; private set; }

    /// <summary>Set by the first pass over the whole field.</summary>
    public StrongBox<Crowding>? KnownCrowding { get; set; }

    public void ExpectMoreSuns() => KnownBlockers ??= new Array?[Count];

    public Kind KindOf(int slot) => _kinds[_kindOfSlot[slot]];

    /// <summary>The same for a result, which outlives this field and its memory.</summary>
    public Func<int, Kind> KindsToKeep()
    {
        Kind[] kinds = _kinds;
        int[]? kindOfSlot = kinds.Length > 1 ? [.. _kindOfSlot] : null;
        return slot => kinds[kindOfSlot?[slot] ?? 0];
    }

    /// <summary>Moves a mirror and turns it to its old aim point. The index stays as it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(int slot, Vec3 center) => Mirrors[slot] = (Mirrors[slot] with { Center = center }).TurnedTo(Mirrors[slot].AimPoint);

    /// <summary>Two consecutive numbers of the mirror in each of these slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T First, T Second) Gather<T>(in T slots, int at)
        where T : unmanaged, IWide<T> =>
        T.GatherPairs(in Unsafe.Add(ref Unsafe.As<AimedMirror, double>(ref MemoryMarshal.GetArrayDataReference(Mirrors)), at), AimedMirror.Doubles, slots);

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
