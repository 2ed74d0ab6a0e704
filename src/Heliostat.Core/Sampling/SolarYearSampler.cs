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

    private readonly SkyChart _chart;
    private readonly Sunshine _sunshine;
    private readonly Moment[][] _seasons;
    private readonly double[][] _energyWithinSeason;
    private readonly double[] _energyOfSeasons;

    public SolarYearSampler(Site site, ISunModel sunModel, IDniModel dniModel)
    {
        _chart = new SkyChart(site.LatitudeDegrees);
        _sunshine = Sunshine.Of(site, sunModel, dniModel, sky => sky.Integrated(ClearSkyPointsPerDay));
        _seasons = [.. _sunshine.Beam.Select(ToMoment)
            .OrderBy(moment => moment.Declination)
            .Chunk(_sunshine.Beam.Count / SeasonCount + 1)
            .Select(season => season.OrderBy(moment => moment.HourAngle).ToArray())];
        _energyWithinSeason = [.. _seasons.Select(season => RunningSum(season.Select(moment => moment.Energy)))];
        _energyOfSeasons = RunningSum(_energyWithinSeason.Select(sums => sums[^1]));
    }

    /// <summary>Sun positions of equal weight, on a randomly shifted lattice over the beam's energy by hour and by season.</summary>
    public SolarYear Draw(int count, Random random) => Draw(count, random.NextDouble(), random.NextDouble(), random);

    /// <summary>Draws without end, each shifted into the gaps that the last few left, so that any run of them covers the year evenly.</summary>
    public IEnumerable<SolarYear> DrawInTurn(int count, Random random)
    {
        for (double hour = random.NextDouble(), season = random.NextDouble(); ; (hour, season) = ((hour + PlasticStep) % 1, (season + PlasticStep * PlasticStep) % 1))
        {
            yield return Draw(count, hour, season, random);
        }
    }

    private SolarYear Draw(int count, double hourShift, double seasonShift, Random random)
    {
        var suns = new Vec3[Check.AtLeast(count, 1, nameof(count))];
        for (int i = 0; i < count; i++)
        {
            int season = Quantile(_energyOfSeasons, (seasonShift + i * ClearSky.GoldenStep) % 1);
            Moment moment = _seasons[season][Quantile(_energyWithinSeason[season], (i + hourShift) / count)];
            suns[i] = SolarYear.AboveHorizon(_chart.Direction(moment.Declination, moment.HourAngle + moment.Reach * (2 * random.NextDouble() - 1)));
        }

        return new SolarYear
        {
            Suns = suns,
            Weights = [.. Enumerable.Repeat(_energyOfSeasons[^1] / count, count)],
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
        return new Moment(declination, hourAngle, Math.Min(sample.Hours * SkyChart.RadiansPerHour / 2, toHorizon), sample.Energy);
    }

    /// <summary>A beam sample that lasts for <paramref name="Reach"/> of hour angle on either side.</summary>
    private readonly record struct Moment(double Declination, double HourAngle, double Reach, double Energy);
}
