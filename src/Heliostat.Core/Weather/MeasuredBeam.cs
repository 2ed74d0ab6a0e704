namespace Heliostat.Core;

/// <summary>Gives each reading of a series its sun position and its share of a mean year.</summary>
internal sealed class MeasuredBeam
{
    /// <summary>A longer series is merged into cells of the calendar, so that no evaluation grows with its length.</summary>
    private const int MaxSeparateReadings = 366 * CellsPerDay;

    /// <summary>Two minutes each: half a degree of the sun's path.</summary>
    private const int CellsPerDay = 720;

    public MeasuredBeam(Site site, Timeline timeline, CalendarCover cover, CancellationToken cancellationToken)
    {
        var sky = new ObservedSky(site);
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
            var (sun, litSeconds) = sky.MiddleOfLitPart(timeline[index].UtcSeconds, (before + after) / 2);
            if (litSeconds <= 0)
            {
                NightEnergy += energy;
            }
            else if (cells is null)
            {
                samples.Add(new BeamSample(sun, energy, (float)(litSeconds / 3600), month, (float)dni));
            }
            else
            {
                ref BeamSample cell = ref cells[hour / 24 * CellsPerDay + localSeconds % 86400 * CellsPerDay / 86400];
                float meanDni = (float)double.Lerp(cell.DniWPerM2, dni, energy / (cell.Energy + energy));
                cell = new BeamSample(cell.Sun + energy * sun, cell.Energy + energy, Math.Max(24f / CellsPerDay, (float)(litSeconds / 3600)), month, meanDni);
            }
        }

        Samples = cells is null ? samples : [.. cells.Where(cell => cell.Energy > 0).Select(cell => cell with { Sun = cell.Sun.Normalized() })];
    }

    public IReadOnlyList<BeamSample> Samples { get; }

    /// <summary>Wh/m² in a mean year, by day and by night.</summary>
    public double[] MonthlyEnergy { get; } = new double[12];

    /// <summary>Wh/m² of the readings during which the sun never rises.</summary>
    public double NightEnergy { get; }
}
