namespace Heliostat.Core;

/// <summary>A year as sun positions above the horizon, each weighted by the beam energy that it stands for.</summary>
internal sealed class SolarYear
{
    /// <summary>Unit vectors towards the sun.</summary>
    public required Vec3[] Suns { get; init; }

    /// <summary>Direct normal energy of each sun position in one year, Wh/m².</summary>
    public required double[] Weights { get; init; }

    /// <summary>The same energy split by calendar month.</summary>
    public required MonthShare[] MonthShares { get; init; }

    public required double AnnualDniKWhPerM2 { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static SolarYear Create(Site site, Sampling sampling, ISunModel sunModel, IDniModel dniModel)
    {
        // Days that mirror each other about the solstice share their sun positions, which halves the work.
        var indexOf = new Dictionary<SunPosition, int>();
        var weights = new List<double>();
        var shares = new List<MonthShare>();
        for (int day = 1; day <= 365; day++)
        {
            int month = new DateOnly(2001, 1, 1).AddDays(day - 1).Month - 1;
            for (int hour = 0; hour < 24; hour++)
            {
                SunPosition sun = sunModel.Locate(site.LatitudeDegrees, day, hour);
                if (sun.IsUp)
                {
                    if (indexOf.TryAdd(sun, weights.Count))
                    {
                        weights.Add(0);
                    }

                    double energy = dniModel.DniWPerM2(sun, day, site.ElevationMeters);
                    weights[indexOf[sun]] += energy;
                    shares.Add(new MonthShare(indexOf[sun], month, energy));
                }
            }
        }

        return new SolarYear
        {
            Suns = [.. indexOf.Keys.Select(sun => sun.Direction)],
            Weights = [.. weights],
            MonthShares = [.. shares],
            AnnualDniKWhPerM2 = weights.Sum() / 1000,
        };
    }
}

/// <summary>The energy, in Wh/m², that one sun position stands for in one month (0 is January).</summary>
internal readonly record struct MonthShare(int Sun, int Month, double Weight);
