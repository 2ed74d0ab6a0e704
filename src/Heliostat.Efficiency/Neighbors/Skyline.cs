using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Bounds how far a rising ray can travel and still meet a mirror. On hilly land the highest heliostat of the whole field
/// is a poor bound, so tiles of doubling size each remember the highest one in and around them.
/// </summary>
internal sealed class Skyline
{
    private readonly Tiles[] _coarseToFine = [];
    private readonly double _highest;
    private readonly double _span;
    private readonly double _diagonal;
    private readonly double _mirrorHeight;

    public Skyline(FieldGrid grid, double lowest, double highest)
    {
        (_highest, _span, _diagonal, _mirrorHeight) = (highest, grid.Span, grid.Diagonal, grid.MirrorHeight);
        if (highest - lowest < grid.MirrorHeight)
        {
            return;
        }

        double west = grid.Columns.Start, south = grid.Rows.Start;
        double width = grid.Columns.Cells * grid.Columns.CellSize, depth = grid.Rows.Cells * grid.Rows.CellSize;
        for (double size = 4 * grid.Rows.CellSize; size < Math.Max(width, depth) / 2; size *= 4)
        {
            _coarseToFine = [new Tiles(grid, GridAxis.Covering(west, width, size), GridAxis.Covering(south, depth, size)), .. _coarseToFine];
        }
    }

    /// <summary>The length after which every ray from the heliostat in each lane is above all mirrors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach<T>(in Vec3Wide<T> centers, in T lengthPerRise, out T reach)
        where T : unmanaged, IWide<T>
    {
        // The width edge is level, so a mirror spans no more in z than its height.
        reach = T.Min(_span, (_highest + _mirrorHeight - centers.Z) * lengthPerRise);
        for (int lane = 0; _coarseToFine.Length > 0 && lane < T.Lanes; lane++)
        {
            Shorten(ref Wide.Lane(ref reach, lane), centers.GetLane(lane), Wide.Read(lengthPerRise, lane));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shorten(ref double reach, Vec3 center, double lengthPerRise)
    {
        for (int level = 0; level < _coarseToFine.Length && reach + _diagonal <= _coarseToFine[level].Size; level++)
        {
            reach = double.MinNative(reach, (_coarseToFine[level].HighestAround(center.X, center.Y) - center.Z + _mirrorHeight) * lengthPerRise);
        }
    }

    private sealed class Tiles
    {
        private readonly GridAxis _columns;
        private readonly GridAxis _rows;
        private readonly double[] _highestAround;

        public Tiles(FieldGrid grid, GridAxis columns, GridAxis rows)
        {
            (_columns, _rows) = (columns, rows);
            double[] highest = new double[columns.Cells * rows.Cells];
            Array.Fill(highest, double.MinValue);
            for (int slot = 0; slot < grid.Count; slot++)
            {
                ref double top = ref highest[TileOf(grid.X[slot], grid.Y[slot])];
                top = double.MaxNative(top, grid.Z[slot]);
            }

            _highestAround = [.. highest];
            for (int tile = 0; tile < highest.Length; tile++)
            {
                var (row, column) = Math.DivRem(tile, columns.Cells);
                for (int r = Math.Max(0, row - 1); r <= Math.Min(rows.Cells - 1, row + 1); r++)
                {
                    for (int c = Math.Max(0, column - 1); c <= Math.Min(columns.Cells - 1, column + 1); c++)
                    {
                        _highestAround[tile] = double.MaxNative(_highestAround[tile], highest[r * columns.Cells + c]);
                    }
                }
            }
        }

        public double Size => _rows.CellSize;

        public double HighestAround(double x, double y) => _highestAround[TileOf(x, y)];

        private int TileOf(double x, double y) => _rows.CellOf(y) * _columns.Cells + _columns.CellOf(x);
    }
}
