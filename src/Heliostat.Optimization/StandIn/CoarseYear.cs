using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A site's records, with the few sun positions between which a field's power in each is interpolated. Immutable.</summary>
internal sealed class CoarseYear
{
    private const int Positions = 20;
    private const int MostRecords = 5000;

    private readonly double[] _shares;

    /// <exception cref="InvalidInputException">The site has no sunshine.</exception>
    public CoarseYear(Site site, Sampling sampling, ISunModel sunModel, IDniModel dniModel)
    {
        Records = RecordYear.Of(site, sampling, sunModel, dniModel).Thinned(MostRecords);
        double energy = Records.Sunlit.Sum(record => record.DniWPerM2 * record.HoursPerYear);
        if (!(energy > 0))
        {
            throw new InvalidInputException("The site's year has no direct sunlight, so no plant there gives any heat.");
        }

        var sky = SkyGrid.Over(site.LatitudeDegrees, Positions, lowSunStretch: 1);
        Suns = [.. sky.Suns, HeatBalance.DesignSun(site, sunModel).Direction];
        Weights = new double[Suns.Length];
        _shares = new double[Records.Sunlit.Length * Positions];
        foreach (var (index, record) in Records.Sunlit.Index())
        {
            Span<double> shares = _shares.AsSpan(index * Positions, Positions);
            sky.SharesAt(record.Sun, shares);
            for (int position = 0; position < Positions; position++)
            {
                Weights[position] += shares[position] * record.DniWPerM2 * record.HoursPerYear / energy;
            }
        }

        // Morning and afternoon cancel, which leaves a sun of the year's usual height at noon.
        TypicalSun = Records.Sunlit.Aggregate(default(Vec3), (sum, record) => sum + record.DniWPerM2 * record.HoursPerYear * record.Sun).Normalized();
    }

    /// <summary>The place of the design point's sun in <see cref="Suns"/>.</summary>
    public static int Noon => Positions;

    public RecordYear Records { get; }

    public Vec3[] Suns { get; }

    /// <summary>Each sun's share of the year's beam. Some may be negative.</summary>
    public double[] Weights { get; }

    public Vec3 TypicalSun { get; }

    /// <summary>The power in each sunlit record, from the power over the DNI at each sun.</summary>
    public double[] PowersKW(double[] atSunsM2)
    {
        double[] powers = new double[Records.Sunlit.Length];
        for (int index = 0; index < powers.Length; index++)
        {
            ReadOnlySpan<double> shares = _shares.AsSpan(index * Positions, Positions);
            double area = 0;
            for (int position = 0; position < shares.Length; position++)
            {
                area += shares[position] * atSunsM2[position];
            }

            powers[index] = Math.Max(0, area) * Records.Sunlit[index].DniWPerM2 / 1000;
        }

        return powers;
    }
}
