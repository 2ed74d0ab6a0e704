using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>Equal cells along one axis. The first and last cell reach outwards without end.</summary>
internal readonly struct GridAxis(double start, double cellSize, int cells)
{
    private readonly double _perMeter = 1 / cellSize;

    public double Start => start;

    public int Cells => cells;

    public double CellSize => cellSize;

    public static GridAxis Covering(double start, double length, double cellSize) => new(start, cellSize, (int)(length / cellSize) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(double coordinate) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((coordinate - start) * _perMeter, 0), cells - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOuter(int cell) => cell == 0 || cell == cells - 1;
}
