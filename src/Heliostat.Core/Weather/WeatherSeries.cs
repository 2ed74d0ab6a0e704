using System.Collections.ObjectModel;

namespace Heliostat.Core;

/// <summary>
/// Direct normal irradiance over time at one place: a typical year, a measured one, or several, which are averaged into
/// one. Immutable. Put it in <see cref="Site.Weather"/>, or use <see cref="Site.FromWeather"/>.
/// </summary>
public sealed class WeatherSeries
{
    /// <summary>Seventy-six years of one-minute data.</summary>
    internal const int MaxRecords = 40_000_000;

    private readonly Timeline _timeline;
    private readonly CalendarCover _cover;
    private readonly MeasuredBeam _beam;

    internal WeatherSeries(Site location, Timeline timeline, CalendarCover cover, MeasuredBeam beam)
    {
        (LatitudeDegrees, LongitudeDegrees, ElevationMeters) = (location.LatitudeDegrees, location.LongitudeDegrees!.Value, location.ElevationMeters);
        (_timeline, _cover, _beam) = (timeline, cover, beam);
        MonthlyDniKWhPerM2 = new ReadOnlyCollection<double>([.. beam.MonthlyEnergy.Select(energy => energy / 1000)]);
    }

    /// <summary>Where it was recorded; north positive.</summary>
    public double LatitudeDegrees { get; }

    /// <summary>Where it was recorded; east positive.</summary>
    public double LongitudeDegrees { get; }

    /// <summary>Where it was recorded; above sea level.</summary>
    public double ElevationMeters { get; }

    /// <summary>The number of records, those with a missing value included.</summary>
    public int Count => _timeline.Count;

    /// <summary>The commonest time from one record to the next.</summary>
    public TimeSpan Step => TimeSpan.FromSeconds(_timeline.StepSeconds);

    /// <summary>The times, to the second and with any shift applied, and the DNI, air and wind of all records, earliest first.</summary>
    public IEnumerable<WeatherRecord> Records => Enumerable.Range(0, Count).Select(index =>
        new WeatherRecord(_timeline.TimeAt(index), _timeline[index].Dni) { AirCelsius = _timeline.Air[index].Celsius, WindMPerS = _timeline.Air[index].WindMPerS });

    /// <summary>The beam's energy in a mean year. Nothing is made up for a part of the year that has no data.</summary>
    public double AnnualDniKWhPerM2 => MonthlyDniKWhPerM2.Sum();

    /// <summary>The same energy by month, January first.</summary>
    public IReadOnlyList<double> MonthlyDniKWhPerM2 { get; }

    /// <summary>The share of the calendar year that has data: 1 for a whole year, or several.</summary>
    public double YearCoverage => 1 - _cover.MissingHours / CalendarCover.HoursPerYear;

    /// <summary>If the clock looks wrong, the whole shift of the original stamps that would mend it; else null.</summary>
    public double? SuggestedTimeShiftMinutes { get; internal init; }

    /// <summary>What looks wrong: gaps, a part of a year, a mistimed clock. Every annual result repeats them.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Whether its file stated no place, and was given the site's.</summary>
    internal bool HasBorrowedPlace { get; init; }

    /// <summary>What looks wrong in the air or the wind. It is not among the warnings, since only heat depends on them.</summary>
    internal IReadOnlyList<string> AirDoubts { get; init; } = [];

    /// <summary>Builds a series from your own data. Each record lasts for the step between the records around it.</summary>
    /// <param name="location">Where the data were recorded. It must have a longitude.</param>
    /// <param name="records">From 2 to 40,000,000 records in any order, at steps from a second to three hours.</param>
    /// <param name="timeShiftMinutes">Added to every time, from −1,440 to 1,440.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">There is no longitude or no sunshine, or the times do not form a series.</exception>
    public static WeatherSeries Create(
        Site location, IEnumerable<WeatherRecord> records, double timeShiftMinutes = 0, CancellationToken cancellationToken = default)
    {
        var builder = new WeatherSeriesBuilder(Check.NotNull(location, nameof(location)), timeShiftMinutes, new WeatherSource(), cancellationToken);
        foreach (WeatherRecord record in Check.NotNull(records, nameof(records)))
        {
            builder.Add(record);
        }

        return builder.Build([], []);
    }

    internal IReadOnlyList<BeamSample> BeamAt(double latitudeDegrees)
    {
        IReadOnlyList<BeamSample> samples = (latitudeDegrees == LatitudeDegrees ? _beam : new MeasuredBeam(MovedTo(latitudeDegrees), _timeline, _cover, default)).Samples;
        return samples.Count > 0 ? samples : throw new InvalidInputException(FormattableString.Invariant(
            $"At latitude {latitudeDegrees} all of the weather's DNI falls at night; the weather is from latitude {LatitudeDegrees}."));
    }

    /// <summary>
    /// Gives each record the sun and the share of a mean year that <see cref="BeamAt"/> gives it. They are numbered in the order of
    /// time; those of a typical year, whose months are from different years, in that of the calendar.
    /// </summary>
    internal Func<int, RecordMoment> MomentsAt(double latitudeDegrees)
    {
        var sky = new ObservedSky(MovedTo(latitudeDegrees));
        bool isTypical = _cover.HoldsEachDateOnce && _timeline[Count - 1].UtcSeconds - _timeline[0].UtcSeconds > 366 * 86400;
        int[]? order = isTypical ? [.. Enumerable.Range(0, Count).OrderBy(ClockAt)] : null;
        return place =>
        {
            int index = order?[place] ?? place;
            var (before, after) = _timeline.ReachOf(index);
            double hours = (before + after) / 3600, years = _cover.YearsAt(CalendarCover.Locate(_timeline.LocalSecondsAt(index)).Hour);
            Vec3 sun = sky.MiddleOfLitPart(_timeline[index].UtcSeconds, (before + after) / 2).Sun;
            return new RecordMoment(_timeline.TimeAt(index), ClockAt(index), sun, _timeline[index].Dni, hours, hours / years, _timeline.Air[index]);
        };

        long ClockAt(int index) => _timeline.LocalSecondsAt(index) is var seconds && isTypical ? 3600 * CalendarCover.Locate(seconds).Hour + seconds % 3600 : seconds;
    }

    private Site MovedTo(double latitudeDegrees) => new() { LatitudeDegrees = latitudeDegrees, LongitudeDegrees = LongitudeDegrees, ElevationMeters = ElevationMeters };
}
