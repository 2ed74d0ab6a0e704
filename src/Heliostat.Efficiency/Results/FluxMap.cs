using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The mean incident flux in each cell of a grid on the receiver, at one sun position. Immutable.</summary>
/// <remarks>
/// On a cylinder, columns run clockwise from north. On a plate they run eastwards, or northwards if it faces due east or west.
/// Rows run upwards. The cells add up to <see cref="IncidentKW"/>. The grid of a round plate covers the rectangle about it. Only light
/// inside the outline counts, so a cell on the rim holds that light's power over the whole cell's area; see <see cref="Coverage"/>.
/// </remarks>
public sealed class FluxMap
{
    private readonly double[] _flux;
    private readonly Absorber _absorber;

    /// <summary>Takes the power of each cell, column after column.</summary>
    internal FluxMap(InstantResult result, FluxOptions options, double[] cellKW)
    {
        Result = result;
        (Columns, Rows, DniWPerM2, ReceiverIndex) = (options.Columns, options.Rows, options.DniWPerM2, options.ReceiverIndex);
        Absorber absorber = _absorber = Absorber.Of(result.Plant, ReceiverIndex);
        Receiver = absorber.Receiver;
        ColumnEdges = absorber.IsCylinder ? Edges(180, 360, Columns) : Edges(0, absorber.UnrolledWidth, Columns);
        RowEdgesMeters = Edges(absorber.IsCylinder ? absorber.Center.Z : 0, Receiver.HeightMeters, Rows);
        CellAreaM2 = absorber.UnrolledWidth * Receiver.HeightMeters / cellKW.Length;
        IncidentKW = cellKW.Sum();
        _flux = [.. cellKW.Select(power => power / CellAreaM2)];
        PeakKWPerM2 = _flux.Max();
    }

    /// <summary>The field's efficiency at this sun position, with the plant, the field and the sun. It is the analytic model's, for a traced map too.</summary>
    public InstantResult Result { get; }

    /// <summary>The receiver that the map is of.</summary>
    public Receiver Receiver { get; }

    /// <summary>Its place in <see cref="Plant.Receivers"/>.</summary>
    public int ReceiverIndex { get; }

    /// <summary>The direct normal irradiance that the map is for.</summary>
    public double DniWPerM2 { get; }

    /// <summary>The number of cells around a cylinder or across a plate.</summary>
    public int Columns { get; }

    /// <summary>The number of cells from bottom to top.</summary>
    public int Rows { get; }

    /// <summary>The borders of the columns, one more than there are columns: degrees of bearing on a cylinder, metres from the centre on a plate.</summary>
    public IReadOnlyList<double> ColumnEdges { get; }

    /// <summary>The borders of the rows, one more than there are rows: z on a cylinder, the distance up the slope from the centre on a plate.</summary>
    public IReadOnlyList<double> RowEdgesMeters { get; }

    /// <summary>The area of every cell.</summary>
    public double CellAreaM2 { get; }

    /// <summary>The highest cell. A finer grid finds a higher peak.</summary>
    public double PeakKWPerM2 { get; }

    /// <summary>The highest cell of the ring just beyond the receiver's edges, or on a round one's rim, where light heats the shield. Null for a traced map.</summary>
    public double? EdgePeakKWPerM2 { get; internal init; }

    /// <summary>The power that lands on the receiver.</summary>
    public double IncidentKW { get; }

    /// <summary>The power that the receiver absorbs, before its thermal losses.</summary>
    public double AbsorbedKW => IncidentKW * Receiver.Absorptance;

    /// <summary>
    /// What <see cref="AimStrategy.Spread"/> costs in spillage: the interception factor under <see cref="AimStrategy.Surface"/>
    /// less this map's. Null under any other aim, and where aim points are given or chosen.
    /// </summary>
    public double? SpreadSpillage { get; internal init; }

    /// <summary>The efficiency under <see cref="AimStrategy.Surface"/> less this map's. Null unless the aim is <see cref="AimStrategy.Spread"/>.</summary>
    public double? SpreadEfficiencyLoss { get; internal init; }

    /// <summary>Doubts about the inputs that did not stop the map.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The mean incident flux in one cell.</summary>
    /// <param name="column">From 0.</param>
    /// <param name="row">From 0, the lowest.</param>
    /// <exception cref="InvalidInputException">The cell is outside the grid.</exception>
    public double FluxKWPerM2(int column, int row) =>
        _flux[Check.InRange(column, 0, Columns - 1, nameof(column)) * Rows + Check.InRange(row, 0, Rows - 1, nameof(row))];

    /// <summary>The share of one cell that the receiver fills: 1, except outside a round plate and on its rim. A rim cell's flux over this is the mean on the part inside.</summary>
    /// <param name="column">From 0.</param>
    /// <param name="row">From 0, the lowest.</param>
    /// <exception cref="InvalidInputException">The cell is outside the grid.</exception>
    public double Coverage(int column, int row) =>
        _absorber.Coverage(Check.InRange(column, 0, Columns - 1, nameof(column)), Columns, Check.InRange(row, 0, Rows - 1, nameof(row)), Rows);

    private static IReadOnlyList<double> Edges(double middle, double length, int cells) =>
        [.. Enumerable.Range(0, cells + 1).Select(edge => middle + length * (2 * edge - cells) / (2 * cells))];
}
