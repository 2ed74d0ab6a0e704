namespace Heliostat.Core;

/// <summary>
/// The incident flux that a receiver stands, for the mean of each cell of a grid that is laid out as a flux map's. With one,
/// every evaluation aims the heliostats under it, unless the field has aim points of its own.
/// </summary>
public sealed record FluxLimit
{
    private const int MaxCells = 100;

    /// <summary>More than the sun's own surface gives.</summary>
    private const double MaxKWPerM2 = 1e5;

    /// <summary>The limit of every cell, above 0. Null, the default, is none.</summary>
    public double? KWPerM2 { get; init => field = value is { } limit ? Check.Above(limit, 0, MaxKWPerM2) : null; }

    /// <summary>A limit for each cell: column after column, each from the bottom up. With <see cref="KWPerM2"/> too, the lower holds. Default null.</summary>
    public IReadOnlyList<double>? CellsKWPerM2
    {
        get;
        init => field = value is null ? null : new ValueList<double>(value.Select(CheckCell));
    }

    /// <summary>The limit of the shield: the ring of further cells just beyond the receiver's edges. Null, the default, is none.</summary>
    public double? EdgeKWPerM2 { get; init => field = value is { } limit ? Check.Above(limit, 0, MaxKWPerM2) : null; }

    /// <summary>The cells around a cylinder or across a plate, from 1 to 100. Default 24.</summary>
    public int Columns { get; init => field = Check.InRange(value, 1, MaxCells); } = 24;

    /// <summary>The cells from bottom to top, from 1 to 100. Default 24.</summary>
    public int Rows { get; init => field = Check.InRange(value, 1, MaxCells); } = 24;

    /// <summary>False for a mere grid.</summary>
    internal bool IsSet => KWPerM2 is not null || CellsKWPerM2 is not null || EdgeKWPerM2 is not null;

    internal static double CheckCell(double kwPerM2) => Check.Above(kwPerM2, 0, MaxKWPerM2, "A cell's flux limit");

    /// <summary>Infinite where there is no limit.</summary>
    internal double OfCell(int column, int row) => Math.Min(KWPerM2 ?? double.PositiveInfinity, CellsKWPerM2?[column * Rows + row] ?? double.PositiveInfinity);

    /// <exception cref="InvalidInputException">The cells do not fill the grid.</exception>
    internal FluxLimit Checked()
    {
        if (CellsKWPerM2?.Count is { } cells && cells != Columns * Rows)
        {
            Check.Refuse("The number of cells of the flux limit", cells, FormattableString.Invariant($"{Columns * Rows}, for its grid of {Columns} by {Rows}"));
        }

        return this;
    }
}
