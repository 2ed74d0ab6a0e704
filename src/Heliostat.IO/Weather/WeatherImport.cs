using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>One row of a weather file, in the file's units. A value that it lacks is NaN; columns count from 1.</summary>
internal readonly record struct WeatherRow(int Line, Stamp Stamp, int StampColumn, double Dni, int DniColumn, double Ghi, double Dhi)
{
    /// <summary>The length of the row's period, or 0 if the row does not state it.</summary>
    public double PeriodSeconds { get; init; }

    public double Air { get; init; } = double.NaN;

    public double Wind { get; init; } = double.NaN;
}

/// <summary>What every format's reader fills: the station, then the rows. It makes the series of them.</summary>
internal sealed class WeatherImport(string fileName, WeatherFileOptions options, IProgress<int>? progress, CancellationToken cancellationToken) : WeatherSource
{
    /// <summary>Enough to learn the clock from, at one row a second.</summary>
    private const int MaxWaitingRows = 1_300_000;

    private const int RecordsPerReport = 100_000;

    private readonly List<WeatherRow> _waiting = [];
    private readonly List<string> _warnings = [];

    /// <summary>The records that are not on the line after the one before them.</summary>
    private readonly List<(int Record, int Line)> _jumps = [];

    private (StampClock Clock, WeatherSeriesBuilder Builder)? _started;
    private EnergySteps? _energy;
    private double? _sundialLongitude;
    private int? _offsetMinutes;
    private bool _mayRepeatShift;
    private bool _hasWordsOnPeriods;
    private int _daysWaiting;
    private int _records;
    private int _lastLine = -1;
    private int _stampColumn;

    public Station Station { get; } = new(fileName);

    public DniScreen Dni { get; } = new(fileName);

    public AirScreen Air { get; } = new(fileName, AirQuantity.Temperature);

    public AirScreen Wind { get; } = new(fileName, AirQuantity.Wind);

    public StampMeaning Meaning { get; set; }

    /// <summary>Null for a format whose convention is fixed.</summary>
    public PlainClock? PlainClock { get; set; }

    public void Warn(IEnumerable<string> warnings) => _warnings.AddRange(warnings);

    /// <summary>For a reader that passes over rows, and so may go long without adding one.</summary>
    public void ThrowIfCancelled() => cancellationToken.ThrowIfCancellationRequested();

    public void Add(in WeatherRow row)
    {
        if (_started is var (clock, builder))
        {
            Pass(row, clock, builder);
            return;
        }

        _daysWaiting += _waiting.Count == 0 || !row.Stamp.HasDateOf(_waiting[^1].Stamp) ? 1 : 0;
        _waiting.Add(row);
        if (_daysWaiting > StampClock.DaysToLearn || _waiting.Count == MaxWaitingRows)
        {
            Start();
        }
    }

    public WeatherSeries Finish()
    {
        WeatherSeriesBuilder builder = _started?.Builder ?? (_waiting.Count > 0 ? Start() : throw Error("There are no records below the header."));
        Dni.RefuseIfImplausible();
        // A zone may be misstated, and then a shift of just that size is meant.
        if (_mayRepeatShift && builder.TryUndoShift(needsProof: !_hasWordsOnPeriods))
        {
            _warnings.Add(Warning(Invariant(
                $"timeShiftMinutes is {options.TimeShiftMinutes}, which repeats what the file itself says of its clock. It was not added a second time; remove it.")));
        }

        progress?.Report(_records);
        builder.Air.Discard(Air.IsInAnotherUnit, Wind.IsInAnotherUnit);
        return builder.Build([.. _warnings, .. Station.Warnings, .. Dni.Warnings], [.. Air.Doubts, .. Wind.Doubts]);
    }

    public override string Describe(int record) => Invariant($"line {LineOf(record)}");

    public override string Warning(string problem) => $"{fileName}: {problem}";

    public override InvalidInputException Error(string problem, int? record = null) =>
        new InvalidFileException(fileName, record is { } index ? LineOf(index) : null, record is null ? null : _stampColumn, problem);

    private static double? IfUsable(double irradiance) => irradiance is >= 0 and < 2000 ? irradiance : null;

    /// <summary>How far a sundial is ahead of mean solar time. One value serves a whole day, which keeps the day's steps even.</summary>
    private static double EquationOfTimeSeconds(DateTime day, double longitudeDegrees)
    {
        long meanNoon = day.Date.Ticks / TimeSpan.TicksPerSecond + (long)(43200 - 240 * longitudeDegrees);
        var (_, hourAngle) = SkyChart.AnglesOf(SolarEphemeris.Equatorial(meanNoon, longitudeDegrees));
        return Math.Round(3600 * hourAngle / SkyChart.RadiansPerHour);
    }

    private int LineOf(int record)
    {
        var (first, line) = _jumps.FindLast(jump => jump.Record <= record);
        return line + record - first;
    }

