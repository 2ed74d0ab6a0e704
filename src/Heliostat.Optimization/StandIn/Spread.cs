using Heliostat.Core;
using MathNet.Numerics.RootFinding;

namespace Heliostat.Optimization;

/// <summary>
/// Spreads a number of heliostats over the land's cells for the most worth. Every cell is filled until a further heliostat there
/// would add no more than one common cut-off, and is left empty if it cannot pay for its land (after Lipps and Vant-Hull 1978).
/// </summary>
internal sealed class Spread
{
    private const int Steps = 16;

    /// <summary>Of the densest cover. Nothing is built more thinly.</summary>
    private const double ThinnestCover = 0.04;

    /// <summary>A cell at the field's edge is used in part, over this share of the range of worths, which keeps the outcome smooth.</summary>
    private const double EdgeWidth = 0.15;

    private readonly Plot[] _plots;
    private readonly double _landPrice;
    private readonly double _bestWorth;

    /// <summary>Heliostats for each square metre, in equal ratios from the thinnest to the densest.</summary>
    private readonly double[] _densities;

    /// <summary>By cell and density: the share of the light that is left, and what a further heliostat would add.</summary>
    private readonly (double Lit, double Marginal)[] _table;

    /// <param name="plots">The cells.</param>
    /// <param name="mirror">The design.</param>
    /// <param name="year">The suns that shade.</param>
    /// <param name="landPrice">Of a square metre, in the terms of the worths.</param>
    /// <param name="packing">The share of a hexagonal packing that the land takes.</param>
    public Spread(Plot[] plots, Mirror mirror, CoarseYear year, double landPrice, double packing)
    {
        (_plots, _landPrice, _bestWorth) = (plots, landPrice, plots.Where(plot => plot.AreaM2 > 0).Select(plot => plot.Worth - plot.Rent).DefaultIfEmpty().Max());
        double densest = packing / (Math.Sqrt(0.75) * mirror.SpacingMeters * mirror.SpacingMeters), outline = mirror.WidthMeters * mirror.HeightMeters;
        _densities = [.. Enumerable.Range(0, Steps).Select(step => densest * Math.Pow(ThinnestCover, 1 - step / (Steps - 1.0)))];
        double cosine = plots.Average(plot => plot.Cosine);
        double[] unshaded = Array.ConvertAll(_densities, density => year.Suns.Zip(year.Weights, (sun, weight) => weight * Crowd.Unshaded(density * outline * cosine, sun.Z)).Sum());
        _table = new (double, double)[plots.Length * Steps];
        for (int cell = 0; cell < plots.Length; cell++)
        {
            Span<(double Lit, double Marginal)> row = _table.AsSpan(cell * Steps, Steps);
            for (int step = 0; step < Steps; step++)
            {
                row[step].Lit = unshaded[step] * Crowd.Unblocked(_densities[step] * outline * plots[cell].Cosine, plots[cell].ReceiverSine);
            }

            for (int step = 0; step < Steps; step++)
            {
                var (below, above) = (Math.Max(step - 1, 0), Math.Min(step + 1, Steps - 1));
                row[step].Marginal = (_densities[above] * row[above].Lit - _densities[below] * row[below].Lit) / (_densities[above] - _densities[below]);
            }
        }

        MostCount = densest * plots.Sum(plot => plot.Worth > 0 ? plot.AreaM2 : 0);
    }

    /// <summary>With all the land that the receiver can see packed.</summary>
    public double MostCount { get; }

    /// <summary>By cell: the heliostats, and how many stand on a square metre there, or would. They are fewer than asked if the land is full.</summary>
    public (double Count, double Density)[] Of(double count)
    {
        double lowest = -2 * (Math.Abs(_bestWorth) + _plots.Max(plot => Math.Abs(plot.Rent)) + _landPrice / _densities[^1]);
        double cutOff = count < MostCount && Brent.TryFindRoot(trial => CountAt(trial) / count - 1, lowest, _bestWorth + 1e-9, 1e-6, 100, out double root) ? root
            : CountAt(lowest) <= count ? lowest
            : Bisect(lowest, count);
        double scale = Math.Min(count, MostCount) / Math.Max(CountAt(cutOff), double.Epsilon);
        return [.. Enumerable.Range(0, _plots.Length).Select(cell => Fill(cell, cutOff)).Select(fill => (fill.Count > 0 ? scale * fill.Count : 0, fill.Density))];
    }

    /// <summary>For a count that falls on a jump, as a few heliostats do when their cell is large.</summary>
    private double Bisect(double lowest, double count)
    {
        var (enough, tooFew) = (lowest, _bestWorth);
        for (int halving = 0; halving < 40; halving++)
        {
            double middle = (enough + tooFew) / 2;
            (enough, tooFew) = CountAt(middle) >= count ? (middle, tooFew) : (enough, middle);
        }

        return enough;
    }

    private double CountAt(double cutOff)
    {
        double count = 0;
        for (int cell = 0; cell < _plots.Length; cell++)
        {
            count += _plots[cell].AreaM2 > 0 ? Fill(cell, cutOff).Count : 0;
        }

        return count;
    }

    private (double Count, double Density) Fill(int cell, double cutOff)
    {
        Plot plot = _plots[cell];
        if (!(plot.Worth > 0))
        {
            return (0, _densities[0]);
        }

        // The density at which a further heliostat just earns the cut-off.
        ReadOnlySpan<(double Lit, double Marginal)> row = _table.AsSpan(cell * Steps, Steps);
        double needed = (cutOff + plot.Rent) / plot.Worth;
        int step = 0;
        while (step < Steps - 2 && row[step + 1].Marginal > needed)
        {
            step++;
        }

        double share = Math.Clamp((row[step].Marginal - needed) / Math.Max(row[step].Marginal - row[step + 1].Marginal, 1e-12), 0, 1);
        double density = double.Lerp(_densities[step], _densities[step + 1], share);
        double margin = plot.Worth * (double.Lerp(row[step].Lit, row[step + 1].Lit, share) - needed) - _landPrice / density;
        double used = Math.Clamp(0.5 + margin / (EdgeWidth * Math.Max(_bestWorth - cutOff, 1e-9)), 0, 1);
        return (used * used * (3 - 2 * used) * density * plot.AreaM2, density);
    }
}

/// <summary>A cell of land, under one plant.</summary>
/// <param name="AreaM2">The allowed part.</param>
/// <param name="Worth">Of the year's light of a lone heliostat.</param>
/// <param name="Rent">Charged to each heliostat.</param>
/// <param name="Cosine">The year's mean.</param>
/// <param name="ReceiverSine">Of the receiver's elevation over the ground.</param>
internal readonly record struct Plot(double AreaM2, double Worth, double Rent, double Cosine, double ReceiverSine);
