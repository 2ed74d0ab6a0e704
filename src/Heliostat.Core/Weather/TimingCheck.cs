namespace Heliostat.Core;

/// <summary>Finds a wrong clock from the sunshine itself. It keeps a bounded, even sample of the sunny records that it is shown.</summary>
internal sealed class TimingCheck(double latitudeDegrees, double longitudeDegrees)
{
    private const int MaxKept = 8192;

    /// <summary>About four days of hourly records.</summary>
    private const int MinKept = 40;

    /// <summary>Well above the noise of an instrument in the dark.</summary>
    private const double SunnyWPerM2 = 50;

    /// <summary>Hourly means of sound files fit their stamps to a few minutes; the commonest mistake is half an hour.</summary>
    public const double ToleranceMinutes = 15;

    /// <summary>The sine of the elevation below which even the sun's upper edge has set.</summary>
    private const double DarkHeight = -0.015;

    private const double RadiansPerMinute = SkyChart.RadiansPerHour / 60;

    private readonly SkyChart _chart = new(latitudeDegrees);
    private readonly List<Kept> _kept = [];
    private ulong _keepBelow = ulong.MaxValue;
    private ulong _seen;
    private ulong _sameAsGhi;

    public void Add(long utcSeconds, in WeatherRecord record)
    {
        _sameAsGhi += record.DniWPerM2 >= SunnyWPerM2 && record.DniWPerM2 == record.GhiWPerM2 ? 1UL : 0;

        // Multiples of the golden ratio thin the records evenly, in step with no hour of the day.
        if (record.DniWPerM2 is { } dni and >= SunnyWPerM2 && ++_seen * 0x9E3779B97F4A7C15 is var rank && rank <= _keepBelow)
        {
            _kept.Add(new Kept(rank, utcSeconds, record.Time.Month, dni, record.GhiWPerM2 > 0 ? record.GhiWPerM2 - record.DhiWPerM2 : null));
            if (_kept.Count == MaxKept)
            {
                _keepBelow /= 2;
                _kept.RemoveAll(other => other.Rank > _keepBelow);
            }
        }
    }

    /// <summary>Moves every record that it has been shown.</summary>
    public void Shift(long seconds)
    {
        for (int index = 0; index < _kept.Count; index++)
        {
            _kept[index] = _kept[index] with { UtcSeconds = _kept[index].UtcSeconds + seconds };
        }
    }

    /// <summary>The minutes to add to the times, and the evidence for it; null if the clock looks right or the data cannot tell.</summary>
    public (double Minutes, string Evidence)? FindShift()
    {
        var (minutes, isSure, byClosure) = Fit(_ => true);
        if (!isSure || Math.Abs(minutes) < ToleranceMinutes)
        {
            return null;
        }

        // Clocks are wrong by zones and half steps, so a fit near a half hour means that half hour.
        double halfHours = 30 * Math.Round(minutes / 30);
        return (
            Math.Abs(minutes - halfHours) <= 8 ? halfHours : 5 * Math.Round(minutes / 5),
            byClosure ? "GHI = DNI cos z + DHI closes best" : "the sunshine best fits between sunrise and sunset");
    }

    /// <summary>Whether the clock is about an hour further ahead in one half of the year than in the other.</summary>
    public bool FindsDaylightSaving()
    {
        var (june, january) = (Fit(month => month is >= 5 and <= 8), Fit(month => month is >= 11 or <= 2));
        return (june.IsSure || january.IsSure) && Math.Abs(june.Minutes - january.Minutes) is > 45 and < 75;
    }

    public bool FindsGhiAsDni() => _seen >= MinKept && _sameAsGhi > 0.9 * _seen;

    /// <summary>Whether there is real sunshine, and all of it by day.</summary>
    public bool FindsSunshineOnlyByDay() => _kept.Count >= MinKept && _kept.Select(ToPoint).All(point => HeightAt(point, (0, 1)) >= DarkHeight);

    /// <summary>Whether the sunshine is plainly amiss here, and in order at the opposite latitude.</summary>
    public bool FitsOtherHemisphere()
    {
        Point[] points = [.. _kept.Select(ToPoint)], complete = [.. points.Where(point => point.BeamOnGround is not null)];
        static double Height(Point point, int side) => side * point.MeanHeight + point.Swing.Cos;
        double Misfit(int side) => complete.Length >= MinKept
            ? complete.Sum(point => Math.Pow(point.Dni * Math.Max(0, Height(point, side)) - point.BeamOnGround!.Value, 2)) / complete.Sum(point => Math.Pow(point.BeamOnGround!.Value, 2))
            : points.Sum(point => Height(point, side) < DarkHeight ? point.Dni : 0) / points.Sum(point => point.Dni);
        return points.Length >= MinKept && Misfit(1) is > 0.01 and var here && Misfit(-1) < 0.05 * here;
    }

