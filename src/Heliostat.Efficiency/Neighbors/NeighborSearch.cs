using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    /// <summary>Distances count from a little off the mirror's centre, in diagonals, so that opposite neighbours come in the same order in every lane.</summary>
    private const double OffEast = 0.15, OffNorth = -0.1;

    private readonly int[] _counts = new int[T.Lanes];

    /// <summary>The slots that each lane has found, <see cref="_room"/> apart.</summary>
    private int[] _found = new int[64 * T.Lanes];
    private int _room = 64;
    private T[] _nearestFirst = Aligned.Array<T>(64);

    private readonly Cones<T> _cones = new();
    private Vec3Wide<T> _apex;
    private T _slots;

    /// <summary>As indices, for each row that the beams cross: the first cell to scan in each lane, and the one after the last.</summary>
    private (T First, T End)[] _cells = Aligned.Array<(T, T)>(16);

    /// <summary>The same as slots, without the empty ones.</summary>
    private (int First, int End, nint Lane)[] _runs = new (int, int, nint)[16 * T.Lanes];

    /// <summary>How many neighbours a lane has. There may be too many, never too few.</summary>
    public int CountOf(int lane) => WithoutItself(_counts[lane]);

    /// <summary>Takes the mirrors whose beams follow, with their slots as <see cref="Wide.Index"/> reads them.</summary>
    [MethodImpl(AggressiveInlining)]
    public void From(in T slots, in Vec3Wide<T> centers) => (_slots, _apex) = (slots, centers);

    /// <summary>Searches along a <see cref="Beam"/> in each lane, and returns the most that one has found, itself included.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int Find(FieldGrid grid, in Vec3Wide<T> axis, in T spread, in T lowestRise)
    {
        grid.Skyline.Reach(_apex, 1.0 / T.Max(lowestRise, 1e-30), out T reach);
        T x = _apex.X, y = _apex.Y, runX = reach * axis.X, runY = reach * axis.Y, margin = T.MultiplyAdd(reach, spread, grid.Diagonal);
        _cones.Set(grid, axis, spread, reach);

        // Seen from above, the beam is a corridor. Each row holds a stretch of it, as wide as the last and shifted sideways.
        GridAxis rows = grid.Rows;
        T row = rows.CellsOf(y + T.Min(runY, T.Zero) - margin), lastRow = rows.CellsOf(y + T.Max(runY, T.Zero) + margin);
        T west = x + T.Min(runX, T.Zero) - margin, east = x + T.Max(runX, T.Zero) + margin;
        T crossesRows = T.Abs(runY) > margin, slope = crossesRows & (axis.X / axis.Y), shift = slope * rows.CellSize;
        T middle = T.MultiplyAdd(slope, T.MultiplyAdd(row + 0.5, rows.CellSize, rows.Start) - y, x);
        T halfWidth = T.Select(crossesRows, T.MultiplyAdd(T.Abs(shift), 0.5, margin * T.Sqrt(T.MultiplyAdd(slope, slope, 1.0))), east - west);

        int crossed = double.ConvertToIntegerNative<int>(Wide.Greatest(lastRow - row)) + 1;
        if (crossed > _cells.Length)
        {
            (_cells, _runs) = (Aligned.Array<(T, T)>(2 * crossed), new (int, int, nint)[2 * crossed * T.Lanes]);
        }

        foreach (ref var cells in _cells.AsSpan(0, crossed))
        {
            // The outer rows have no end.
            T half = T.Select((row > T.Zero) & (row < rows.Cells - 1), halfWidth, double.PositiveInfinity);
            T rowStart = T.MultiplyAdd(T.Min(row, lastRow), grid.Columns.Cells, Wide.ToIndex);
            T first = rowStart + grid.Columns.CellsOf(T.Max(west, middle - half)), last = rowStart + grid.Columns.CellsOf(T.Min(east, middle + half));
            (cells.First, cells.End) = (first, T.Select(row <= lastRow, T.Max(first, last + 1.0), first));
            (row, middle) = (row + 1.0, middle + shift);
        }

        Scan(grid, ListRuns(grid, crossed));
        int most = 0;
        foreach (int count in _counts)
        {
            most = Greater(most, count);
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
        if (most > _nearestFirst.Length)
        {
            _nearestFirst = Aligned.Array<T>(2 * most);
        }

        Span<T> keys = _nearestFirst.AsSpan(0, most);
        Transpose(keys);
        T low = BitConverter.Int64BitsToDouble(uint.MaxValue), own = (_slots & low) | 1.0;
        T fromX = _apex.X + OffEast * field.Grid.Diagonal, fromY = _apex.Y + OffNorth * field.Grid.Diagonal;
        for (int rank = 0; rank < keys.Length; rank++)
        {
            var (x, y) = field.Gather(keys[rank], AimedMirror.CenterAt);
            T east = x - fromX, north = y - fromY, slot = keys[rank] & low;
            T squared = T.Select(T.Abs((slot | 1.0) - own) > T.Zero, T.MultiplyAdd(east, east, north * north), 2 * Nobody);
            keys[rank] = Wide.Insert(keys[..Math.Min(rank, MostSorted)], T.AndNot(squared, low) | slot);
        }

        return keys[..WithoutItself(most)];
    }

    /// <summary>Gives each lane's finds to its lane of the keys, and fills up with its own slot.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Transpose(Span<T> keys)
    {
        ref int found = ref _found[0];
        nint room = _room;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            int rank = _counts[lane];
            do
            {
                Vector256.Create(Wide.Index(_slots, lane)).StoreUnsafe(ref found, (nuint)(lane * room + rank));
            }
            while ((rank += Stride) < keys.Length);
        }

        foreach (ref T key in keys)
        {
            for (int lane = 0; lane < T.Lanes; lane += 2)
            {
                (Wide.IndexLane(ref key, lane), Wide.IndexLane(ref key, lane + 1)) = (Unsafe.Add(ref found, lane * room), Unsafe.Add(ref found, (lane + 1) * room));
            }

            found = ref Unsafe.Add(ref found, 1);
        }
    }

    /// <summary>The compiler would branch in a loop.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Greater(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    /// <summary>A mirror finds itself, and then counts as <see cref="Nobody"/>: the last, if all are sorted.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int WithoutItself(int count) => count is > 0 and <= MostSorted ? count - 1 : count;

    /// <summary>Returns how many there are, and makes room for all that they hold.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int ListRuns(FieldGrid grid, int rows)
    {
        int count = 0, slots = Stride;
        ref var runs = ref _runs[0];
        foreach (ref readonly var cells in _cells.AsSpan(0, rows))
        {
            for (nint lane = 0; lane < T.Lanes; lane++)
            {
                int first = grid.StartOf(Wide.Index(cells.First, lane)), end = grid.StartOf(Wide.Index(cells.End, lane));
                ref var run = ref Unsafe.Add(ref runs, count);
                (run.First, run.End, run.Lane) = (first, end, lane);
                (count, slots) = (count + ((first - end) >>> 31), slots + end - first);
            }
        }

        if (slots > _room)
        {
            (_room, _found) = (2 * slots, new int[2 * slots * T.Lanes]);
        }

        return count;
    }

    /// <summary>One loop over all runs, a few slots at a time, since a loop for each would end where the processor does not expect it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Scan(FieldGrid grid, int runCount)
    {
        var compaction = new Compaction();
        ref float x = ref grid.Rough.X[0], y = ref grid.Rough.Y[0], z = ref grid.Rough.Z[0], cones = ref _cones.First;
        ref int found = ref _found[0], counts = ref _counts[0];
        ref var runs = ref _runs[0];
        for (nint lane = 0; lane < T.Lanes; lane++)
        {
            Unsafe.Add(ref counts, lane) = 0;
        }

        for (int index = 0, done = 0; index < runCount;)
        {
            ref readonly var run = ref Unsafe.Add(ref runs, index);
            int first = run.First + done, left = run.End - first, goesOn = (Stride - left) >> 31;
            uint touched = Cones<T>.Touch(ref Unsafe.Add(ref cones, run.Lane), ref x, ref y, ref z, (uint)Wide.Index(_slots, run.Lane), (uint)first);
            ref int count = ref Unsafe.Add(ref counts, run.Lane);
            count += compaction.Store(touched & (~(uint.MaxValue << left) | (uint)goesOn), first, ref Unsafe.Add(ref found, run.Lane * _room + count));
            (index, done) = (index + 1 + goesOn, (done + Stride) & goesOn);
        }
    }
}
