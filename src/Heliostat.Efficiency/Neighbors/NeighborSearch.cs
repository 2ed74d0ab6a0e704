using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>Finds the heliostats that a beam from one mirror can touch. One for each thread.</summary>
internal sealed class NeighborSearch<T>
    where T : unmanaged, IWide<T>
{
    private const int Stride = Compaction.Width;

    /// <summary>Fewer neighbours hide too little of each other to pay for sorting.</summary>
    private const int LeastSorted = 12;

    private int[] _slots = new int[64];
    private double[] _distances = new double[64];

    /// <summary>Their slots, nearest first if there are many, valid until the next search. It may hold too many, never too few.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<int> Find(FieldGrid grid, int slot, in Beam beam)
    {
        double x = grid.X[slot], y = grid.Y[slot], z = grid.Z[slot];
        double reach = grid.Skyline.Reach(x, y, z, beam.LengthPerRise);
        double margin = grid.Diagonal + reach * beam.Spread;
        double runX = reach * beam.Axis.X, runY = reach * beam.Axis.Y;

        // Seen from above, the beam is a corridor. Each row holds a stretch of it, as wide as the last and shifted sideways.
        GridAxis rows = grid.Rows;
        int row = rows.CellOf(y + double.MinNative(runY, 0) - margin), lastRow = rows.CellOf(y + double.MaxNative(runY, 0) + margin);
        double west = x + double.MinNative(runX, 0) - margin, east = x + double.MaxNative(runX, 0) + margin;
        bool crossesRows = Math.Abs(runY) > margin;
        double slope = crossesRows ? beam.EastPerNorth : 0, shift = slope * rows.CellSize;
        double middle = x + slope * (rows.Start + (row + 0.5) * rows.CellSize - y);
        double halfWidth = crossesRows ? Math.Abs(shift) / 2 + margin * beam.LengthPerNorth : east - west;

        var cone = new Cone(x, y, z, beam, grid.Diagonal, margin);
        int count = 0;
        for (; row <= lastRow; row++, middle += shift)
        {
            var (start, end) = rows.IsOuter(row)
                ? grid.Run(row, west, east)
                : grid.Run(row, double.MaxNative(west, middle - halfWidth), double.MinNative(east, middle + halfWidth));
            if (count + end - start + Stride > _slots.Length)
            {
                Grow(count + end - start + Stride);
            }

            // What is found is too irregular to branch on, so a stride is tested and stored whether or not it is needed.
            do
            {
                uint found = 0;
                for (int lane = 0; lane < Stride; lane += T.Lanes)
                {
                    found |= T.Bits(cone.Touches(grid, start + lane)) << lane;
                }

                count += Compaction.Store(found & ((1u << Math.Min(end - start, Stride)) - 1), start, _slots.AsSpan(count));
            }
            while ((start += Stride) < end);
        }

        if (count >= LeastSorted)
        {
            SortByDistance(grid, x, y, count, foundFarthestFirst: crossesRows ? runY < 0 : runX < 0);
        }

        return _slots.AsSpan(0, count);
    }

    /// <summary>Those that may block a mirror's beam. One beyond the aim point meets only light that has already missed.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<int> FindBlockers(AimedField field, int slot)
    {
        ref readonly AimedMirror mirror = ref field.Mirrors[slot];
        int count = 0;
        foreach (int neighbor in Find(field.Grid, slot, Beam.Along(mirror.ToAim)))
        {
            _slots[count] = neighbor;
            count += (field.Mirrors[neighbor].Center - mirror.Center).Dot(mirror.ToAim) < mirror.SlantRange ? 1 : 0;
        }

        return _slots.AsSpan(0, count);
    }

    private void Grow(int count)
    {
        Array.Resize(ref _slots, 2 * count);
        _distances = new double[2 * count];
    }

    /// <summary>
    /// The nearest cast the largest shadows, so taking them first lets the kernel drop hidden edges early. The scan finds
    /// them roughly in order or in reverse, which suits an insertion sort.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SortByDistance(FieldGrid grid, double x, double y, int count, bool foundFarthestFirst)
    {
        Span<int> slots = _slots.AsSpan(0, count);
        Span<double> distances = _distances.AsSpan(0, count);
        if (foundFarthestFirst)
        {
            slots.Reverse();
        }

        for (int i = 0; i < slots.Length; i++)
        {
            int slot = slots[i], place = i;
            double east = grid.X[slot] - x, north = grid.Y[slot] - y, distance = east * east + north * north;
            for (; place > 0 && distances[place - 1] > distance; place--)
            {
                distances[place] = distances[place - 1];
                slots[place] = slots[place - 1];
            }

            distances[place] = distance;
            slots[place] = slot;
        }
    }

    /// <summary>Holds the centre of every neighbour whose bounding sphere meets the mirror's, swept along the beam, but not its own.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Cone(double x, double y, double z, in Beam beam, double diagonal, double widest)
    {
        private readonly Vec3Wide<T> _apex = new(x, y, z);
        private readonly Vec3Wide<T> _axis = Vec3Wide<T>.Broadcast(beam.Axis);
        private readonly T _radius = diagonal * beam.Widening;
        private readonly T _widest = widest;
        private readonly T _growth = beam.Spread * beam.Widening;

        [MethodImpl(AggressiveInlining)]
        public T Touches(FieldGrid grid, int firstSlot)
        {
            Vec3Wide<T> offset = new Vec3Wide<T>(Load(grid.X, firstSlot), Load(grid.Y, firstSlot), Load(grid.Z, firstSlot)) - _apex;
            T along = T.Max(offset.Dot(_axis), T.Zero), radius = T.Min(T.MultiplyAdd(_growth, along, _radius), _widest);
            T squared = offset.Dot(offset);
            return (squared < T.MultiplyAdd(along, along, radius * radius)) & (squared > T.Zero);
        }

        [MethodImpl(AggressiveInlining)]
        private static T Load(double[] coordinates, int slot) => T.Load(in Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(coordinates), slot));
    }
}
