namespace Heliostat.Core;

/// <summary>
/// Condenses a year of sunshine into a few sun positions: a Gauss rule over the seasons, and at each of its nodes a
/// Gauss rule from sunrise to sunset. Both are built for the beam's own distribution, so they follow the weather.
/// </summary>
internal sealed class FastRule
{
    /// <summary>Beyond this latitude the length of the day changes so sharply that it, not the declination, tells the season.</summary>
    private const double HighLatitudeDegrees = 45;

    /// <summary>A span of declination, a little under the year's, that gets the full number of seasons.</summary>
    private const double FullSpanRadians = 0.75;

    private readonly SkyChart chart;
    private readonly bool isHighLatitude;
    private readonly int seasons;
    private readonly List<Vec3> suns = [];
    private readonly List<double> weights = [];
    private readonly List<MonthShare> monthShares = [];

    public FastRule(double latitudeDegrees, int positions)
    {
        chart = new SkyChart(latitudeDegrees);
        isHighLatitude = Math.Abs(latitudeDegrees) > HighLatitudeDegrees;
        seasons = (int)Math.Round(Math.Sqrt(positions / 3.0));
        PointsPerDay = (int)Math.Round((double)positions / seasons);
        if (isHighLatitude)
        {
            seasons += (seasons + 2) / 4;
            PointsPerDay += PointsPerDay / 3;
        }
    }

    public int PointsPerDay { get; }

    /// <summary>The sun positions for a beam. Call it once.</summary>
    public (Vec3[] Suns, double[] Weights, MonthShare[] MonthShares) Condense(IReadOnlyList<BeamSample> beam)
    {
        // Where the sun stops setting the day's length has a corner, which no polynomial follows: each side gets a rule.
        List<Moment> ordinary = new(beam.Count), polarDay = [];
        foreach (BeamSample sample in beam)
        {
            var (declination, hourAngle) = chart.Locate(sample.Sun);
            double sunset = chart.SunsetAngle(declination);
            double timeOfDay = sunset > 0 ? Math.Clamp(hourAngle / sunset, -1, 1) : 0;
            (sunset < Math.PI ? ordinary : polarDay).Add(new Moment(declination, sunset, timeOfDay, sample.Energy, sample.Month));
        }

        AddSeasons(ordinary, byDayLength: isHighLatitude);
        AddSeasons(polarDay, byDayLength: false);
        return ([.. suns], [.. weights], [.. monthShares]);
    }

    private void AddSeasons(List<Moment> moments, bool byDayLength)
    {
        if (moments.Count == 0)
        {
            return;
        }

        double[] season = new double[moments.Count], timeOfDay = new double[moments.Count], energy = new double[moments.Count];
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity, shortest = Math.PI, longest = 0;
        for (int i = 0; i < moments.Count; i++)
        {
            Moment moment = moments[i];
            (season[i], timeOfDay[i], energy[i]) = (byDayLength ? moment.Sunset : moment.Declination, moment.TimeOfDay, moment.Energy);
            (lowest, highest) = (Math.Min(lowest, moment.Declination), Math.Max(highest, moment.Declination));
            (shortest, longest) = (Math.Min(shortest, moment.Sunset), Math.Max(longest, moment.Sunset));
        }

        double span = Math.Max((highest - lowest) / FullSpanRadians, (longest - shortest) / Math.PI);
        double[] nodes = GaussRule.Nodes(season, energy, Math.Clamp((int)Math.Ceiling(seasons * span + 0.5), 1, seasons));
        var basis = new LagrangeBasis(nodes);
        double[] shares = new double[moments.Count * nodes.Length];
        for (int i = 0; i < moments.Count; i++)
        {
            basis.Evaluate(season[i], shares.AsSpan(i * nodes.Length, nodes.Length));
        }

        double[] signed = new double[moments.Count], squared = new double[moments.Count];
        for (int node = 0; node < nodes.Length; node++)
        {
            for (int i = 0; i < moments.Count; i++)
            {
                double share = shares[i * nodes.Length + node];
                (signed[i], squared[i]) = (share * energy[i], share * share * energy[i]);
            }

            AddDay(byDayLength ? chart.DeclinationOfSunset(nodes[node]) : nodes[node], moments, timeOfDay, signed, squared);
        }
    }

    /// <summary>
    /// Adds the positions of one season. Its share of each moment's energy can be negative, which a Gauss rule cannot
    /// take. The squared shares have the same total and nearly the same shape, so they place the nodes.
    /// </summary>
    private void AddDay(double declination, List<Moment> moments, double[] timeOfDay, double[] signed, double[] squared)
    {
        double[] nodes = GaussRule.Nodes(timeOfDay, squared, PointsPerDay);
        var basis = new LagrangeBasis(nodes);
        double[] shares = new double[nodes.Length], positive = new double[nodes.Length], monthParts = new double[12];
        double[][] byMonth = [.. monthParts.Select(_ => new double[nodes.Length])];
        for (int i = 0; i < moments.Count; i++)
        {
            basis.Evaluate(timeOfDay[i], shares);
            double[] month = byMonth[moments[i].Month];
            monthParts[moments[i].Month] += squared[i];
            for (int node = 0; node < nodes.Length; node++)
            {
                month[node] += signed[i] * shares[node];
                positive[node] += squared[i] * shares[node] * shares[node];
            }
        }

        double[] exact = [.. nodes.Select((_, node) => byMonth.Sum(month => month[node]))];
        double[] kept = KeepPositive(exact, positive);
        double sunset = chart.SunsetAngle(declination), allParts = monthParts.Sum();
        for (int node = 0; node < nodes.Length; node++)
        {
            for (int month = 0; month < 12; month++)
            {
                if (monthParts[month] > 0)
                {
                    double moved = (kept[node] - exact[node]) * monthParts[month] / allParts;
                    monthShares.Add(new MonthShare(suns.Count, month, byMonth[month][node] + moved));
                }
            }

            suns.Add(SolarYear.AboveHorizon(chart.Direction(declination, nodes[node] * sunset)));
            weights.Add(kept[node]);
        }
    }

    /// <summary>Moves weights towards a positive set of the same total, just far enough that none is negative.</summary>
    private static double[] KeepPositive(double[] exact, double[] positive)
    {
        double scale = exact.Sum() / positive.Sum();
        double blend = exact.Zip(positive, (weight, other) => weight < 0 ? weight / (weight - scale * other) : 0).Max();
        return [.. exact.Zip(positive, (weight, other) => Math.Max(0, weight + blend * (scale * other - weight)))];
    }

    /// <summary>A beam sample on the chart. Its time of day runs from −1 at sunrise to 1 at sunset.</summary>
    private readonly record struct Moment(double Declination, double Sunset, double TimeOfDay, double Energy, int Month);
}
