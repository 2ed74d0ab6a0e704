using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A spatial index. Heliostats are stored row by row and from west to east, so that any stretch of a row is one
/// contiguous run, which vectors can scan. A heliostat's "slot" is its place in that order.
/// </summary>
internal sealed class FieldGrid
{
    /// <summary>Lets a vector read past the last heliostat.</summary>
    private const int Padding = 8;

    private readonly int[] _cellStarts;

    /// <param name="positions">The mirrors' centres.</param>
    /// <param name="diagonal">Of the largest mirror.</param>
    /// <param name="mirrorHeight">Of the tallest.</param>
    public FieldGrid(ReadOnlySpan<Vec3> positions, double diagonal, double mirrorHeight)
    {
        Count = positions.Length;
        Diagonal = diagonal;
        MirrorHeight = mirrorHeight;
        var (x, y, z) = Extent.Of(positions);
        Span = new Vec3(x.Max - x.Min, y.Max - y.Min, z.Max - z.Min).Length + Diagonal;

        // Rows about as tall as a search is wide, cut finely enough that a run holds few heliostats to spare.
        var (west, width) = x.Bulk(Count);
        var (south, depth) = y.Bulk(Count);
        double areaEach = (width + Diagonal) * (depth + Diagonal) / Count;
        Rows = GridAxis.Covering(south, depth, Math.Max(3 * Diagonal, Math.Max(Math.Sqrt(areaEach), depth / Count)));
        Columns = GridAxis.Covering(west, width, areaEach / Rows.CellSize);

        _cellStarts = new int[Rows.Cells * Columns.Cells + 2];
        IndexOfSlot = GC.AllocateUninitializedArray<int>(Count);
        (X, Y, Z) = (GC.AllocateUninitializedArray<double>(Count), GC.AllocateUninitializedArray<double>(Count), GC.AllocateUninitializedArray<double>(Count));
        SortIntoCells(positions);
        SlotOfIndex = Inverse(IndexOfSlot);
        Rough = (Roughly(X, x.Min), Roughly(Y, y.Min), Roughly(Z, z.Min));
        Skyline = new Skyline(this, z.Min, z.Max);
    }

    public int Count { get; }

    /// <summary>The largest mirror's diagonal: no two bounding spheres touch beyond this distance.</summary>
    public double Diagonal { get; }

    public double MirrorHeight { get; }

    /// <summary>No two points of the field's mirrors are farther apart.</summary>
    public double Span { get; }

    public GridAxis Rows { get; }

    public GridAxis Columns { get; }

    public Skyline Skyline { get; }

    /// <summary>Each slot's place in the field's own order.</summary>
    public int[] IndexOfSlot { get; }

    /// <summary>The other way round. A result may keep it, and does not keep the grid with it.</summary>
    public Lazy<int[]> SlotOfIndex { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    /// <summary>The same from a corner of the field, in single precision, for scanning.</summary>
    public (float[] X, float[] Y, float[] Z) Rough { get; }

    /// <summary>The first slot of a cell, counted row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int cell) => _cellStarts[cell];

    /// <summary>The slots of a row that may lie between two x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) Run(int row, double west, double east)
    {
        int rowStart = row * Columns.Cells;
        return (_cellStarts[rowStart + Columns.CellOf(west)], _cellStarts[rowStart + Columns.CellOf(east) + 1]);
    }

    private static Lazy<int[]> Inverse(int[] indexOfSlot) => new(() =>
    {
        int[] slots = GC.AllocateUninitializedArray<int>(indexOfSlot.Length);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[indexOfSlot[slot]] = slot;
        }

        return slots;
    });

    private static float[] Roughly(double[] coordinates, double origin)
    {
        float[] rough = new float[coordinates.Length + Padding];
        int slot = 0, width = Vector<double>.Count;
        for (var from = new Vector<double>(origin); slot + 2 * width <= coordinates.Length; slot += 2 * width)
        {
            Vector.Narrow(new Vector<double>(coordinates, slot) - from, new Vector<double>(coordinates, slot + width) - from).CopyTo(rough, slot);
        }

        for (; slot < coordinates.Length; slot++)
        {
            rough[slot] = (float)(coordinates[slot] - origin);
        }

        return rough;
    }

    /// <summary>A counting sort. Counts go two places on, so that filling the cells leaves each start in its own place.</summary>
    private void SortIntoCells(ReadOnlySpan<Vec3> positions)
    {
        GridAxis rows = Rows, columns = Columns;
        int[] starts = _cellStarts, cells = GC.AllocateUninitializedArray<int>(Count);
        for (int index = 0; index < positions.Length; index++)
        {
            cells[index] = rows.CellOf(positions[index].Y) * columns.Cells + columns.CellOf(positions[index].X);
            starts[cells[index] + 2]++;
        }

        for (int cell = 2, total = 0; cell < starts.Length; cell++)
        {
            starts[cell] = total += starts[cell];
        }

        for (int index = 0; index < positions.Length; index++)
        {
            int slot = starts[cells[index] + 1]++;
            IndexOfSlot[slot] = index;
            (X[slot], Y[slot], Z[slot]) = (positions[index].X, positions[index].Y, positions[index].Z);
        }
    }

    private record struct Extent(double Min, double Max, double Sum, double SumOfSquares)
    {
        public static (Extent X, Extent Y, Extent Z) Of(ReadOnlySpan<Vec3> positions)
        {
            Extent x = new(double.MaxValue, double.MinValue, 0, 0), y = x, z = x;
            foreach (Vec3 position in positions)
            {
                (x, y, z) = (x.With(position.X), y.With(position.Y), z.With(position.Z));
            }

            return (x, y, z);
        }

        /// <summary>The range without far outliers, which would otherwise crowd the rest into a few cells.</summary>
        public readonly (double Start, double Length) Bulk(int count)
        {
            double mean = Sum / count, margin = 4 * Math.Sqrt(Math.Max(0, SumOfSquares / count - mean * mean));
            double start = Math.Max(Min, mean - margin);
            return (start, Math.Max(0, Math.Min(Max, mean + margin) - start));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Extent With(double value) =>
            new(double.MinNative(Min, value), double.MaxNative(Max, value), Sum + value, SumOfSquares + value * value);
    }
}
