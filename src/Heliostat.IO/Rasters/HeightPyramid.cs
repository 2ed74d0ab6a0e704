namespace Heliostat.IO;

/// <summary>
/// The part of a raster that is kept: every cell of a window about the tower, and around that ever wider windows of every
/// third, ninth and twenty-seventh cell. So memory is bounded whatever the raster's size.
/// </summary>
internal sealed class HeightPyramid
{
    /// <summary>With 4 bytes a cell, a grid takes at most 64 MB.</summary>
    private const int CellsEachWay = 2000;

    private const int Coarsening = 3;
    private const int MaxGrids = 4;

    private HeightGrid[] _grids;

    /// <param name="columns">The columns that are needed.</param>
    /// <param name="rows">The rows that are needed.</param>
    /// <param name="tower">The tower's cell, which may lie outside.</param>
    public HeightPyramid(CellRange columns, CellRange rows, (double Column, double Row) tower)
    {
        List<HeightGrid> grids = [];
        for (int stride = 1; grids.Count < MaxGrids; stride *= Coarsening)
        {
            grids.Add(new HeightGrid(Window(columns, tower.Column, stride), Window(rows, tower.Row, stride)));
            if (Spans(grids[^1].Columns, columns) && Spans(grids[^1].Rows, rows))
            {
                break;
            }
        }

        _grids = [.. grids];

        static bool Spans(CellRange window, CellRange needed) => window.First - window.Stride < needed.First && window.Last + window.Stride > needed.Last;
    }

    public HeightGrid Finest => _grids[0];

    public HeightGrid Widest => _grids[^1];

    public float Summit => _grids.SelectMany(grid => grid.KnownRows).Max(row => row.Max());

    public int LastRow => _grids.Max(grid => grid.Rows.Last);

    /// <summary>From the first to the last column that is wanted of a row; empty if none is.</summary>
    public (int First, int End) ColumnsOf(int row)
    {
        var (first, end) = (int.MaxValue, 0);
        foreach (HeightGrid grid in _grids)
        {
            (first, end) = grid.Rows.Meets(row, 1) ? (Math.Min(first, grid.Columns.First), Math.Max(end, grid.Columns.Last + 1)) : (first, end);
        }

        return (Math.Min(first, end), end);
    }

    public bool Wants(int column, int row, int columns, int rows) => _grids.Any(grid => grid.Columns.Meets(column, columns) && grid.Rows.Meets(row, rows));

    public void Take(int row, int firstColumn, ReadOnlySpan<float> heights)
    {
        foreach (HeightGrid grid in _grids)
        {
            grid.Take(row, firstColumn, heights);
        }
    }

    public void MarkGaps(float code)
    {
        foreach (float[] row in _grids.SelectMany(grid => grid.KnownRows))
        {
            row.AsSpan().Replace(code, float.NaN);
        }
    }

    /// <summary>Ends the reading. False if no cell has data.</summary>
    public bool FillGaps() => (_grids = Array.FindAll(_grids, grid => grid.FillGaps())).Length > 0;

    /// <summary>The finest grid that holds a fractional cell, or the nearest one that was read.</summary>
    public HeightGrid GridAt(double column, double row)
    {
        if (_grids.Length > 1)
        {
            (column, row) = (Math.Clamp(column, Widest.Columns.First, Widest.Columns.Last), Math.Clamp(row, Widest.Rows.First, Widest.Rows.Last));
            foreach (HeightGrid grid in _grids)
            {
                if (grid.Columns.Holds(column) && grid.Rows.Holds(row))
                {
                    return grid;
                }
            }
        }

        return Widest;
    }

    private static CellRange Window(CellRange needed, double tower, int stride)
    {
        int middle = (int)Math.Clamp(tower, needed.First, needed.Last);
        int before = Math.Min(CellsEachWay, (middle - needed.First) / stride), after = Math.Min(CellsEachWay, (needed.Last - middle) / stride);
        return new CellRange(middle - before * stride, before + after + 1, stride);
    }
}
