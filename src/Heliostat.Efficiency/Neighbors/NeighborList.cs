using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A neighbour of the mirror in each lane.</summary>
internal struct NeighborWide<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>From the mirror's centre to the neighbour's.</summary>
    public Vec3Wide<T> Offset;

    public Vec3Wide<T> ToAim;

    public T HalfWidth;

    public T HalfHeight;

    /// <summary>The offset's squared length less the square of the two radii together. Infinite in a lane without a neighbour.</summary>
    public T Clearance;

    /// <summary>The neighbour's slot in the grid, as <see cref="Wide.Index"/> reads it. The lane is negative for a blocker.</summary>
    public T Slot;
}

/// <summary>The neighbours that may shade, or block, the mirror in each lane. Reused from mirror to mirror.</summary>
internal sealed class NeighborList<T>
    where T : unmanaged, IWide<T>
{
    private NeighborWide<T>[] _items = Aligned.Array<NeighborWide<T>>(16);
    private double[] _rises = new double[16];
    private int[] _kept = new int[16];
    private int _count, _keptCount;

    public ReadOnlySpan<NeighborWide<T>> Items => _items.AsSpan(0, _count);

    /// <summary>The places of those shaders that count under the present sun.</summary>
    public ReadOnlySpan<int> Kept => _kept.AsSpan(0, _keptCount);

    /// <summary>Whether the bounding sphere of some blocker overlaps its mirror's, enough for <see cref="Crowding"/> to take a look.</summary>
    public bool IsCrowded { get; private set; }

    /// <summary>Gives each lane its own neighbours, from <see cref="NeighborSearch{T}.NearestFirst"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(AimedField field, Kind kind, in Vec3Wide<T> centers, ReadOnlySpan<T> found)
    {
        Reserve(found.Length);
        Gather(field, kind, centers, found);
        if (field.HasSeveralDesigns)
        {
            SetSizes(field, kind);
        }
    }

    /// <summary>Gives every lane the neighbours that were found in one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetAllLanes(AimedField field, int slot, ReadOnlySpan<T> found, int lane)
    {
        Reserve(found.Length);
        Vec3 center = field.Mirrors[slot].Center;
        double radius = field.KindOf(slot).Radius;
        for (int i = 0; i < found.Length; i++)
        {
            int other = Wide.Index(found[i], lane);
            ref readonly AimedMirror neighbor = ref field.Mirrors[other];
            Vec3 offset = neighbor.Center - center;
            Kind kind = field.KindOf(other);
            double squared = offset.Dot(offset), touching = radius + kind.Radius;
            ref NeighborWide<T> item = ref _items[i];
            (item.Offset.X, item.Offset.Y, item.Offset.Z) = (offset.X, offset.Y, offset.Z);
            (item.ToAim.X, item.ToAim.Y, item.ToAim.Z) = (neighbor.ToAim.X, neighbor.ToAim.Y, neighbor.ToAim.Z);
            (item.HalfWidth, item.HalfHeight, item.Slot) = (kind.HalfWidth, kind.HalfHeight, Wide.Read(found[i], lane));
            item.Clearance = squared > 0 ? squared - touching * touching : double.PositiveInfinity;
        }
    }

    /// <summary>Marks them as blockers. One beyond the aim point meets only light that has already missed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MakeBlockers(in AimedMirrorWide<T> mirrors)
    {
        T crowded = T.Zero;
        foreach (ref NeighborWide<T> item in _items.AsSpan(0, _count))
        {
            // The clearance of a second heliostat on the same spot is infinite too.
            T clearance = item.Clearance, touchingSquared = item.Offset.Dot(item.Offset) - clearance;
            T overlaps = clearance * T.Abs(clearance) < touchingSquared * -(Crowding.SlackMeters * Crowding.SlackMeters);
            crowded |= (overlaps | (clearance >= double.PositiveInfinity)) & (item.Slot < NeighborSearch<T>.Nobody);
            item.Clearance = T.SelectIfLess(item.Offset.Dot(mirrors.ToAim), mirrors.SlantRange, clearance, double.PositiveInfinity);
            item.Slot = (item.Slot & BitConverter.Int64BitsToDouble(uint.MaxValue)) | -1.0;
        }

        IsCrowded = Wide.Any(crowded);
    }

    /// <summary>Notes for <see cref="CountForRise"/> how high a sun each of them, or a later one, can hide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureRises()
    {
        _rises = _count < _rises.Length ? _rises : new double[2 * _count];
        _rises[_count] = 0;
        T highest = T.Zero;
        for (int index = _count - 1; index >= 0; index--)
        {
            // The sine of a sum of two angles is at most the sum of their sines.
            ref readonly NeighborWide<T> item = ref _items[index];
            T squared = T.Max(item.Offset.Dot(item.Offset), double.Epsilon), touching = T.Sqrt(T.Max(squared - item.Clearance, T.Zero));
            highest = T.Max(highest, (touching + T.Max(item.Offset.Z, T.Zero)) / T.Sqrt(squared));
            _rises[index] = Wide.Greatest(highest);
        }
    }

    /// <summary>No later one can hide a sun of this height. Follows <see cref="MeasureRises"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountForRise(double rise)
    {
        int count = 0;
        while (_rises[count] > rise)
        {
            count++;
        }

        return count;
    }

    /// <summary>Keeps those among the first few whose bounding sphere meets the mirror's when that is swept towards the sun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepNear(in Vec3Wide<T> toSun, int among)
    {
        Vec3Wide<T> direction = toSun;
        ref NeighborWide<T> item = ref _items[0];
        ref int kept = ref _kept[0];
        int count = 0;
        for (int index = 0; index < among; index++, item = ref Unsafe.Add(ref item, 1))
        {
            T along = T.Max(item.Offset.Dot(direction), T.Zero);
            Unsafe.Add(ref kept, count) = index;
            count += T.AnyLess(item.Clearance, along * along) ? 1 : 0;
        }

        _keptCount = count;
    }

    /// <summary>Keeps those that have one bit set in their flags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(ReadOnlySpan<uint> flags, int bit)
    {
        int[] kept = _kept;
        int count = 0;
        for (int index = 0; index < flags.Length; index++)
        {
            kept[count] = index;
            count += (int)(flags[index] >> bit) & 1;
        }

        _keptCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepAll()
    {
        Span<int> kept = _kept.AsSpan(0, _keptCount = _count);
        for (int index = 0; index < kept.Length; index++)
        {
            kept[index] = index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(AimedField field, Kind kind, in Vec3Wide<T> centers, ReadOnlySpan<T> found)
    {
        T halfWidth = kind.HalfWidth, halfHeight = kind.HalfHeight, touching = 2 * kind.Radius;
        ref NeighborWide<T> item = ref _items[0];
        foreach (ref readonly T slots in found)
        {
            var (x, y) = field.Gather(slots, AimedMirror.CenterAt);
            var (z, aimX) = field.Gather(slots, AimedMirror.CenterAt + 2);
            var (aimY, aimZ) = field.Gather(slots, AimedMirror.CenterAt + 4);
            var offset = new Vec3Wide<T>(x - centers.X, y - centers.Y, z - centers.Z);
            item.Offset = offset;
            item.ToAim = new(aimX, aimY, aimZ);
            item.HalfWidth = halfWidth;
            item.HalfHeight = halfHeight;
            item.Slot = slots;
            item.Clearance = ClearanceOf(offset, touching);
            item = ref Unsafe.Add(ref item, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SetSizes(AimedField field, Kind own)
    {
        foreach (ref NeighborWide<T> item in _items.AsSpan(0, _count))
        {
            for (int lane = 0; lane < T.Lanes; lane++)
            {
                Kind kind = field.KindOf(Wide.Index(item.Slot, lane));
                (Wide.Lane(ref item.HalfWidth, lane), Wide.Lane(ref item.HalfHeight, lane)) = (kind.HalfWidth, kind.HalfHeight);
            }

            item.Clearance = ClearanceOf(item.Offset, own.Radius + T.Sqrt(item.HalfWidth * item.HalfWidth + item.HalfHeight * item.HalfHeight));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ClearanceOf(in Vec3Wide<T> offset, T touching)
    {
        T squared = offset.Dot(offset);
        return T.SelectIfLess(T.Zero, squared, squared - touching * touching, double.PositiveInfinity);
    }

    /// <summary>It keeps one to spare, which a loop may step onto.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        _count = count;
        if (count >= _items.Length)
        {
            (_items, _kept) = (Aligned.Array<NeighborWide<T>>(2 * count), new int[2 * count]);
        }
    }
}
