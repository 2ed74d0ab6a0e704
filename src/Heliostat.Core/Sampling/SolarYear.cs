using System.Runtime.InteropServices;

namespace Heliostat.Core;

/// <summary>A year as sun positions above the horizon, each weighted by the beam energy that it stands for.</summary>
internal sealed class SolarYear
{
    /// <summary>Unit vectors towards the sun.</summary>
    public required Vec3[] Suns { get; init; }

    /// <summary>Direct normal energy of each sun position in one year, Wh/m². None is negative.</summary>
    public required double[] Weights { get; init; }

    /// <summary>The same energy split by calendar month. Under fast sampling these interpolate, so some are negative.</summary>
    public required MonthShare[] MonthShares { get; init; }

    /// <summary>The sum of the weights, plus any DNI that measured weather has at night.</summary>
    public required double AnnualDniKWhPerM2 { get; init; }

    /// <summary>The sunshine that the positions stand for. What is not linear in the DNI must be summed over this.</summary>
    public IReadOnlyList<BeamSample> Beam { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static SolarYear Create(Site site, Sampling sampling, ISunModel sunModel, IDniModel dniModel, int threads = 1)
    {
        bool inCells = sampling is { IsFast: true, IsRough: false } && site.ShadingTerrain is not null;
        FastRule? rule = sampling.IsFast && !inCells ? new FastRule(site.LatitudeDegrees, sampling.Positions, threads) : null;
        var sunshine = Sunshine.Of(site, sunModel, dniModel, sky => rule is not null ? sky.Integrated(rule.PointsPerPolarDay + 2, threads) : sky.AtSteps(sampling, threads));

        // A few days of weather are cheap as they are, and too sparse to fit a rule to.
        var (suns, weights, monthShares) = inCells && sunshine.Beam.Count > 0 ? SkyCells.Condense(sunshine.Beam, SkyCells.PerPosition * sampling.Positions)
            : rule is not null && sunshine.Beam.Count > 4 * sampling.Positions ? rule.Condense(sunshine.Beam)
            : Merge(sunshine.Beam);
        return new SolarYear
        {
            Suns = suns,
            Weights = weights,
            MonthShares = monthShares,
            Beam = sunshine.Beam,
            AnnualDniKWhPerM2 = sunshine.AnnualDniKWhPerM2,
            Warnings = site.Weather is not null && sampling.StepMinutes > 0
                ? [.. sunshine.Warnings, $"Sampling {sampling} applies to a clear-sky year. Every record of the weather was used instead."]
                : sunshine.Warnings,
        };
    }

    /// <summary>Keeps rounding from putting a sun at the very end of a day under the horizon.</summary>
    internal static Vec3 AboveHorizon(Vec3 sun) => sun with { Z = Math.Max(sun.Z, 1e-9) };

    /// <summary>Days that mirror each other about the solstice share their sun positions, which halves the work.</summary>
    private static (Vec3[] Suns, double[] Weights, MonthShare[] MonthShares) Merge(IReadOnlyList<BeamSample> beam)
    {
        var indexOf = new Dictionary<Vec3, int>(beam.Count);
        var suns = new List<Vec3>();
        var weights = new List<double>();
        var shares = new MonthShare[beam.Count];
        for (int i = 0; i < shares.Length; i++)
        {
            BeamSample sample = beam[i];
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, sample.Sun, out bool isKnown);
            if (!isKnown)
            {
                index = suns.Count;
                suns.Add(sample.Sun);
                weights.Add(0);
            }

            weights[index] += sample.Energy;
            shares[i] = new MonthShare(index, sample.Month, sample.Energy);
        }

        return ([.. suns], [.. weights], shares);
    }
}

/// <summary>The energy, in Wh/m², that one sun position stands for in one month (0 is January).</summary>
internal readonly record struct MonthShare(int Sun, int Month, double Weight);
