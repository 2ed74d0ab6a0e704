namespace Heliostat.Core;

/// <summary>A growing set of points in plan that finds the nearest one within a fixed reach, in constant time.</summary>
internal sealed class SpacingGrid(double reach)
{
    private const int InitialCapacity = 32;

    // Cells are twice the reach, so a query looks at four of them. They share buckets, so the grid needs no bounds.
    private readonly double _cellsPerMeter = 0.5 / reach;
    private Entry[] _entries = new Entry[InitialCapacity];

    /// <summary>One more than the index of each bucket's newest entry.</summary>
    private int[] _heads = new int[2 * InitialCapacity];

    public int Count { get; private set; }

    public (double X, double Y) this[int index] => (_entries[index].X, _entries[index].Y);

    public void Add(double x, double y)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 4 * Count);
            _heads = new int[2 * _entries.Length];
            for (int index = 0; index < Count; index++)
            {
                Link(index, _entries[index].X, _entries[index].Y);
            }
        }

        Link(Count++, x, y);
    }

    /// <summary>The nearest point that is strictly within reach; otherwise index −1 and the reach.</summary>
    public (int Index, double Distance) Nearest(double x, double y)
    {
        var (west, south) = (Cell(x - reach), Cell(y - reach));
        var (nearest, least) = (-1, double.MaxValue);
        for (int corner = 0; corner < 4; corner++)
        {
            for (int link = _heads[Bucket(west + (corner & 1), south + (corner >> 1))]; link > 0; link = _entries[link - 1].Next)
            {
                var (dx, dy) = (_entries[link - 1].X - x, _entries[link - 1].Y - y);
                double squared = dx * dx + dy * dy;
                if (squared < least)
                {
                    (nearest, least) = (link - 1, squared);
                }
            }
        }

        double distance = Math.Sqrt(least);
        return distance < reach ? (nearest, distance) : (-1, reach);
    }

    private void Link(int index, double x, double y)
    {
        ref int head = ref _heads[Bucket(Cell(x), Cell(y))];
        _entries[index] = new Entry(x, y, head);
        head = index + 1;
    }

    private long Cell(double meters) => (long)Math.Floor(meters * _cellsPerMeter);

    private int Bucket(long column, long row) => (int)((column + (row * 0x1E3779B97F4A7C15 >> 32)) & (_heads.Length - 1));

    private readonly record struct Entry(double X, double Y, int Next);
}
