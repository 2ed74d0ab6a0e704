namespace Heliostat.IO;

/// <summary>A raster of heights whose header has been read.</summary>
internal interface IRaster : IDisposable
{
    int Columns { get; }

    int Rows { get; }

    CellPlacement Placement { get; }

    /// <summary>Null if the file names no system.</summary>
    StatedSystem? System { get; }

    /// <summary>Hands over at least the cells that are wanted, in metres, with NaN for no data. Call it once.</summary>
    void ReadInto(HeightPyramid heights, CancellationToken cancellationToken);
}

/// <summary>Where a raster's cells lie on its map: the centre of the first, and the steps to the next column and row.</summary>
internal readonly record struct CellPlacement(double X, double Y, double XPerColumn, double YPerColumn, double XPerRow, double YPerRow)
{
    public bool IsSound => double.IsFinite(X + Y) && double.IsNormal(Determinant);

    /// <summary>The side of a square with a cell's area.</summary>
    public double CellSize => Math.Sqrt(Math.Abs(Determinant));

    private double Determinant => XPerColumn * YPerRow - XPerRow * YPerColumn;

    public (double X, double Y) ToMap(double column, double row) => (X + column * XPerColumn + row * XPerRow, Y + column * YPerColumn + row * YPerRow);

    public (double Column, double Row) ToCell(double x, double y) =>
        (((x - X) * YPerRow - (y - Y) * XPerRow) / Determinant, ((y - Y) * XPerColumn - (x - X) * YPerColumn) / Determinant);

    /// <summary>The placement whose first cell is centred on a fractional cell of this one.</summary>
    public CellPlacement From(double column, double row) => this with { X = ToMap(column, row).X, Y = ToMap(column, row).Y };
}
