using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The cells on which aims are chosen, and the steps by which an aim moves: those of the limit, halved along an axis where they
/// could hide a hot spot, with a ring for the shield. Arrays go column after column, <see cref="Stride"/> apart.
/// </summary>
internal sealed class AimGrid
{
    /// <summary>The floats in a vector.</summary>
    public const int Width = 8;

    /// <summary>With fewer cells along an axis, the flux can vary much within one, and aims would move in coarse steps.</summary>
    private const int LeastCells = 16;

    /// <summary>How far round a cylinder's wall an aim may turn from the nearest point, in degrees.</summary>
    private static readonly double[] Turns = [-45, -26, -11, 0, 11, 26, 45];

    /// <param name="absorber">The receiver.</param>
    /// <param name="limit">Its limit.</param>
    /// <param name="smallImageMeters">The standard deviation of the field's smaller images.</param>
    public AimGrid(Absorber absorber, FluxLimit limit, double smallImageMeters)
    {
        Limit = limit;
        Map = new Canvas(absorber, limit.Columns, limit.Rows, 1, 1);
        FineMap = new Canvas(absorber, 2 * limit.Columns, 2 * limit.Rows, 2, 2);

        // Around a cylinder the heliostats' own bearings spread the images.
        PerColumn = limit.Columns < LeastCells || smallImageMeters < (absorber.IsCylinder ? 0.25 : 0.5) * Map.CellWidth ? 2 : 1;
        PerRow = limit.Rows < LeastCells || smallImageMeters < 0.5 * Map.CellHeight ? 2 : 1;
        var (columns, rows) = (PerColumn * limit.Columns, PerRow * limit.Rows);
        Cells = new Canvas(absorber, columns, rows, PerColumn, PerRow);
        (MostAcross, MostUp) = (absorber.IsCylinder ? Turns.Length / 2 : Steps(columns), Steps(rows));
        Images = new Canvas(absorber, columns, rows, PerColumn + MostAcross, PerRow + MostUp);
        (Stride, ShiftStride) = (Padded(Cells.Rows), Padded(Shifts));
        Coverage = Fill((column, row) => (float)Cells.Coverage(column, row));

        static int Steps(int cells) => cells < LeastCells ? cells / 2 : (cells - 1) / 2;
    }

    public FluxLimit Limit { get; }

    public Absorber Absorber => Map.Absorber;

    /// <summary>The limit's own cells, with the ring.</summary>
    public Canvas Map { get; }

    /// <summary>Twice as fine both ways.</summary>
    public Canvas FineMap { get; }

    /// <summary>The solver's cells.</summary>
    public Canvas Cells { get; }

    /// <summary>As <see cref="Cells"/>, with room for an image to be shifted.</summary>
    public Canvas Images { get; }

    /// <summary>The solver's cells in one of the limit's.</summary>
    public int PerColumn { get; }

    /// <inheritdoc cref="PerColumn" />
    public int PerRow { get; }

    public bool IsInQuarters => PerColumn * PerRow == 4;

    public int MostAcross { get; }

    public int MostUp { get; }

    /// <summary>The places across the receiver at which a heliostat may aim.</summary>
    public int Tracks => 2 * MostAcross + 1;

    /// <summary>The heights on each track, highest first.</summary>
    public int Shifts => 2 * MostUp + 1;

    public int Stride { get; }

    /// <summary>A candidate is a track times this, plus a shift.</summary>
    public int ShiftStride { get; }

    public int ImageStride => Stride + ShiftStride;

    public int Length => Cells.Columns * Stride;

    /// <summary>The candidate that leaves an aim where it is.</summary>
    public int Unmoved => MostAcross * ShiftStride + MostUp;

    /// <summary>The share of each cell's light that counts.</summary>
    public float[] Coverage { get; }

    /// <summary>The finest grid for the same limit.</summary>
    public AimGrid InQuarters() => new(Absorber, Limit, smallImageMeters: 0);

    /// <summary>The power over the DNI that a cell of <see cref="Map"/> may take, in m²; infinite where any.</summary>
    public double CapacityM2(int column, int row, double dniWPerM2) => 1000 / dniWPerM2 * Map.CellWidth * Map.CellHeight * Math.Min(
        Map.Coverage(column, row) > 0 ? Limit.OfCell(column - Map.MarginColumns, row - Map.MarginRows) : double.PositiveInfinity,
        (Map.IsAtEdge(column, row) ? Limit.EdgeKWPerM2 : null) ?? double.PositiveInfinity);

    /// <summary>How full each cell of <see cref="Map"/> is, from the power that was painted on it.</summary>
    public double[] Fills(double[] cellsM2, double dniWPerM2) =>
        [.. cellsM2.Select((power, cell) => Map.OverWholeCell(power, cell / Map.Rows, cell % Map.Rows) / CapacityM2(cell / Map.Rows, cell % Map.Rows, dniWPerM2))];

    /// <summary>Where a candidate aims a mirror with this centre, off the lattice by a share of a cell each way.</summary>
    public Vec3 PointOf(Vec3 mirror, int candidate, (double Across, double Up) offset)
    {
        var (track, shift) = Math.DivRem(candidate, ShiftStride);
        Vec3 aside = Absorber.SurfacePoint(mirror) - Absorber.Center;
        if (Absorber.IsCylinder)
        {
            var (sin, cos) = double.SinCosPi(Turns[track] / 180);
            aside = new Vec3(cos * aside.X + sin * aside.Y, cos * aside.Y - sin * aside.X, 0);
        }
        else
        {
            aside = (track - MostAcross + offset.Across) * (Absorber.ColumnsRunRight ? Cells.CellWidth : -Cells.CellWidth) * Absorber.Right;
        }

        return Absorber.Center + aside + (MostUp - shift + offset.Up) * Cells.CellHeight * Absorber.Up;
    }

    /// <summary>An array over the solver's cells; the padding is zero.</summary>
    public float[] Fill(Func<int, int, float> valueAt)
    {
        float[] values = new float[Length];
        for (int column = 0; column < Cells.Columns; column++)
        {
            for (int row = 0; row < Cells.Rows; row++)
            {
                values[column * Stride + row] = valueAt(column, row);
            }
        }

        return values;
    }

    private static int Padded(int count) => (count + Width - 1) / Width * Width;
}
