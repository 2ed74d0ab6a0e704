using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Finds the heliostats whose bounding spheres a beam from one mirror can touch. One for each thread.</summary>
internal sealed class NeighborSearch<T>
    where T : unmanaged, IWide<T>
{
    private const int InsertionSortLimit = 16;

    private int[] _slots = new int[64];
    private double[] _distances = new double[64];

    /// <summary>Their slots, nearest first where there are several, valid until the next search. It may hold too many, never too few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(FieldGrid grid, int slot, in Beam beam)
    {
        double x = grid.X[slot], y = grid.Y[slot], z = grid.Z[slot];
        double reach = grid.Skyline.Reach(x, y, z, beam.LowestRise);
        double margin = grid.Diagonal + reach * beam.Spread;
        double runX = reach * beam.Axis.X, runY = reach * beam.Axis.Y;
        double perY = 1 / (Math.Abs(runY) > 1e-9 ? runY : 1e-9);

        Vec3Wide<T> origin = new(x, y, z), axis = Vec3Wide<T>.Broadcast(beam.Axis);
        double widening = 1 / double.MaxNative(1 - beam.Spread, 1e-9);
        T radiusAtStart = grid.Diagonal * widening, radiusGrowth = beam.Spread * widening;
        T spread = beam.Spread, touching = grid.Diagonal * grid.Diagonal;

        int count = 0;
        GridAxis rows = grid.Rows;
        int lastRow = rows.CellOf(y + double.MaxNative(runY, 0) + margin);
        for (int row = rows.CellOf(y + double.MinNative(runY, 0) - margin); row <= lastRow; row++)
        {
            // Where the beam's axis, seen from above, comes within the margin of this row and leaves it again.
            double enter = runX * Saturate((rows.LowEdge(row) - margin - y) * perY);
            double leave = runX * Saturate((rows.HighEdge(row) + margin - y) * perY);
            var (start, end) = grid.Run(row, x + double.MinNative(enter, leave) - margin, x + double.MaxNative(enter, leave) + margin);
            Reserve(count + end - start);
            for (int first = start; first < end; first += T.Lanes)
            {
                Vec3Wide<T> offset = new Vec3Wide<T>(T.Load(in grid.X[first]), T.Load(in grid.Y[first]), T.Load(in grid.Z[first])) - origin;
                T along = offset.Dot(axis), squared = offset.Dot(offset);
                T radius = T.MultiplyAdd(radiusGrowth, T.Abs(along), radiusAtStart);
                T inBeam = squared - along * along < radius * radius;
                T ahead = (along > -spread * (T.Abs(along) + radius)) | (squared < touching);
                uint found = T.Bits(inBeam & ahead) & ((1u << Math.Min(end - first, T.Lanes)) - 1);
                for (; found != 0; found &= found - 1)
                {
                    int neighbor = first + BitOperations.TrailingZeroCount(found);
                    _slots[count] = neighbor;
                    count += neighbor != slot ? 1 : 0;
                }
            }
        }

        if (count > 2)
        {
            SortByDistance(grid, new Vec3(x, y, z), count);
        }

        return _slots.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Saturate(double value) => double.MinNative(double.MaxNative(value, 0), 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _slots.Length)
        {
            Array.Resize(ref _slots, 2 * count);
            _distances = new double[2 * count];
        }
    }

    /// <summary>The nearest cast the largest shadows, so taking them first lets the kernel drop hidden edges early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByDistance(FieldGrid grid, Vec3 origin, int count)
    {
        Span<int> slots = _slots.AsSpan(0, count);
        Span<double> distances = _distances.AsSpan(0, count);
        for (int i = 0; i < count; i++)
        {
            int slot = slots[i], place = i;
            double east = grid.X[slot] - origin.X, north = grid.Y[slot] - origin.Y, distance = east * east + north * north;
            for (; count <= InsertionSortLimit && place > 0 && distances[place - 1] > distance; place--)
            {
                (distances[place], slots[place]) = (distances[place - 1], slots[place - 1]);
            }

            (distances[place], slots[place]) = (distance, slot);
        }

        if (count > InsertionSortLimit)
        {
            distances.Sort(slots);
        }
    }
}
