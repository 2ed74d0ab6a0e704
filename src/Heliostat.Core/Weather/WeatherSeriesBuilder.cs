using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>Takes records one by one, and checks that they make a series.</summary>
internal sealed class WeatherSeriesBuilder
{
    public const int FirstYear = 1800;
    public const int LastYear = 2200;
    public const double MaxShiftMinutes = 1440;

    private const int MaxStepSeconds = 3 * 3600;

    /// <summary>Sound files have up to this share of their DNI at night, from rounding and from twilight.</summary>
    private const double UsualNightShare = 0.002;

    /// <summary>Any place fit for a plant has a clear spell in a month, whose beam is no stronger than <see cref="ClearDniWPerM2"/>.</summary>
    private const double HoursWithAClearSpell = 720;

    private const double ClearDniWPerM2 = 1150;

    private readonly Site _location;
    private readonly WeatherSource _source;
    private readonly CancellationToken _cancellationToken;
    private readonly TimingCheck _timing;
    private readonly List<Reading> _readings = [];
    private readonly List<string> _warnings = [];
    private double _timeShiftMinutes;
    private TimeSpan _utcOffset;
    private bool _isRising = true;
    private double _strongestDni;

    public WeatherSeriesBuilder(Site location, double timeShiftMinutes, WeatherSource source, CancellationToken cancellationToken)
    {
        (_location, _source, _cancellationToken) = (location, source, cancellationToken);
        _timeShiftMinutes = Check.InRange(timeShiftMinutes, -MaxShiftMinutes, MaxShiftMinutes, nameof(timeShiftMinutes));
        _timing = new TimingCheck(
            location.LatitudeDegrees,
            location.LongitudeDegrees ?? throw source.Error("The weather's location has no longitude, which clock times need to place the sun."));
    }

    public AirLog Air { get; } = new();

    /// <inheritdoc cref="WeatherSeries.HasBorrowedPlace" />
    public bool HasBorrowedPlace { get; init; }

    public void Add(in WeatherRecord record)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (_readings.Count == WeatherSeries.MaxRecords)
        {
            throw _source.Error(Invariant($"There are more than {WeatherSeries.MaxRecords:N0} records, which is the most that a weather series can have."), _readings.Count);
        }

        if (record.Time.Year is < FirstYear or > LastYear)
        {
            throw _source.Error(Invariant($"The year is {record.Time.Year}; it must be from {FirstYear} to {LastYear}."), _readings.Count);
        }

