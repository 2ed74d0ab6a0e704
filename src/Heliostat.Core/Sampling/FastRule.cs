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

    private const int MomentsPerBlock = 1024;

    private readonly SkyChart _chart;
    private readonly bool _isHighLatitude;
    private readonly int _seasons;
    private readonly int _threads;
    private readonly List<Vec3> _suns = [];
    private readonly List<double> _weights = [];
    private readonly List<MonthShare> _monthShares = [];

    public FastRule(double latitudeDegrees, int positions, int threads = 1)
    {
        (_chart, _threads) = (new SkyChart(latitudeDegrees), threads);
        _isHighLatitude = Math.Abs(latitudeDegrees) > HighLatitudeDegrees;
        int usualSeasons = (int)Math.Round(Math.Sqrt(positions / 3.0));

        // Towards the polar circle ever more of the year has a low sun, at which shading changes fast.
        double lowSun = Math.Clamp((Math.Abs(latitudeDegrees) - 40) / 25, 0, 1);
        _seasons = (int)Math.Round(usualSeasons * (1 + lowSun));
        PointsPerDay = (int)Math.Round((double)positions / usualSeasons * (1 + lowSun * lowSun / 3));
    }

    public int PointsPerDay { get; }

    /// <summary>A sun that never sets goes all the way round the field.</summary>
    public int PointsPerPolarDay => 3 * PointsPerDay / 2;

    /// <summary>The sun positions for a beam. Call it once.</summary>
    public (Vec3[] Suns, double[] Weights, MonthShare[] MonthShares) Condense(IReadOnlyList<BeamSample> beam)
    {
        var moments = new Moment[beam.Count];
        ParallelBlocks.InStretches(beam.Count, MomentsPerBlock, _threads, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                var (declination, hourAngle) = _chart.Locate(beam[i].Sun);
                double sunset = _chart.SunsetAngle(declination);
                moments[i] = new Moment(declination, sunset, sunset > 0 ? Math.Clamp(hourAngle / sunset, -1, 1) : 0, beam[i].Energy, beam[i].Month);
            }
        });

        // Where the sun stops setting the day's length has a corner, which no polynomial follows: each side gets a rule.
        Moment[] polarDay = Array.FindAll(moments, moment => moment.Sunset >= Math.PI), ordinary = polarDay.Length > 0 ? Array.FindAll(moments, moment => moment.Sunset < Math.PI) : moments;
        AddSeasons(ordinary, byDayLength: _isHighLatitude, PointsPerDay);
        AddSeasons(polarDay, byDayLength: false, PointsPerPolarDay);
        return ([.. _suns], [.. _weights], [.. _monthShares]);
    }

    private void AddSeasons(Moment[] moments, bool byDayLength, int pointsPerDay)
    {
        if (moments.Length == 0)
        {
            return;
        }

        double[] season = new double[moments.Length], timeOfDay = new double[moments.Length], energy = new double[moments.Length];
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity, shortest = Math.PI, longest = 0;
        for (int i = 0; i < moments.Length; i++)
        {
            Moment moment = moments[i];
            (season[i], timeOfDay[i], energy[i]) = (byDayLength ? moment.Sunset : moment.Declination, moment.TimeOfDay, moment.Energy);
            (lowest, highest) = (Math.Min(lowest, moment.Declination), Math.Max(highest, moment.Declination));
            (shortest, longest) = (Math.Min(shortest, moment.Sunset), Math.Max(longest, moment.Sunset));
        }

        double span = Math.Max((highest - lowest) / FullSpanRadians, (longest - shortest) / Math.PI);
        double[] nodes = GaussRule.Nodes(season, energy, Math.Clamp((int)Math.Ceiling(_seasons * span + 0.5), 1, _seasons));
        var basis = new LagrangeBasis(nodes);
        double[] shares = new double[moments.Length * nodes.Length];
        for (int i = 0; i < moments.Length; i++)
        {
            basis.Evaluate(season[i], shares.AsSpan(i * nodes.Length, nodes.Length));
        }

        var days = new List<(double Node, double[] Months)>[nodes.Length];
        ParallelBlocks.Run(nodes.Length, _threads, CreateWorker, CancellationToken.None);
        foreach (var (node, day) in nodes.Zip(days))
        {
            AddDay(byDayLength ? _chart.DeclinationOfSunset(node) : node, day);
        }

        Action<int> CreateWorker()
        {
            double[] signed = new double[moments.Length], squared = new double[moments.Length];
            return node =>
            {
                for (int i = 0; i < moments.Length; i++)
                {
                    double share = shares[i * nodes.Length + node];
                    (signed[i], squared[i]) = (share * energy[i], share * share * energy[i]);
                }

                days[node] = RuleOfDay(pointsPerDay, moments, timeOfDay, signed, squared);
            };
        }
    }

    /// <summary>
    /// The times of day of one season. Its share of each moment's energy can be negative, which a Gauss rule cannot
    /// take. The squared shares have the same total and nearly the same shape, so they place the nodes.
    /// </summary>
    private static List<(double Node, double[] Months)> RuleOfDay(int points, Moment[] moments, double[] timeOfDay, double[] signed, double[] squared)
    {
        double[] nodes = GaussRule.Nodes(timeOfDay, squared, points);
        var basis = new LagrangeBasis(nodes);
        double[] shares = new double[nodes.Length];
        double[][] byMonth = [.. nodes.Select(_ => new double[12])];
        for (int i = 0; i < moments.Length; i++)
        {
            basis.Evaluate(timeOfDay[i], shares);
            for (int node = 0; node < nodes.Length; node++)
            {
                byMonth[node][moments[i].Month] += signed[i] * shares[node];
            }
        }

        return DropNegative([.. nodes.Zip(byMonth)]);
    }

    private void AddDay(double declination, List<(double Node, double[] Months)> rule)
    {
        double sunset = _chart.SunsetAngle(declination);
        foreach (var (node, months) in rule)
        {
            _monthShares.AddRange(months.Select((energy, month) => new MonthShare(_suns.Count, month, energy)).Where(share => share.Weight != 0));
            _suns.Add(SolarYear.AboveHorizon(_chart.Direction(declination, node * sunset)));
            _weights.Add(months.Sum());
        }
    }

    /// <summary>Takes out each node of negative weight, and interpolates its place from the others. That costs one degree of exactness.</summary>
    private static List<(double Node, double[] Months)> DropNegative(List<(double Node, double[] Months)> rule)
    {
        while (rule.Count > 1 && rule.MinBy(point => point.Months.Sum()) is var worst && worst.Months.Sum() < 0)
        {
            rule.Remove(worst);
            double[] shares = new double[rule.Count];
            new LagrangeBasis([.. rule.Select(point => point.Node)]).Evaluate(worst.Node, shares);
            foreach (var (point, share) in rule.Zip(shares))
            {
                for (int month = 0; month < 12; month++)
                {
                    point.Months[month] += share * worst.Months[month];
                }
            }
        }

        return rule;
    }

    /// <summary>A beam sample on the chart. Its time of day runs from −1 at sunrise to 1 at sunset.</summary>
    private readonly record struct Moment(double Declination, double Sunset, double TimeOfDay, double Energy, int Month);
}
