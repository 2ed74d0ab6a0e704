namespace Heliostat.IO;

/// <summary>
/// Finds the fractional cell of a raster under a place. Over a site a map is so nearly flat that a quadratic in x and y
/// stands in for its projection, at a hundredth of the cost. At 35° of latitude it is right to 1 mm within 3 km, and to 3 cm within 10 km.
/// </summary>
internal sealed class CellFinder
{
    private const double StepMeters = 2000;

    /// <summary>Further out than any cell that is read. The quadratic would turn back somewhere beyond.</summary>
    private const double LimitMeters = 2 * RasterSurface.ReachMeters;

    private readonly Quadratic _column;
    private readonly Quadratic _row;

    /// <param name="exact">From metres east and north of the tower to a column and a row.</param>
    public CellFinder(Func<double, double, (double Column, double Row)> exact) =>
        (_column, _row) = (Quadratic.Through((x, y) => exact(x, y).Column), Quadratic.Through((x, y) => exact(x, y).Row));

    public (double Column, double Row) At(double xMeters, double yMeters)
    {
        var (x, y) = (Math.Clamp(xMeters, -LimitMeters, LimitMeters) / StepMeters, Math.Clamp(yMeters, -LimitMeters, LimitMeters) / StepMeters);
        return (_column.At(x, y), _row.At(x, y));
    }

    private readonly record struct Quadratic(double Constant, double X, double Y, double XX, double XY, double YY)
    {
        /// <summary>By central differences.</summary>
        public static Quadratic Through(Func<double, double, double> function)
        {
            var (centre, east, west, north, south) = (F(0, 0), F(1, 0), F(-1, 0), F(0, 1), F(0, -1));
            double twist = (F(1, 1) - F(-1, 1) - F(1, -1) + F(-1, -1)) / 4;
            return new Quadratic(centre, (east - west) / 2, (north - south) / 2, (east + west) / 2 - centre, twist, (north + south) / 2 - centre);

            double F(int x, int y) => function(x * StepMeters, y * StepMeters);
        }

        public double At(double x, double y) => Constant + x * (X + x * XX + y * XY) + y * (Y + y * YY);
    }
}
