namespace Heliostat.Efficiency;

/// <summary>Powers in equal ratios up to the year's highest, and at each, for every sun, the root of what is lost over what is kept.</summary>
internal sealed class LossLadder
{
    /// <summary>Of one power to the one below, unless that would take more than <see cref="MostRungs"/>.</summary>
    private const double RungRatio = 1.2;

    private const int MostRungs = 12;

    private readonly double _highestKW;
    private readonly double _logRatio;

    public LossLadder(double highestKW, double leastLimitedKW, int positions)
    {
        // Under other suns the limit may bind a little sooner.
        double span = Math.Log(RungRatio * highestKW / leastLimitedKW);
        Rungs = span > 0 ? (int)Math.Clamp(Math.Ceiling(span / Math.Log(RungRatio)), 2, MostRungs) : 0;
        (_highestKW, _logRatio) = (highestKW, Math.Max(span / MostRungs, Math.Log(RungRatio)));
        Roots = [.. Enumerable.Range(0, Rungs).Select(_ => new double[positions])];
    }

    public int Rungs { get; }

    public double[][] Roots { get; }

    /// <summary>A factor on what is lost over what is kept.</summary>
    public double Scale { get; set; } = 1;

    public double PowerKW(int rung) => _highestKW * Math.Exp((rung - (Rungs - 1)) * _logRatio);

    public double RungOf(double powerKW) => Rungs - 1 + Math.Log(powerKW / _highestKW) / _logRatio;

    /// <summary>Zero below the ladder, and straight on above it.</summary>
    public double RootAt(int rung, ReadOnlySpan<double> shares)
    {
        if (rung < 0 || rung >= Rungs)
        {
            return rung < 0 ? 0 : 2 * RootAt(rung - 1, shares) - RootAt(rung - 2, shares);
        }

        double root = 0;
        for (int position = 0; position < shares.Length; position++)
        {
            root += shares[position] * Roots[rung][position];
        }

        return root;
    }
}