    private static double HeightAt(in Point point, (double Sin, double Cos) turn) =>
        point.MeanHeight + point.Swing.Cos * turn.Cos - point.Swing.Sin * turn.Sin;

    /// <summary>The shift at which the beam on the ground best equals GHI − DHI, or null if no shift makes it fit.</summary>
    private static (double Minutes, bool IsSure)? FitClosure(Point[] points)
    {
        double Misfit(int minutes)
        {
            var turn = Math.SinCos(minutes * RadiansPerMinute);
            double sum = 0;
            foreach (ref readonly Point point in points.AsSpan())
            {
                double miss = point.Dni * Math.Max(0, HeightAt(point, turn)) - point.BeamOnGround!.Value;
                sum += miss * miss;
            }

            return sum;
        }

        int coarse = Enumerable.Range(-24, 48).Select(step => 30 * step).MinBy(Misfit);
        int best = Enumerable.Range(coarse - 20, 41).MinBy(Misfit);
        return Misfit(best) < 0.1 * points.Sum(point => point.BeamOnGround!.Value * point.BeamOnGround.Value)
            ? (best, Misfit(best) < 0.8 * Misfit(0))
            : null;
    }

    /// <summary>The shift that leaves as much time between sunrise and the first sunshine as between the last and sunset.</summary>
    private static (double Minutes, bool IsSure) FitDaylight(Point[] points)
    {
        double middle = Math.Atan2(points.Sum(point => point.Dni * Math.Sin(point.HourAngle)), points.Sum(point => point.Dni * Math.Cos(point.HourAngle)));
        double Margin(int side) => points
            .Select(point => point.Sunset + side * Math.IEEERemainder(point.HourAngle - middle, Math.Tau))
            .Order()
            .ElementAt(points.Length / 50);
        double DniAtNight(double shift)
        {
            var turn = Math.SinCos(shift);
            return points.Sum(point => HeightAt(point, turn) < DarkHeight ? point.Dni : 0);
        }

        // Hills and morning fog also make a day lopsided. Only sunshine in the dark proves a wrong clock.
        double best = Math.IEEERemainder((Margin(-1) - Margin(1)) / 2 - middle, Math.Tau);
        return (best / RadiansPerMinute, DniAtNight(0) > 0.0005 * points.Sum(point => point.Dni) && DniAtNight(best) < 0.5 * DniAtNight(0));
    }

    private (double Minutes, bool IsSure, bool ByClosure) Fit(Func<int, bool> takesMonth)
    {
        Point[] points = [.. _kept.Where(record => takesMonth(record.Month)).Select(ToPoint)];
        Point[] complete = [.. points.Where(point => point.BeamOnGround is not null)];
        if (complete.Length >= MinKept && FitClosure(complete) is { } closure)
        {
            return (closure.Minutes, closure.IsSure, true);
        }

        Point[] withNights = [.. points.Where(point => point.Sunset < Math.PI)];
        var (minutes, isSure) = withNights.Length >= MinKept ? FitDaylight(withNights) : (double.NaN, false);
        return (minutes, isSure, false);
    }

    private Point ToPoint(Kept record)
    {
        Vec3 sun = SolarEphemeris.Equatorial(record.UtcSeconds, longitudeDegrees);
        var (declination, hourAngle) = SkyChart.AnglesOf(sun);
        double cosLatitude = double.CosPi(latitudeDegrees / 180);
        return new Point(
            record.Dni, record.BeamOnGround, hourAngle, _chart.SunsetAngle(declination),
            sun.Z * double.SinPi(latitudeDegrees / 180), (-sun.X * cosLatitude, sun.Y * cosLatitude));
    }

    private readonly record struct Kept(ulong Rank, long UtcSeconds, int Month, double Dni, double? BeamOnGround);

    /// <summary>A record whose sun has the height <paramref name="MeanHeight"/> plus the cosine part of <paramref name="Swing"/>.</summary>
    private readonly record struct Point(double Dni, double? BeamOnGround, double HourAngle, double Sunset, double MeanHeight, (double Sin, double Cos) Swing);
}
