using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Adds the images of heliostats to a grid on the receiver. One for each thread.</summary>
internal sealed class FluxPainter(ConvolutionOptics optics, int columns, int rows)
{
    /// <summary>A fine map shows the ripple between facets, which cancels in large cells.</summary>
    private readonly int _extraFacets = columns * rows > 32 ? 1 : 0;

    private readonly double[] _borders = new double[columns + 2];
    private readonly int[] _cellColumns = new int[columns + 1];
    private readonly double[] _shares = new double[(columns + 1) * rows];

    /// <summary>Adds one heliostat's image, scaled to the power that it delivers. Cells go column after column.</summary>
    public void Paint(in AimedMirror mirror, Vec3 toSun, in LitRegion lit, double power, Span<double> cells)
    {
        var view = new ReceiverView(optics.Receiver, mirror);
        int strips = optics.Receiver.IsCylinder ? CutCylinder(view.Right) : CutPlate();
        Span<double> shares = _shares.AsSpan(0, strips * rows);
        shares.Clear();
        optics.Distribute(mirror, view, toSun, lit, _borders.AsSpan(0, strips + 1), _extraFacets, shares);
        double total = 0;
        foreach (ref double share in shares)
        {
            // The weights of a partly lit mirror can dip below zero in its shade.
            share = Math.Max(0, share);
            total += share;
        }

        double scale = total > 0 ? power / total : 0;
        for (int strip = 0; strip < strips; strip++)
        {
            for (int row = 0; row < rows; row++)
            {
                cells[_cellColumns[strip] * rows + row] += scale * shares[strip * rows + row];
            }
        }
    }

    private int CutPlate()
    {
        Vec3 right = optics.Receiver.Right;
        bool runsRight = right.X != 0 ? right.X > 0 : right.Y > 0;
        for (int strip = 0; strip < columns; strip++)
        {
            _borders[strip] = 2.0 * strip / columns - 1;
            _cellColumns[strip] = runsRight ? strip : columns - 1 - strip;
        }

        _borders[columns] = 1;
        return columns;
    }

    /// <summary>Cuts the half of the wall that faces a mirror. Seen from there, bearings fall from left to right.</summary>
    private int CutCylinder(Vec3 right)
    {
        // In turns, and lifted so that the whole half stays positive.
        double leftBearing = 2 + double.Atan2Pi(-right.X, -right.Y) / 2;
        int strips = 0;
        _borders[0] = -1;
        for (int column = (int)(leftBearing * columns); _borders[strips] < 1; column--)
        {
            double turnsFromLeft = leftBearing - (double)column / columns;
            _cellColumns[strips++] = column % columns;
            _borders[strips] = turnsFromLeft < 0.5 ? -double.CosPi(2 * turnsFromLeft) : 1;
        }

        return strips;
    }
}
