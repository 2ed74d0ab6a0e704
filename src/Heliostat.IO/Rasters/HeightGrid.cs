using System.Collections;

namespace Heliostat.IO;

/// <summary>Evenly spaced columns or rows of a raster.</summary>
internal readonly record struct CellRange(int First, int Count, int Stride)
{
    public int Last => First + (Count - 1) * Stride;

    /// <summary>The first index whose cell is not before a cell of the raster.</summary>
    public int IndexFrom(int cell) => Math.Clamp((cell - First + Stride - 1) / Stride, 0, Count);

    public bool Meets(int cell, int count) => IndexFrom(cell) < IndexFrom(cell + count);

    public bool Holds(double cell) => cell >= First && cell <= Last;

    /// <summary>The index at a fractional cell, or at the nearer end.</summary>
    public double IndexAt(double cell) => Math.Clamp((cell - First) / Stride, 0, Count - 1);
}

/// <summary>The heights of a window of a raster, perhaps of every third or ninth cell only. Thread-safe once its gaps are filled.</summary>
internal sealed class HeightGrid(CellRange columns, CellRange rows)
{
    /// <summary>A row is made when its first cell arrives, so a header alone cannot claim memory.</summary>
    private readonly float[]?[] _heights = new float[rows.Count][];

    private BitArray? _isGap;

    public CellRange Columns => columns;

    public CellRange Rows => rows;

    public long GapCount { get; private set; }

    public IEnumerable<float[]> KnownRows => _heights.OfType<float[]>();

    public float this[int column, int row] => _heights[row]![column];

    /// <summary>Keeps those of a run of cells that belong to it.</summary>
    public void Take(int row, int firstColumn, ReadOnlySpan<float> heights)
    {
        if (rows.Meets(row, 1) && columns.Meets(firstColumn, heights.Length))
        {
            float[] own = RowAt(rows.IndexFrom(row));
            for (int index = columns.IndexFrom(firstColumn), end = columns.IndexFrom(firstColumn + heights.Length); index < end; index++)
            {
                own[index] = heights[columns.First + index * columns.Stride - firstColumn];
            }
        }
    }

    /// <summary>Bilinear, at a fractional cell of the raster.</summary>
    public double HeightAt(double column, double row)
    {
        var (across, down) = (columns.IndexAt(column), rows.IndexAt(row));
        var (left, top) = ((int)across, (int)down);
        int right = Math.Min(left + 1, columns.Count - 1);
        float[] upper = _heights[top]!, lower = _heights[Math.Min(top + 1, rows.Count - 1)]!;
        return Between(Between(upper[left], upper[right], across - left), Between(lower[left], lower[right], across - left), down - top);
    }

    public bool IsGap(double column, double row) => _isGap?[(int)Math.Round(rows.IndexAt(row)) * columns.Count + (int)Math.Round(columns.IndexAt(column))] ?? false;

    /// <summary>Gives each cell without data a height from the nearest cells of its row and its column. False if no cell has data.</summary>
    public bool FillGaps()
    {
        if (!KnownRows.Any(row => Array.Exists(row, float.IsFinite)))
        {
            return false;
        }

        // A cell whose whole row and column are empty gets its height in the second round.
        _isGap = FindGaps();
        for (BitArray? gaps = _isGap; gaps is not null; gaps = FindGaps())
        {
            Fill(gaps);
        }

        return true;
    }

    private static double Between(double from, double to, double share) => from + share * (to - from);

    /// <summary>A line between the cells on both sides follows a slope, so it outweighs a cell on one side.</summary>
    private static (double Height, double Weight) Estimate(int stepsBack, float before, int stepsOn, float after) => (float.IsNaN(before), float.IsNaN(after)) switch
    {
        (false, false) => (Between(before, after, (double)stepsBack / (stepsBack + stepsOn)), 1.0 / stepsBack + 1.0 / stepsOn),
        (false, true) => (before, 1e-9 / stepsBack / stepsBack),
        (true, false) => (after, 1e-9 / stepsOn / stepsOn),
        _ => (0, 0),
    };

    private float[] RowAt(int index)
    {
        if (_heights[index] is not { } row)
        {
            Array.Fill(_heights[index] = row = new float[columns.Count], float.NaN);
        }

        return row;
    }

    private BitArray? FindGaps()
    {
        BitArray? gaps = null;
        for (int row = 0; row < rows.Count; row++)
        {
            float[] heights = RowAt(row);
            for (int column = 0; column < heights.Length; column++)
            {
                if (float.IsNaN(heights[column]))
                {
                    (gaps ??= new BitArray(rows.Count * columns.Count))[row * columns.Count + column] = true;
                    GapCount += _isGap is null ? 1 : 0;
                }
            }
        }

        return gaps;
    }

    private void Fill(BitArray gaps)
    {
        int width = columns.Count;
        int[] above = new int[width], below = new int[width];
        Array.Fill(above, -1);
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0, left = -1, right = 0; column < width; column++)
            {
                if (!gaps[row * width + column])
                {
                    (left, above[column]) = (column, row);
                    continue;
                }

                while (right < width && (right < column || gaps[row * width + right]))
                {
                    right++;
                }

                while (below[column] < rows.Count && (below[column] < row || gaps[below[column] * width + column]))
                {
                    below[column]++;
                }

                var along = Estimate(column - left, At(left, row), right - column, At(right, row));
                var down = Estimate(row - above[column], At(column, above[column]), below[column] - row, At(column, below[column]));
                _heights[row]![column] = (float)((along.Height * along.Weight + down.Height * down.Weight) / (along.Weight + down.Weight));
            }
        }

        float At(int column, int row) => (uint)column < width && (uint)row < rows.Count ? this[column, row] : float.NaN;
    }
}
