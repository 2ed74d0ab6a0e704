namespace Heliostat.Core;

/// <summary>The sunshine of a 365-day year by a sun model and a DNI model, either of which may be a user's own.</summary>
internal sealed class ClearSky(Site site, ISunModel sunModel, IDniModel dniModel)
{
    /// <summary>Halvings of an hour, which find sunrise to within a second.</summary>
    private const int Bisections = 11;

    private const int DaysPerBlock = 4;

    /// <summary>Far above any sunshine, and far below overflow.</summary>
    private const double MaxDniWPerM2 = 1e6;

    /// <summary>Multiples of the golden ratio spread evenly round a circle, however many are taken.</summary>
    public const double GoldenStep = 0.6180339887498949;

    /// <summary>The year at the step of a sampling, or hourly.</summary>
    public List<BeamSample> AtSteps(Sampling sampling, int threads = 1)
    {
        int minutes = sampling.StepMinutes > 0 ? sampling.StepMinutes : 60;
        return DayByDay(threads, 12 * 60 / minutes, (samples, day) =>
        {
            for (double minute = FirstMinute(day, sampling); minute < 24 * 60; minute += minutes)
            {
                Add(samples, day, minute / 60.0, minutes / 60.0);
            }
        });
    }

    /// <summary>
    /// Where in its step a day's first moment lies: in the middle, or for an hourly year on the hour. Among hills, whole hours would
    /// meet the skyline at one place for months and miss by up to 0.03 of efficiency, so there each day has a minute of its own.
    /// </summary>
    public double FirstMinute(int day, Sampling sampling) =>
        sampling.StepMinutes == 0 && site.ShadingTerrain is not null ? Math.Floor(day * GoldenStep % 1 * 60) : sampling.StepMinutes / 2.0;

    /// <summary>The year as an integral over time: a Gauss-Legendre rule from each sunrise to the next sunset.</summary>
    public List<BeamSample> Integrated(int leastPointsPerDay = 0, int threads = 1)
    {
        // Laue's beam is smooth. A user's own may have steps, which take more points to place.
        int pointsPerDay = Math.Max(leastPointsPerDay, dniModel is LaueDniModel ? 24 : 144);
        var (nodes, weights) = GaussRule.Legendre(pointsPerDay);
        return DayByDay(threads, pointsPerDay, (samples, day) =>
        {
            foreach (var (rise, set) in Daylight(day))
            {
                for (int point = 0; point < pointsPerDay; point++)
                {
                    Add(samples, day, rise + (set - rise) * (1 + nodes[point]) / 2, (set - rise) * weights[point]);
                }
            }
        });
    }

    /// <summary>The sun and its beam at a solar time.</summary>
    public (SunPosition Sun, double DniWPerM2) At(int day, double hour)
    {
        SunPosition sun = sunModel.Locate(site.LatitudeDegrees, day, hour);
        double dni = sun.IsUp ? dniModel.DniWPerM2(sun, day, site.ElevationMeters) : 0;
        if (dni is not (>= 0 and <= MaxDniWPerM2))
        {
            Check.InRange(dni, 0, MaxDniWPerM2, FormattableString.Invariant($"The DNI that {dniModel.GetType().Name} gives on day {day} at {sun}"));
        }

        return (sun, dni);
    }

    /// <summary>A user's own models need not be thread-safe, so they stay on one thread.</summary>
    private List<BeamSample> DayByDay(int threads, int usualCount, Action<List<BeamSample>, int> addDay)
    {
        List<BeamSample>[] days = ParallelBlocks.Fill(365, DaysPerBlock, sunModel is CruzSunModel && dniModel is LaueDniModel ? threads : 1, index =>
        {
            var samples = new List<BeamSample>(usualCount);
            addDay(samples, index + 1);
            return samples;
        });
        var year = new List<BeamSample>(days.Sum(day => day.Count));
        Array.ForEach(days, year.AddRange);
        return year;
    }

    private IEnumerable<(double Rise, double Set)> Daylight(int day)
    {
        double? rise = IsUp(day, 0) ? 0 : null;
        for (int hour = 1; hour <= 24; hour++)
        {
            bool isUp = IsUp(day, hour);
            if (isUp && rise is null)
            {
                rise = Crossing(day, lit: hour, dark: hour - 1);
            }
            else if (!isUp && rise is not null)
            {
                yield return (rise.Value, Crossing(day, lit: hour - 1, dark: hour));
                rise = null;
            }
        }

        if (rise is not null)
        {
            yield return (rise.Value, 24);
        }
    }

    private double Crossing(int day, double lit, double dark)
    {
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (lit + dark) / 2;
            (lit, dark) = IsUp(day, middle) ? (middle, dark) : (lit, middle);
        }

        return (lit + dark) / 2;
    }

    private bool IsUp(int day, double hour) => sunModel.Locate(site.LatitudeDegrees, day, hour).IsUp;

    private void Add(List<BeamSample> samples, int day, double hour, double hours)
    {
        var (sun, dni) = At(day, hour);
        if (dni > 0)
        {
            samples.Add(new BeamSample(sun.Direction, dni * hours, (float)hours, DateOnly.FromDayNumber(day - 1).Month - 1, (float)dni));
        }
    }
}