    private WeatherSeriesBuilder Start()
    {
        var location = new Site
        {
            LatitudeDegrees = Station[Station.Fact.Latitude] ?? options.LatitudeDegrees ?? throw NoPlace("latitude"),
            LongitudeDegrees = Station[Station.Fact.Longitude] ?? options.LongitudeDegrees ?? throw NoPlace("longitude"),
            ElevationMeters = Station[Station.Fact.Elevation] ?? options.ElevationMeters ?? 0,
        };
        _stampColumn = _waiting[0].StampColumn;
        double longitude = location.LongitudeDegrees.Value, zoneHours = ChooseZone(longitude);
        StampClock clock = ClockOf(Meaning);
        if (options.TimeShiftMinutes != 0 && PlainClock is { } plain)
        {
            double leadMinutes = (clock.LeadSeconds - ClockOf(plain.Meaning).LeadSeconds) / 60;
            plain = plain with { HasZone = plain.HasZone || _waiting[0].Stamp.OffsetMinutes is not null };
            (_mayRepeatShift, _hasWordsOnPeriods) = (plain.IsMendedBy(options, leadMinutes, zoneHours, longitude, Station.BareLongitude ?? longitude), leadMinutes != 0);
        }

        _energy = Dni.Unit.IsEnergy ? EnergySteps.Learn(this, clock, _waiting) : null;
        var builder = new WeatherSeriesBuilder(location, options.TimeShiftMinutes, this, cancellationToken) { HasBorrowedPlace = Station[Station.Fact.Latitude] is null };
        _started = (clock, builder);
        _waiting.ForEach(row => Pass(row, clock, builder));
        _waiting.Clear();
        return builder;
    }

    private StampClock ClockOf(StampMeaning meaning) => new(fileName, _stampColumn, meaning, [.. _waiting.Select(row => (row.Stamp, row.Line))]);

    private InvalidInputException NoPlace(string coordinate) =>
        Error($"The file states no {coordinate}, which its clock times need. Give the site's latitude and longitude.");

    /// <returns>The hours by which the first row is ahead of UTC.</returns>
    private double ChooseZone(double longitudeDegrees)
    {
        double? stamped = _waiting[0].Stamp.OffsetMinutes / 60.0, stated = stamped ?? Station.Zone?.HoursAt(longitudeDegrees);
        double? known = stated ?? options.UtcOffsetHours ?? Station[Station.Fact.LocalUtcOffset];
        double hours = known ?? (Station.ZoneFault is { } fault ? throw fault : Zone.OfLongitude.HoursAt(longitudeDegrees));
        string zone = Invariant($"UTC{hours:+0.##;-0.##;+0}");
        if (known is null)
        {
            _warnings.Add(Warning($"The file states no time zone, so its times were taken as {zone}, from the longitude. Give the site's UTC offset, or write each time with its own."));
        }
        else if (options.UtcOffsetHours is { } given && given != hours)
        {
            _warnings.Add(Warning(Invariant($"The file's times are in {zone}, so the site's UTC offset of {given} was not used. To correct a file's clock, set timeShiftMinutes.")));
        }

        _offsetMinutes = stamped is null ? (int)Math.Round(60 * hours) : null;
        _sundialLongitude = stamped is null && Station.Zone == Zone.TrueSolar ? _offsetMinutes / 4.0 : null;
        return hours;
    }

    private void Pass(in WeatherRow row, StampClock clock, WeatherSeriesBuilder builder)
    {
        if (row.Line != _lastLine + 1)
        {
            _jumps.Add((_records, row.Line));
        }

        _lastLine = row.Line;
        _stampColumn = row.StampColumn;
        int offset = row.Stamp.OffsetMinutes ?? _offsetMinutes ?? throw Error("This time has no UTC offset, but the first row's has. Give one to all or to none.", _records);
        DateTime local = clock.Next(row).AddHours(Station[Station.Fact.IrradianceOffset] ?? 0);
        double scale = Dni.Unit.Scale * (_energy?.PeriodsPerHour(row, local, _records) ?? 1);
        local = _sundialLongitude is { } longitude ? local.AddSeconds(-EquationOfTimeSeconds(local, longitude)) : local;
        builder.Add(new WeatherRecord(new DateTimeOffset(local, TimeSpan.FromMinutes(offset)), Dni.Screen(row.Dni, scale, row.Line, row.DniColumn))
        {
            GhiWPerM2 = IfUsable(row.Ghi * scale),
            DhiWPerM2 = IfUsable(row.Dhi * scale),
            AirCelsius = Air.Screen(row.Air, row.Line),
            WindMPerS = Wind.Screen(row.Wind, row.Line),
        });
        if (++_records % RecordsPerReport == 0)
        {
            progress?.Report(_records);
        }
    }
}
