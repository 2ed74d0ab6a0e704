using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>One receiver's flux under a full evaluation of some aims, held against its limit.</summary>
internal sealed class CellCheck
{
    /// <summary>A quarter of a cell may be this much over the cell's limit, so that no hot spot hides in a mean.</summary>
    private const double Leeway = 0.02;

    private readonly AimGrid _grid;
    private readonly double _dniWPerM2;
    private readonly double[] _fills;

    /// <param name="model">The plant and its models.</param>
    /// <param name="light">The field as aimed.</param>
    /// <param name="grid">The receiver's cells.</param>
    /// <param name="dniWPerM2">The beam.</param>
    /// <param name="looksWithin">Whether to paint the quarters of the cells too.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public CellCheck(OpticalModel model, Illumination light, AimGrid grid, double dniWPerM2, bool looksWithin, CancellationToken cancellationToken)
    {
        (_grid, _dniWPerM2) = (grid, dniWPerM2);
        CellsM2 = FluxPainter.Paint(model, light, grid.Map, null, cancellationToken);
        _fills = grid.Fills(CellsM2, dniWPerM2);
        Excess = grid.Fill((column, row) => (float)(Fill(column / grid.PerColumn, row / grid.PerRow) - 1));
        Holds = _fills.Max() <= 1;
        if (grid.PerColumn * grid.PerRow > 1 || looksWithin)
        {
            LookWithin(FluxPainter.Paint(model, light, grid.FineMap, null, cancellationToken));
        }
    }

    /// <summary>The power over the DNI on each cell of <see cref="AimGrid.Map"/>.</summary>
    public double[] CellsM2 { get; }

    /// <summary>Of each of the solver's cells.</summary>
    public float[] Excess { get; }

    public bool Holds { get; private set; }

    /// <summary>The most by which a quarter of a cell is above both its cell and the limit; 0 if nobody looked.</summary>
    public double Hidden { get; private set; }

    /// <summary>Whether the quarters come near enough to their leeway to be watched.</summary>
    public bool NeedsWatching => Hidden > 0.6 * Leeway;

    /// <summary>Whether they are so far beyond it that a margin is no cure.</summary>
    public bool HidesMuch => Hidden > 4 * Leeway;

    /// <summary>The highest of any cell's flux over its limit.</summary>
    public static double FullestCell(OpticalModel model, Illumination light, Absorber absorber, FluxLimit limit, double dniWPerM2, CancellationToken cancellationToken)
    {
        var grid = new AimGrid(absorber, limit, double.PositiveInfinity);
        return grid.Fills(FluxPainter.Paint(model, light, grid.Map, null, cancellationToken), dniWPerM2).Max();
    }

    /// <summary>
    /// The most that any aims under the limit could gain over these, in m². For any prices that is at most the worth of the room
    /// left in the cells, plus what each heliostat would gain by its best candidate: Lagrangian duality.
    /// </summary>
    public double MostGainM2(AimSolver solver, float[] multipliers)
    {
        // The limit holds for whole cells, so a valid price is even over each.
        double[] prices = new double[CellsM2.Length];
        for (int cell = 0; cell < _grid.Cells.Cells; cell++)
        {
            var (column, row) = Math.DivRem(cell, _grid.Cells.Rows);
            prices[MapCell(column, row)] += multipliers[column * _grid.Stride + row] / (_grid.PerColumn * _grid.PerRow);
        }

        float[] even = _grid.Fill((column, row) => (float)prices[MapCell(column, row)]);
        double room = Enumerable.Range(0, prices.Length).Where(cell => prices[cell] > 0)
            .Sum(cell => prices[cell] * _grid.CapacityM2(cell / _grid.Map.Rows, cell % _grid.Map.Rows, _dniWPerM2) * (1 - _fills[cell]));
        return room + solver.RegretM2(even);

        int MapCell(int column, int row) => column / _grid.PerColumn * _grid.Map.Rows + row / _grid.PerRow;
    }

    private double Fill(int column, int row) => _fills[column * _grid.Map.Rows + row];

    private void LookWithin(double[] quartersM2)
    {
        var (across, up) = (2 / _grid.PerColumn, 2 / _grid.PerRow);
        for (int column = 0; column < _grid.Cells.Columns; column++)
        {
            for (int row = 0; row < _grid.Cells.Rows; row++)
            {
                // The two maps differ a little, so the finer one only shares out what the coarser one found.
                var (mapColumn, mapRow) = (column / _grid.PerColumn, row / _grid.PerRow);
                if (_grid.Map.IsOnReceiver(mapColumn, mapRow) && _grid.Map.Coverage(mapColumn, mapRow) < 1)
                {
                    // The quarters of a cell on a round plate's rim are cut unevenly.
                    continue;
                }

                double scale = Fill(mapColumn, mapRow) / Math.Max(Quarters(2 * mapColumn, 2 * mapRow, 2, 2).Mean, double.Epsilon);
                var (meanM2, mostM2) = Quarters(column * across, row * up, across, up);

                // On the shield the flux falls steeply across a cell, and it is the mean that is limited.
                double mean = scale * meanM2, highest = _grid.Map.IsOnReceiver(mapColumn, mapRow) ? scale * mostM2 : 0;
                Excess[column * _grid.Stride + row] = (float)(Math.Max(mean, highest - Leeway) - 1);
                Hidden = Math.Max(Hidden, highest - Math.Max(1, mean));
                Holds &= highest <= 1 + 1.25 * Leeway;
            }
        }

        (double Mean, double Most) Quarters(int column, int row, int columns, int rows)
        {
            double sum = 0, most = double.MinValue;
            for (int index = 0; index < columns * rows; index++)
            {
                double quarter = quartersM2[(column + index / rows) * _grid.FineMap.Rows + row + index % rows];
                (sum, most) = (sum + quarter, Math.Max(most, quarter));
            }

            return (sum / (columns * rows), most);
        }
    }
}
