namespace Heliostat.Core;

/// <summary>
/// Draws small random years, each an unbiased sample of the whole one, so that a search cannot learn any fixed sun
/// positions. Immutable, and safe to share between threads.
/// </summary>
internal sealed class SolarYearSampler
{
    private const int SeasonCount = 24;
    private const int ClearSkyPointsPerDay = 48;

    /// <summary>One over the plastic number, which does for a square what the golden ratio does for a line.</summary>
    private const double PlasticStep = 0.7548776662466927;

    /// <summary>A sun's chance in <see cref="DrawInTurn"/> is its energy over the sum of this and the sine of its elevation.</summary>
    private const double LowRise = 0.1;

    private readonly SkyChart _chart;
    private readonly Sunshine _sunshine;
    private readonly Moment[][] _seasons;
    private readonly Odds _byEnergy;
    private readonly Odds _byShade;

    public SolarYearSampler(Site site, ISunModel sunModel, IDniModel dniModel)
    {
        _chart = new SkyChart(site.LatitudeDegrees);
        _sunshine = Sunshine.Of(site, sunModel, dniModel, sky => sky.Integrated(ClearSkyPointsPerDay));
        _seasons = [.. _sunshine.Beam.Select(ToMoment)
            .OrderBy(moment => moment.Declination)
            .Chunk(_sunshine.Beam.Count / SeasonCount + 1)
            .Select(season => season.OrderBy(moment => moment.HourAngle).ToArray())];
        (_byEnergy, _byShade) = (new Odds(_seasons, _ => 1), new Odds(_seasons, moment => 1 / (LowRise + moment.Rise)));
    }

    /// <summary>Sun positions of equal weight, on a randomly shifted lattice over the beam's energy by hour and by season.</summary>
    public SolarYear Draw(int count, Random random) => Draw(_byEnergy, count, random.NextDouble(), random.NextDouble(), random);

    /// <summary>
    /// Draws without end, each shifted into the gaps that the last few left, so that any run of them covers the year evenly. Low suns
    /// cast most of the shade, so they come more often and weigh less. A draw's own weight is 1 on average.
    /// </summary>
    public IEnumerable<(SolarYear Suns, double Weight)> DrawInTurn(int count, Random random)
    {
        for (double hour = random.NextDouble(), season = random.NextDouble(); ; (hour, season) = ((hour + PlasticStep) % 1, (season + PlasticStep * PlasticStep) % 1))
        {
            SolarYear suns = Draw(_byShade, count, hour, season, random);
            yield return (suns, suns.Weights.Sum() / _byEnergy.OfSeasons[^1]);
        }
    }

    private SolarYear Draw(Odds odds, int count, double hourShift, double seasonShift, Random random)
    {
        var suns = new Vec3[Check.AtLeast(count, 1, nameof(count))];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            int season = Quantile(odds.OfSeasons, (seasonShift + i * ClearSky.GoldenStep) % 1);
            Moment moment = _seasons[season][Quantile(odds.WithinSeason[season], (i + hourShift) / count)];
            suns[i] = SolarYear.AboveHorizon(_chart.Direction(moment.Declination, moment.HourAngle + moment.Reach * (2 * random.NextDouble() - 1)));
            weights[i] = odds.OfSeasons[^1] / count / odds.Favour(moment);
        }

        return new SolarYear
        {
            Suns = suns,
            Weights = weights,
            MonthShares = [],
            AnnualDniKWhPerM2 = _sunshine.AnnualDniKWhPerM2,
            Warnings = _sunshine.Warnings,
        };
    }

    private static double[] RunningSum(IEnumerable<double> values)
    {
        double sum = 0;
        return [.. values.Select(value => sum += value)];
    }

    private static int Quantile(double[] runningSum, double share)
    {
        int index = Array.BinarySearch(runningSum, share * runningSum[^1]);
        return Math.Min(index < 0 ? ~index : index, runningSum.Length - 1);
    }

    private Moment ToMoment(BeamSample sample)
    {
        var (declination, hourAngle) = _chart.Locate(sample.Sun);
        double sunset = _chart.SunsetAngle(declination);
        double toHorizon = sunset < Math.PI ? Math.Max(0, sunset - Math.Abs(hourAngle)) : Math.PI;
        return new Moment(declination, hourAngle, Math.Min(sample.Hours * SkyChart.RadiansPerHour / 2, toHorizon), sample.Energy, Math.Max(0, sample.Sun.Z));
    }

    /// <summary>A beam sample that lasts for <paramref name="Reach"/> of hour angle on either side.</summary>
    private readonly record struct Moment(double Declination, double HourAngle, double Reach, double Energy, double Rise);

    /// <summary>Running sums of each moment's energy times a favour.</summary>
    private sealed class Odds
    {
        public Odds(Moment[][] seasons, Func<Moment, double> favour)
        {
            Favour = favour;
            WithinSeason = Array.ConvertAll(seasons, season => RunningSum(season.Select(moment => moment.Energy * favour(moment))));
            OfSeasons = RunningSum(WithinSeason.Select(sums => sums[^1]));
        }

        public Func<Moment, double> Favour { get; }

        public double[][] WithinSeason { get; }

        public double[] OfSeasons { get; }
    }
}
