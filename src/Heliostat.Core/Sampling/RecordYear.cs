using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>A site's year in the order of time: its weather's records, or equal steps of the clear-sky year. Immutable.</summary>
internal sealed class RecordYear
{
    /// <summary>Through a gap in the data no longer than this, a warm receiver is taken to stay warm.</summary>
    private const double BridgedSeconds = 3600;

    /// <summary>The clear-sky year has no date of its own, and any year of 365 days can stand for it.</summary>
    private static readonly DateTimeOffset ClearSkyStart = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Func<int, RecordMoment> _momentAt;

    private RecordYear(int count, Func<int, RecordMoment> momentAt, CancellationToken cancellationToken)
    {
        (Count, _momentAt) = (count, momentAt);
        var sunlit = new List<SunlitRecord>();
        bool wasDark = true;
        double knownUntil = 0;
        for (int index = 0; index < count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (momentAt(index) is { DniWPerM2: { } dni } moment)
            {
                bool isLit = dni > 0 && moment.Sun.Z > 0;
                if (isLit)
                {
                    var (air, wind) = moment.Air;
                    bool followsDarkness = wasDark || moment.ClockSeconds - 1800 * moment.Hours - knownUntil > BridgedSeconds;
                    sunlit.Add(new SunlitRecord(index, moment.Time.Month - 1, moment.Sun, dni, moment.Hours, moment.HoursPerYear, air ?? double.NaN, wind ?? double.NaN, followsDarkness));
                }

                (wasDark, knownUntil) = (!isLit, moment.ClockSeconds + 1800 * moment.Hours);
            }
        }

        Air = Filling.Of(sunlit.Select(record => record.AirCelsius), ReceiverConditions.DefaultAirCelsius);
        Wind = Filling.Of(sunlit.Select(record => record.WindMPerS), ReceiverConditions.DefaultWindMPerS);
        Sunlit = [.. sunlit.Select(record => record with { AirCelsius = Air.Fill(record.AirCelsius), WindMPerS = Wind.Fill(record.WindMPerS) })];
    }

    private RecordYear(RecordYear whole, SunlitRecord[] sunlit) => (Count, _momentAt, Air, Wind, Sunlit) = (whole.Count, whole._momentAt, whole.Air, whole.Wind, sunlit);

    /// <summary>The number of records, nights and missing values included.</summary>
    public int Count { get; }

    /// <summary>Those with a beam from above the horizon, in their order.</summary>
    public SunlitRecord[] Sunlit { get; }

    public Filling Air { get; }

    public Filling Wind { get; }

    public RecordMoment this[int index] => _momentAt(index);

    /// <summary>The clear-sky year has the steps of the sampling; under fast sampling, those of the hourly one.</summary>
    public static RecordYear Of(Site site, Sampling sampling, ISunModel sunModel, IDniModel dniModel, CancellationToken cancellationToken = default)
    {
        if (site.Weather is { } weather)
        {
            return new(weather.Count, weather.MomentsAt(site.LatitudeDegrees), cancellationToken);
        }

        var sky = new ClearSky(site, sunModel, dniModel);
        int minutes = sampling.StepMinutes > 0 ? sampling.StepMinutes : 60, perDay = 24 * 60 / minutes;
        return new(365 * perDay, ClearMoment, cancellationToken);

        RecordMoment ClearMoment(int index)
        {
            double minute = index % perDay * minutes + sky.FirstMinute(1 + index / perDay, sampling);
            var (sun, dni) = sky.At(1 + index / perDay, minute / 60);
            return new RecordMoment(ClearSkyStart.AddDays(index / perDay).AddMinutes(minute), 60.0 * index * minutes, sun.Direction, dni, minutes / 60.0, minutes / 60.0, default);
        }
    }

    /// <summary>
    /// A year of no more than about so many sunlit records, with the same beam energy, for a search. Short records stand for an
    /// hour each, and of many years only some spells of sunshine are kept.
    /// </summary>
    public RecordYear Thinned(int most)
    {
        if (Sunlit.Length <= most)
        {
            return this;
        }

        int perHour = Math.Max(1, (int)Math.Round(1 / Sunlit.Average(record => record.Hours)));
        SunlitRecord[] hours = [.. Sunlit.Chunk(perHour).Select(hour =>
            hour[hour.Length / 2] with { Hours = hour.Sum(record => record.Hours), FollowsDarkness = Array.Exists(hour, record => record.FollowsDarkness) })];
        int stride = (hours.Length + most - 1) / most, spell = 0, length = 0;
        SunlitRecord[] kept = [.. hours.Where(record =>
        {
            // A polar summer is one spell, and is cut into days.
            (spell, length) = record.FollowsDarkness || length == 24 ? (spell + 1, 1) : (spell, length + 1);
            return (spell - 1) % stride == 0;
        })];
        double scale = Sunlit.Sum(record => record.DniWPerM2 * record.HoursPerYear) / kept.Sum(record => record.DniWPerM2 * record.HoursPerYear);
        return new RecordYear(this, Array.ConvertAll(kept, record => record with { HoursPerYear = scale * record.HoursPerYear }));
    }

    /// <summary>The air temperature or wind speed that stands in where a sunlit record has none: the mean of the others, or else the default.</summary>
    public readonly record struct Filling(double Value, int Missing, int Present)
    {
        public static Filling Of(IEnumerable<double> values, double fallback) =>
            new(values.Where(double.IsFinite).DefaultIfEmpty(fallback).Average(), values.Count(double.IsNaN), values.Count(double.IsFinite));

        public double Fill(double value) => double.IsNaN(value) ? Value : value;

        public IEnumerable<string> Warnings(AirRange range) =>
            Missing == 0 ? []
            : Present == 0 ? [Invariant($"The year has no {range.Name}, so {Value} {range.Unit} was taken throughout.")]
            : [Invariant($"The {range.Name} is missing in {Missing:N0} of the {Missing + Present:N0} sunlit records. The mean of the others, {Value:0.#} {range.Unit}, was taken there.")];
    }
}

/// <summary>A record with a beam from above the horizon.</summary>
/// <param name="Index">Its place among all records.</param>
/// <param name="Month">0 for January.</param>
/// <param name="Sun">The unit vector towards the sun.</param>
/// <param name="DniWPerM2">Above 0.</param>
/// <param name="Hours">How long it lasts.</param>
/// <param name="HoursPerYear">What it counts for in a mean year.</param>
/// <param name="AirCelsius">Filled in where it is missing.</param>
/// <param name="WindMPerS">At 10 m; filled in where it is missing.</param>
/// <param name="FollowsDarkness">Whether night, cloud or a long gap comes before it.</param>
internal readonly record struct SunlitRecord(
    int Index, int Month, Vec3 Sun, double DniWPerM2, double Hours, double HoursPerYear, double AirCelsius, double WindMPerS, bool FollowsDarkness);
