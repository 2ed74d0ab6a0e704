namespace Heliostat.Core;

/// <summary>Gives each reading of a series its sun position and its share of a mean year.</summary>
internal sealed class MeasuredBeam
{
    /// <summary>A longer series is merged into cells of the calendar, so that no evaluation grows with its length.</summary>
    private const int MaxSeparateReadings = 366 * CellsPerDay;

    /// <summary>Two minutes each: half a degree of the sun's path.</summary>
    private const int CellsPerDay = 720;

    /// <summary>The sine of the true elevation, −0.57°, at which air at sea level lifts the sun's centre onto the horizon.</summary>
    private const double SeaLevelHorizonSine = -0.0099;

    private const double RadiansPerSecond = SkyChart.RadiansPerHour / 3600;

    private readonly SkyChart _chart;
    private readonly double _longitudeDegrees;
    private readonly double _airDensity;

    public MeasuredBeam(Site site, Timeline timeline, CalendarCover cover, CancellationToken cancellationToken)
    {
        _chart = new SkyChart(site.LatitudeDegrees);
        _longitudeDegrees = site.LongitudeDegrees!.Value;
        _airDensity = SolarEphemeris.AirDensity(site.ElevationMeters);
        var samples = new List<BeamSample>();
        BeamSample[]? cells = timeline.Count > MaxSeparateReadings ? new BeamSample[MaxSeparateReadings] : null;
        for (int index = 0; index < timeline.Count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (timeline[index].Dni is not ({ } dni and > 0))
            {
                continue;
            }

            long localSeconds = timeline.LocalSecondsAt(index);
            var (hour, month) = CalendarCover.Locate(localSeconds);
            var (before, after) = timeline.ReachOf(index);
            double energy = dni * (before + after) / 3600 / cover.YearsAt(hour);
            MonthlyEnergy[month] += energy;
            var (sun, litSeconds) = MiddleOfLitPart(timeline[index].UtcSeconds, (before + after) / 2);
            if (litSeconds <= 0)
            {
                NightEnergy += energy;
            }
            else if (cells is null)
            {
                samples.Add(new BeamSample(sun, energy, (float)(litSeconds / 3600), month));
            }
            else
            {
                ref BeamSample cell = ref cells[hour / 24 * CellsPerDay + localSeconds % 86400 * CellsPerDay / 86400];
                cell = new BeamSample(cell.Sun + energy * sun, cell.Energy + energy, Math.Max(24f / CellsPerDay, (float)(litSeconds / 3600)), month);
            }
        }

        Samples = cells is null ? samples : [.. cells.Where(cell => cell.Energy > 0).Select(cell => cell with { Sun = cell.Sun.Normalized() })];
    }

    public IReadOnlyList<BeamSample> Samples { get; }

    /// <summary>Wh/m² in a mean year, by day and by night.</summary>
    public double[] MonthlyEnergy { get; } = new double[12];

    /// <summary>Wh/m² of the readings during which the sun never rises.</summary>
    public double NightEnergy { get; }

    private (Vec3 Sun, double LitSeconds) MiddleOfLitPart(long utcSeconds, double reachSeconds)
    {
        Vec3 equatorial = SolarEphemeris.Equatorial(utcSeconds, _longitudeDegrees);
        Vec3 sun = _chart.ToLocal(equatorial);
        double reach = reachSeconds * RadiansPerSecond, lit = 2 * reach;

        // The sun sinks by no more than it moves, so a higher one is up throughout.
        if (sun.Z <= reach)
        {
            var (declination, hourAngle) = SkyChart.AnglesOf(equatorial);
            double sunset = _chart.SunsetAngle(declination, SeaLevelHorizonSine * _airDensity);
            if (sunset < Math.PI)
            {
                double from = Math.Max(hourAngle - reach, -sunset), to = Math.Min(hourAngle + reach, sunset);
                (sun, lit) = (_chart.Direction(declination, (from + to) / 2), to - from);
            }
        }

        return (SolarYear.AboveHorizon(SolarEphemeris.Observe(sun, _airDensity)), lit / RadiansPerSecond);
    }
}
