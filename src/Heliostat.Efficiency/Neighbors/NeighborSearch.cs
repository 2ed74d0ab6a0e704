using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// Finds the heliostats that a beam from a mirror can touch, for another mirror or beam in each lane. What is found is too
/// irregular to branch on, so all lanes take the same steps, whether or not they need them. One for each thread.
/// </summary>
internal sealed class NeighborSearch<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Stands for the squared distance in a lane that has run out of neighbours.</summary>
    public const double Nobody = 1e300;

    private const int Stride = Compaction.Width;

    /// <summary>The order of those farther off does not matter, since the nearest hide them.</summary>
    private const int MostSorted = 24;

    private readonly int[] _counts = new int[T.Lanes];

    /// <summary>The slots that each lane has found, <see cref="_room"/> apart.</summary>
    private int[] _found = new int[64 * T.Lanes];
    private int _room = 64;
    private T[] _nearestFirst = new T[64];

    private Cone _cone;
    private T _slots;

    /// <summary>As indices: the stretch of a row that each lane has yet to scan, and how much of it comes next.</summary>
    private T _next;
    private T _end;
    private T _taken;

    /// <summary>How many neighbours a lane has. There may be too many, never too few.</summary>
    public int CountOf(int lane) => WithoutItself(_counts[lane]);

    /// <summary>Takes the mirrors whose beams follow, with their slots as <see cref="Wide.Index"/> reads them.</summary>
    [MethodImpl(AggressiveInlining)]
    public void From(in T slots, in Vec3Wide<T> centers) => (_slots, _cone.Apex) = (slots, centers);

    /// <summary>Searches along a <see cref="Beam"/> in each lane, and returns the most that one has found, itself included.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Find(FieldGrid grid, in Vec3Wide<T> axis, in T spread, in T lowestRise)
    {
        grid.Skyline.Reach(_cone.Apex, 1.0 / T.Max(lowestRise, 1e-30), out T reach);
        T x = _cone.Apex.X, y = _cone.Apex.Y, runX = reach * axis.X, runY = reach * axis.Y, margin = T.MultiplyAdd(reach, spread, grid.Diagonal);

        // Widths at a distance from the mirror become widths at a distance along the axis.
        T widening = 1.0 / T.Max(1.0 - spread, 1e-9);
        (_cone.Axis, _cone.Radius, _cone.Growth, _cone.Widest) = (axis, grid.Diagonal * widening, spread * widening, margin);

        // Seen from above, the beam is a corridor. Each row holds a stretch of it, as wide as the last and shifted sideways.
        GridAxis rows = grid.Rows;
        T row = rows.CellsOf(y + T.Min(runY, T.Zero) - margin), lastRow = rows.CellsOf(y + T.Max(runY, T.Zero) + margin);
        T west = x + T.Min(runX, T.Zero) - margin, east = x + T.Max(runX, T.Zero) + margin;
        T crossesRows = T.Abs(runY) > margin, slope = crossesRows & (axis.X / axis.Y), shift = slope * rows.CellSize;
        T middle = T.MultiplyAdd(slope, T.MultiplyAdd(row + 0.5, rows.CellSize, rows.Start) - y, x);
        T halfWidth = T.Select(crossesRows, T.MultiplyAdd(T.Abs(shift), 0.5, margin * T.Sqrt(T.MultiplyAdd(slope, slope, 1.0))), east - west);

        Array.Clear(_counts);
        for (int scanned = 0; Wide.Any(row <= lastRow); row += 1.0, middle += shift)
        {
            // The outer rows have no end.
            T half = T.Select((row > T.Zero) & (row < rows.Cells - 1), halfWidth, double.PositiveInfinity);
            T rowStart = T.MultiplyAdd(T.Min(row, lastRow), grid.Columns.Cells, Wide.ToIndex);
            T first = rowStart + grid.Columns.CellsOf(T.Max(west, middle - half)), last = rowStart + grid.Columns.CellsOf(T.Min(east, middle + half));
            (_next, _end) = (first, T.Select(row <= lastRow, T.Max(first, last + 1.0), first));
            scanned = ScanRow(grid, scanned);
        }

        int most = 0;
        foreach (int count in _counts)
        {
            most = -Least(-most, -count);
        }

        return most;
    }

    /// <summary>
    /// What the last search found: in each lane a slot as <see cref="Wide.Index"/> reads it, and about its squared distance. The nearest
    /// come first, since they cast the largest shadows. A lane that has run out has its own slot and <see cref="Nobody"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<T> NearestFirst(AimedField field, int most)
    {
        _nearestFirst = most > _nearestFirst.Length ? new T[2 * most] : _nearestFirst;
        Span<T> keys = _nearestFirst.AsSpan(0, most);
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            int count = _counts[lane];
            ref int found = ref _found[lane * _room];
            Unsafe.Add(ref found, count) = Wide.Index(_slots, lane);
            for (int rank = 0; rank < keys.Length; rank++)
            {
                Wide.IndexLane(ref keys[rank], lane) = Unsafe.Add(ref found, Least(rank, count));
            }
        }

        T low = BitConverter.Int64BitsToDouble(uint.MaxValue), own = (_slots & low) | 1.0;
        for (int rank = 0; rank < keys.Length; rank++)
        {
            var (x, y) = field.Gather(keys[rank], AimedMirror.CenterAt);
            T east = x - _cone.Apex.X, north = y - _cone.Apex.Y, slot = keys[rank] & low;
            T squared = T.Select(T.Abs((slot | 1.0) - own) > T.Zero, T.MultiplyAdd(east, east, north * north), 2 * Nobody);
            keys[rank] = Wide.Insert(keys[..Math.Min(rank, MostSorted)], T.AndNot(squared, low) | slot);
        }

        return keys[..WithoutItself(most)];
    }

    /// <summary>The compiler would branch in a loop.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    /// <summary>A mirror finds itself, and then counts as <see cref="Nobody"/>: the last, if all are sorted.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int WithoutItself(int count) => count is > 0 and <= MostSorted ? count - 1 : count;

    /// <summary>Scans from the cell <see cref="_next"/> up to the cell <see cref="_end"/>, and adds to the count of slots that each lane has tested.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int ScanRow(FieldGrid grid, int scanned)
    {
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            Wide.IndexLane(ref _next, lane) = grid.StartOf(Wide.Index(_next, lane));
            Wide.IndexLane(ref _end, lane) = grid.StartOf(Wide.Index(_end, lane));
        }

        var compaction = new Compaction();
        for (; Wide.Any(_next < _end); _next += _taken - Wide.ToIndex)
        {
            if ((scanned += Stride) >= _room)
            {
                Grow(2 * scanned);
            }

            _taken = T.Min(_end - _next, Stride) + Wide.ToIndex;
            ref double x = ref grid.X[0], y = ref grid.Y[0], z = ref grid.Z[0];
            ref int found = ref _found[0], counts = ref _counts[0];
            for (nint lane = 0, room = _room; lane < T.Lanes; lane++)
            {
                int first = Wide.Index(_next, lane);
                uint touched = 0;
                for (int offset = 0; offset < Stride; offset += T.Lanes)
                {
                    touched |= T.Bits(_cone.Touches(lane, Load(ref x, first + offset), Load(ref y, first + offset), Load(ref z, first + offset))) << offset;
                }

                ref int count = ref Unsafe.Add(ref counts, lane);
                count += compaction.Store(touched & ~(uint.MaxValue << Wide.Index(_taken, lane)), first, ref Unsafe.Add(ref found, lane * room + count));
            }
        }

        return scanned;

        [MethodImpl(AggressiveInlining)]
        static T Load(ref double coordinates, int slot) => T.Load(in Unsafe.Add(ref coordinates, (uint)slot));
    }

    [MethodImpl(NoInlining)]
    private void Grow(int room)
    {
        int[] found = new int[room * T.Lanes];
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            Array.Copy(_found, lane * _room, found, lane * room, _room);
        }

        (_found, _room) = (found, room);
    }

    /// <summary>Holds the centre of every heliostat whose bounding sphere meets the mirror's, swept along the beam.</summary>
    private struct Cone
    {
        public Vec3Wide<T> Apex;
        public Vec3Wide<T> Axis;
        public T Radius;
        public T Growth;
        public T Widest;

        /// <summary>Tests a vector of centres against the cone of one lane.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly T Touches(nint lane, T x, T y, T z)
        {
            (x, y, z) = (x - Wide.Read(Apex.X, lane), y - Wide.Read(Apex.Y, lane), z - Wide.Read(Apex.Z, lane));
            T along = T.Max(T.MultiplyAdd(x, Wide.Read(Axis.X, lane), T.MultiplyAdd(y, Wide.Read(Axis.Y, lane), z * Wide.Read(Axis.Z, lane))), T.Zero);
            T radius = T.Min(T.MultiplyAdd(along, Wide.Read(Growth, lane), Wide.Read(Radius, lane)), Wide.Read(Widest, lane));
            return T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z)) < T.MultiplyAdd(along, along, radius * radius);
        }
    }
}
