using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Puts a heliostat, with its own neighbours, in each lane of a kernel. One for each thread.</summary>
internal sealed class MirrorBundle<T>(OpticalModel model, Kind kind, bool withMoments)
    where T : unmanaged, IWide<T>
{
    /// <summary>Suns above about 20° are shaded by near neighbours only, so one search can serve them all.</summary>
    private const double HighRise = 0.34;

    /// <summary>With fewer suns, or with more neighbours (as on steep ground), a search for each sun is quicker.</summary>
    private const int LeastSunsToShare = 6, MostNeighborsToShare = 32;

    private readonly NeighborList<T> _underHighSun = new();
    private readonly NeighborList<T> _underThisSun = new();
    private bool _sharesHighSky;
    private AimedMirrorWide<T> _mirrors;
    private T _slots;
    private T _transmittance;
    private T _onTarget;

    public MirrorKernel<T> Kernel { get; } = Aligned.Copy(new MirrorKernel<T>(model, kind, withMoments));

    /// <summary>It starts from the mirrors of the last <see cref="Load"/>.</summary>
    public NeighborSearch<T> Search { get; } = Aligned.Copy(new NeighborSearch<T>());

    /// <summary>0 in the lanes that a short bundle leaves over, so that they add no power.</summary>
    public T Transmittance => _transmittance;

    /// <summary>0 in the lanes of defocused heliostats, and otherwise 1.</summary>
    public T OnTarget => _onTarget;

    /// <inheritdoc cref="ThreadScratch{TKey, TKernel}.For" />
    public static MirrorBundle<T> OfThisThread(OpticalModel model, Kind kind, bool withMoments) =>
        ThreadScratch<(OpticalModel Model, int Kind, bool WithMoments), MirrorBundle<T>>.For((model, kind.Index, withMoments), static key => new(key.Model, key.Model.Kinds[key.Kind], key.WithMoments));

    /// <summary>Takes up to a vector of heliostats. The last fills the lanes that are left over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AimedField field, ReadOnlySpan<int> slots, int sunCount)
    {
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            int slot = Wide.IndexLane(ref _slots, lane) = slots[Math.Min(lane, slots.Length - 1)];
            Wide.Lane(ref _transmittance, lane) = lane < slots.Length ? field.Transmittances[slot] : 0;
            Wide.Lane(ref _onTarget, lane) = field.OnTarget(slot);
        }

        GatherMirrors(field);
        Kernel.Aim(_mirrors);
        Search.From(_slots, _mirrors.Center);
        Kernel.Blockers.Set(field, _mirrors, FindBlockers(field, slots[0]));
        int high = sunCount >= LeastSunsToShare ? Search.Find(field.Grid, new(T.Zero, T.Zero, 1.0), Math.Sqrt(2 - 2 * HighRise), HighRise) : int.MaxValue;
        _sharesHighSky = high <= MostNeighborsToShare;
        if (_sharesHighSky)
        {
            Fill(_underHighSun, field, high);
            _underHighSun.MeasureRises();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NeighborList<T>.Selection FindShaders(AimedField field, Vec3 toSun)
    {
        if (_sharesHighSky && toSun.Z >= HighRise)
        {
            _underHighSun.KeepNear(Vec3Wide<T>.Broadcast(toSun), _underHighSun.CountForRise(toSun.Z));
            return _underHighSun.Kept;
        }

        Fill(_underThisSun, field, Search.Find(field.Grid, Vec3Wide<T>.Broadcast(toSun), T.Zero, toSun.Z));
        _underThisSun.KeepAll();
        return _underThisSun.Kept;
    }

    /// <summary>They do not depend on the sun. A known list starts with the slots that it is for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<T> FindBlockers(AimedField field, int firstSlot)
    {
        Array?[]? lists = field.KnownBlockers;
        if (lists?[firstSlot] is T[] known && MemoryMarshal.AsBytes(known.AsSpan(0, 1)).SequenceEqual(MemoryMarshal.AsBytes(new Span<T>(ref _slots))))
        {
            return known.AsSpan(1);
        }

        ReadOnlySpan<T> found = Search.NearestFirst(field, Search.Find(field.Grid, _mirrors.ToAim, T.Zero, _mirrors.ToAim.Z));
        if (lists is not null && found.Length <= MostNeighborsToShare)
        {
            Volatile.Write(ref lists[firstSlot], (T[])[_slots, .. found]);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill(NeighborList<T> list, AimedField field, int most) => list.Set(field, kind, _mirrors.Center, Search.NearestFirst(field, most));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void GatherMirrors(AimedField field)
    {
        Span<T> numbers = MemoryMarshal.Cast<AimedMirrorWide<T>, T>(new Span<AimedMirrorWide<T>>(ref _mirrors));
        for (int at = 0; at < (kind.IsFaceted ? AimedMirror.Doubles : AimedMirror.CantedForAt); at += 2)
        {
            int first = Math.Min(at, AimedMirror.Doubles - 2);
            (numbers[first], numbers[first + 1]) = field.Gather(_slots, first);
        }
    }
}
