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

    /// <summary>As whole numbers. A coordinate on a border may get either cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T CellsOf<T>(T coordinates)
        where T : unmanaged, IWide<T> => Wide.Clamp(T.MultiplyAdd(coordinates - start, _perMeter, -0.5), T.Zero, cells - 1) + Wide.ToIndex - Wide.ToIndex;
}