        long seconds = (record.Time.UtcTicks + (long)(_timeShiftMinutes * TimeSpan.TicksPerMinute) + TimeSpan.TicksPerSecond / 2) / TimeSpan.TicksPerSecond;
        _utcOffset = _readings.Count == 0 ? record.Time.Offset : _utcOffset;
        _isRising &= _readings.Count == 0 || seconds > _readings[^1].UtcSeconds;
        _strongestDni = Math.Max(_strongestDni, record.DniWPerM2 ?? 0);
        Air.Add(_readings.Count, record.AirCelsius, record.WindMPerS);
        _readings.Add(new Reading(seconds, record.DniWPerM2));
        _timing.Add(seconds, record);
    }

    /// <summary>Takes the shift off all the records again, unless the sunshine shows that they need it.</summary>
    /// <param name="needsProof">Whether the sunshine must also show that they are wrong with it.</param>
    public bool TryUndoShift(bool needsProof)
    {
        double shift = _timeShiftMinutes;
        if (needsProof && !Needs(-shift))
        {
            return false;
        }

        Shift(-shift);
        if (Needs(shift))
        {
            Shift(shift);
        }

        return _timeShiftMinutes == 0;

        bool Needs(double minutes) => _timing.FindShift() is var (found, _) && Math.Abs(Math.IEEERemainder(found - minutes, MaxShiftMinutes)) < TimingCheck.ToleranceMinutes;
    }

    /// <summary>The series, whose warnings and doubts start with those that its reader has already worded.</summary>
    public WeatherSeries Build(IEnumerable<string> readerWarnings, IEnumerable<string> readerAirDoubts)
    {
        Timeline timeline = BuildTimeline();
        var cover = new CalendarCover(timeline);
        var beam = new MeasuredBeam(_location, timeline, cover, _cancellationToken);
        CheckCover(timeline, cover);
        double nightShare = beam.NightEnergy / beam.MonthlyEnergy.Sum();
        if (beam.Samples.Count == 0)
        {
            throw _source.Error("All of the DNI falls at night. Check the latitude, the sign of the longitude (east is positive) and the time zone.");
        }

        CheckQuantity(timeline, cover);
        double? shift = CheckTiming(nightShare);
        return new WeatherSeries(_location, timeline, cover, beam)
        {
            SuggestedTimeShiftMinutes = shift,
            HasBorrowedPlace = HasBorrowedPlace,
            Warnings = [.. readerWarnings, .. _warnings.Select(_source.Warning)],
            AirDoubts = [.. readerAirDoubts, .. Air.Doubts().Select(_source.Warning)],
        };
    }

    private void Shift(double minutes)
    {
        long seconds = (long)Math.Round(60 * minutes);
        foreach (ref Reading reading in CollectionsMarshal.AsSpan(_readings))
        {
            reading = new Reading(reading.UtcSeconds + seconds, reading.Dni);
        }

        _timing.Shift(seconds);
        _timeShiftMinutes += minutes;
    }

    private Timeline BuildTimeline()
    {
        List<Reading> rising = _isRising ? _readings : SortAndDropRepeats();
        if (rising.Count < 2)
        {
            throw _source.Error(Invariant($"A weather series needs at least 2 records at different times, and this has {rising.Count}."));
        }

        if (_strongestDni < 0.0001)
        {
            throw _source.Error(Invariant($"The DNI is zero or missing in all {rising.Count} records. A heliostat field uses only the direct beam, so it needs weather with DNI."));
        }

        var timeline = new Timeline(rising, Air, _utcOffset);
        return timeline.StepSeconds <= MaxStepSeconds ? timeline : throw _source.Error(Invariant(
            $"The records are {timeline.StepSeconds / 3600.0:0.##} hours apart; they must be at most {MaxStepSeconds / 3600} hours apart to follow the sun."));
    }

    private List<Reading> SortAndDropRepeats()
    {
        List<Reading> sorted = [.. _readings];
        Air.SortWith(CollectionsMarshal.AsSpan(sorted));
        int count = 1;
        Reading? firstRepeat = null;
        for (int index = 1; index < sorted.Count; index++)
        {
            Reading reading = sorted[index], previous = sorted[count - 1];
            if (reading.UtcSeconds != previous.UtcSeconds)
            {
                sorted[count++] = reading;
            }
            else if (reading == previous)
            {
                firstRepeat ??= reading;
            }
            else
            {
                int one = _readings.IndexOf(previous), other = _readings.IndexOf(reading);
                throw _source.Error(
                    $"The time is that of {_source.Describe(Math.Min(one, other))}, but the DNI differs. Each time may have only one value.", Math.Max(one, other));
            }
        }

        if (firstRepeat is { } repeat)
        {
            int original = _readings.IndexOf(repeat);
            _warnings.Add(Invariant(
                $"{sorted.Count - count} record(s) repeat the time and DNI of another and were counted once: {_source.Describe(_readings.IndexOf(repeat, original + 1))} repeats {_source.Describe(original)}."));
        }

        sorted.RemoveRange(count, sorted.Count - count);
        return sorted;
    }

    private void CheckCover(Timeline timeline, CalendarCover cover)
    {
        double missing = cover.MissingHours;
        if (missing > 0.05 * CalendarCover.HoursPerYear)
        {
            _warnings.Add(Invariant(
                $"The weather is an incomplete year: it covers only {CalendarCover.HoursPerYear - missing:0.#} of 8760 hours, and its longest gap is {cover.DescribeLongestGap()}. Annual results stand for the covered time alone."));
        }
        else if (missing > 0.75 * Math.Min(timeline.StepSeconds / 3600.0, 1))
        {
            _warnings.Add(Invariant(
                $"The year is incomplete: {missing:0.##} of its 8760 hours are missing and count as no sunshine. The longest gap is {cover.DescribeLongestGap()}."));
        }
        else if (cover.TotalHours / 8766 is var years && Math.Abs(years - Math.Round(years)) * 8766 > 49)
        {
            _warnings.Add(Invariant(
                $"The weather covers {years:0.##} years, so a year is incomplete. Each hour of the calendar is the mean of the years that have it."));
        }
    }

    private void CheckQuantity(Timeline timeline, CalendarCover cover)
    {
        if (_strongestDni < 2)
        {
            _warnings.Add(Invariant($"The strongest DNI is {_strongestDni} W/m². If the values are in kW/m², the energies are a thousand times too small."));
        }
        else if (timeline.StepSeconds <= 1800 && cover.TotalHours >= HoursWithAClearSpell && _strongestDni <= ClearDniWPerM2 * timeline.StepSeconds / 3600)
        {
            _warnings.Add(Invariant(
                $"The strongest DNI is only {_strongestDni} W/m². If the values are the energy of each {timeline.StepSeconds / 60.0:0.##} minutes, give the mean power, or name the unit Wh/m² in the file."));
        }

        if (_timing.FindsGhiAsDni())
        {
            _warnings.Add("The DNI equals the GHI, so it seems to be the global sunshine on the ground, and not the beam that heliostats use.");
        }
    }

    private double? CheckTiming(double nightShare)
    {
        string atNight = nightShare > UsualNightShare ? Invariant($" As stamped, {100 * nightShare:0.#}% of the DNI falls at night and is left out of the results.") : "";
        if (_timing.FindsDaylightSaving())
        {
            _warnings.Add("The time stamps seem to follow daylight saving time: summer and winter are an hour apart. Write them in standard time, or each with its UTC offset." + atNight);
        }
        else if (_timing.FindShift() is var (minutes, evidence))
        {
            double total = Math.IEEERemainder(_timeShiftMinutes + minutes, MaxShiftMinutes), longitude = _location.LongitudeDegrees!.Value;

            // The other sign moves the sun by twice the longitude, at four minutes a degree.
            string sign = Math.Abs(Math.IEEERemainder(minutes + 8 * longitude, MaxShiftMinutes)) <= 10 ? Invariant($" A longitude of {-longitude} would fit: east is positive.") : "";
            _warnings.Add(Invariant(
                $"The time stamps look wrong: {evidence} with the sun {Math.Abs(minutes)} minutes {(minutes > 0 ? "later" : "earlier")}. Set timeShiftMinutes to {total} to mend it, or correct the time zone or longitude.{sign}{atNight}"));
            return total;
        }
        else if (_timing.FitsOtherHemisphere())
        {
            _warnings.Add(Invariant(
                $"The sunshine does not fit the location, but fits a latitude of {-_location.LatitudeDegrees}. Check the latitude: north is positive.{atNight}"));
        }
        else if (atNight.Length > 0)
        {
            _warnings.Add((_timing.FindsSunshineOnlyByDay()
                ? "There is faint DNI in the dark, as from an instrument's offset."
                : "The sunshine does not fit the location, and no shift of the clock mends that. Check the latitude and the dates.") + atNight);
        }

        return null;
    }
}
