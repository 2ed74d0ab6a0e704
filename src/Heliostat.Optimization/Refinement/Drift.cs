using System.Runtime.CompilerServices;

namespace Heliostat.Optimization;

/// <summary>
/// The pull that the heliostats of a neighbourhood have in common. Their pushes on each other cancel in it, so it is weak and calm,
/// and it can be followed faster than each one's own. Otherwise whole parts of the field would take very long to shift.
/// </summary>
internal sealed class Drift(MovingField field, double mirrorDiagonal)
{
    private const double Gain = 2;

    /// <summary>The side of a neighbourhood, in mirror diagonals.</summary>
    private const double Side = 10;

    /// <summary>The neighbourhoods shift from step to step, so that their borders leave no seams.</summary>
    private const double ShiftEast = 0.618, ShiftNorth = 0.414;

    private readonly int[] _cellOf = new int[field.Count];
    private (double East, double North, double Count)[] _cells = new (double, double, double)[1];
    private int _steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double East, double North) Of(int index) => (_cells[_cellOf[index]].East, _cells[_cellOf[index]].North);

    public void Gather((double East, double North)[] pulls)
    {
        (double X, double Y)[] places = field.Places;
        var (west, south, east, north) = (double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        foreach (var (x, y) in places)
        {
            (west, south, east, north) = (double.MinNative(west, x), double.MinNative(south, y), double.MaxNative(east, x), double.MaxNative(north, y));
        }

        // A scattered field gets larger ones, which bounds their number.
        double perMeter = 1 / Math.Max(Side * mirrorDiagonal, Math.Max(east - west, north - south) / (2 * Math.Sqrt(places.Length)));
        double left = ++_steps * ShiftEast % 1, below = _steps * ShiftNorth % 1;
        int columns = (int)((east - west) * perMeter) + 2, count = columns * ((int)((north - south) * perMeter) + 2);
        _cells = _cells.Length < count ? new (double, double, double)[2 * count] : _cells;
        Array.Clear(_cells, 0, count);
        for (int index = 0; index < places.Length; index++)
        {
            int cell = _cellOf[index] = (int)((places[index].Y - south) * perMeter + below) * columns + (int)((places[index].X - west) * perMeter + left);
            ref var sum = ref _cells[cell];
            sum = (sum.East + pulls[index].East, sum.North + pulls[index].North, sum.Count + 1);
        }

        foreach (ref var sum in _cells.AsSpan(0, count))
        {
            sum = (Gain / (sum.Count + 1) * sum.East, Gain / (sum.Count + 1) * sum.North, sum.Count);
        }
    }
}
