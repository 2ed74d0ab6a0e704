using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>The neighbours that may shade, or block, the mirror in each lane. Reused from mirror to mirror.</summary>
internal sealed class NeighborList<T>
    where T : unmanaged, IWide<T>
{
    private NeighborWide<T>[] _items = Aligned.Array<NeighborWide<T>>(16);
    private double[] _rises = new double[16];
    private int[] _kept = new int[16];
    private int _count, _keptCount;

    public Span<NeighborWide<T>> Items => _items.AsSpan(0, _count);

    /// <summary>Those that count under the present sun.</summary>
    public Selection Kept => new(ref _items[0], _kept.AsSpan(0, _keptCount));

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
            item.Clearance = NeighborWide<T>.ClearanceOf(offset, touching);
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

            item.Clearance = NeighborWide<T>.ClearanceOf(item.Offset, own.Radius + T.Sqrt(item.HalfWidth * item.HalfWidth + item.HalfHeight * item.HalfHeight));
        }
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

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref struct Selection(ref NeighborWide<T> first, ReadOnlySpan<int> places) : IShaders<T>
    {
        private readonly ref NeighborWide<T> _first = ref first;

        public ReadOnlySpan<int> Keys { get; } = places;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vec3Wide<T> Offset(int key) => Unsafe.Add(ref _first, key).Offset;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vec3Wide<T> ToAim(int key) => Unsafe.Add(ref _first, key).ToAim;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T HalfWidth(int key) => Unsafe.Add(ref _first, key).HalfWidth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T HalfHeight(int key) => Unsafe.Add(ref _first, key).HalfHeight;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Clearance(int key) => Unsafe.Add(ref _first, key).Clearance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Slot(int key) => Unsafe.Add(ref _first, key).Slot;
    }
}
