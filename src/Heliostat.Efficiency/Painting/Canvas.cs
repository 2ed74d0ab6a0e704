using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A grid of equal cells on a receiver, which may run on beyond its edges. Cells go column after column, each from the bottom
/// up, and columns run as in a flux map. Light is painted in strips, which run from left to right as a mirror sees them.
/// </summary>
internal sealed class Canvas
{
    /// <summary>A strip of a cylinder's wall must not hold both of the lines at which the wall turns away from a mirror.</summary>
    private const int LeastStripsAround = 4;

    private readonly int _stripsPerColumn;

    /// <param name="absorber">The receiver.</param>
    /// <param name="columns">The cells around or across it.</param>
    /// <param name="rows">The cells up it.</param>
    /// <param name="marginColumns">Further cells beyond each side of a plate. A cylinder has no sides.</param>
    /// <param name="marginRows">Further cells beyond the bottom and the top.</param>
    public Canvas(Absorber absorber, int columns, int rows, int marginColumns = 0, int marginRows = 0)
    {
        Absorber = absorber;
        (MarginColumns, MarginRows) = (absorber.IsCylinder ? 0 : marginColumns, marginRows);
        (Columns, Rows) = (columns + 2 * MarginColumns, rows + 2 * MarginRows);
        (CellWidth, CellHeight) = (absorber.UnrolledWidth / columns, 2 * absorber.HalfHeight / rows);
        Reach = (double)Rows / rows;
        _stripsPerColumn = absorber.IsCylinder ? (LeastStripsAround + columns - 1) / columns : 1;
        Strips = Columns * _stripsPerColumn;
        Borders = [.. Enumerable.Range(0, Strips + 1).Select(border =>
            absorber.IsCylinder ? double.SinCosPi(-2.0 * border / Strips) : ((2.0 * border - Columns) / columns, 0))];
    }

    public Absorber Absorber { get; }

    /// <summary>The margins' included.</summary>
    public int Columns { get; }

    /// <summary>The margins' included.</summary>
    public int Rows { get; }

    public int Cells => Columns * Rows;

    public int MarginColumns { get; }

    public int MarginRows { get; }

    public double CellWidth { get; }

    public double CellHeight { get; }

    /// <summary>How far the rows run from the middle, in half heights of the receiver.</summary>
    public double Reach { get; }

    public int Strips { get; }

    /// <summary>Around a cylinder, the east and north parts of the wall's normal. On a plate the first is s, and the second unused.</summary>
    public (double, double)[] Borders { get; }

    public int ColumnOf(int strip) => (Absorber.IsCylinder || !Absorber.ColumnsRunRight ? Strips - 1 - strip : strip) / _stripsPerColumn;

    /// <summary>The share of a cell that lies inside the receiver's outline: 0 in the margins, and 1 anywhere on a rectangle or a cylinder.</summary>
    public double Coverage(int column, int row) =>
        IsOnReceiver(column, row) ? Absorber.Coverage(column - MarginColumns, Columns - 2 * MarginColumns, row - MarginRows, Rows - 2 * MarginRows) : 0;

    /// <summary>Whether a cell's flux is that on the shield: it lies in a margin, or a round plate's rim runs through it.</summary>
    public bool IsAtEdge(int column, int row) => !IsOnReceiver(column, row) || Coverage(column, row) is > 0 and < 1;

    /// <summary>The power on a cell if all of it had the flux of its part inside the outline. A sliver's flux is too uncertain to count in full.</summary>
    public double OverWholeCell(double power, int column, int row) => IsOnReceiver(column, row) ? power / Math.Max(Coverage(column, row), 0.25) : power;

    public bool IsOnReceiver(int column, int row) =>
        column >= MarginColumns && column < Columns - MarginColumns && row >= MarginRows && row < Rows - MarginRows;
}
