using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>The air temperature and the wind of each reading, to four decimals in eight bytes. A series that has neither keeps nothing.</summary>
internal sealed class AirLog
{
    private const int Missing = int.MinValue;
    private const double StepsPerUnit = 10_000;

    /// <summary>The windiest inhabited places have yearly means below this.</summary>
    private const double HighestMeanWindMPerS = 12;

    /// <summary>Fewer readings can all be of one storm or one calm.</summary>
    private const int FewestToJudge = 240;

    /// <summary>It ends with the last reading that has a value.</summary>
    private readonly List<Entry> _entries = [];

    public (double? Celsius, double? WindMPerS) this[int index] => index < _entries.Count ? (Unpack(_entries[index].Air), Unpack(_entries[index].Wind)) : (null, null);

    /// <summary>Indices must rise.</summary>
    public void Add(int index, double? celsius, double? windMPerS)
    {
        if ((celsius ?? windMPerS) is not null)
        {
            PadTo(index);
            _entries.Add(new Entry(Pack(celsius), Pack(windMPerS)));
        }
    }

    public void Discard(bool air, bool wind)
    {
        foreach (ref Entry entry in CollectionsMarshal.AsSpan(_entries))
        {
            entry = new Entry(air ? Missing : entry.Air, wind ? Missing : entry.Wind);
        }
    }

    /// <summary>Sorts the readings, and leaves one entry for each distinct time. Of repeats the higher value stays, so that their order does not matter.</summary>
    public void SortWith(Span<Reading> readings)
    {
        if (_entries.Count == 0)
        {
            readings.Sort();
            return;
        }

        PadTo(readings.Length);
        Span<Entry> entries = CollectionsMarshal.AsSpan(_entries);
        readings.Sort(entries);
        int last = 0;
        for (int index = 1; index < entries.Length; index++)
        {
            bool isRepeat = readings[index].UtcSeconds == readings[index - 1].UtcSeconds;
            Entry entry = isRepeat ? new Entry(Math.Max(entries[last].Air, entries[index].Air), Math.Max(entries[last].Wind, entries[index].Wind)) : entries[index];
            entries[isRepeat ? last : ++last] = entry;
        }

        CollectionsMarshal.SetCount(_entries, last + 1);
    }

    /// <summary>What looks wrong in values that are each possible.</summary>
    public IEnumerable<string> Doubts()
    {
        foreach (var (range, values) in new[] { (AirRange.Temperature, Values(entry => entry.Air)), (AirRange.Wind, Values(entry => entry.Wind)) })
        {
            if (!values.Skip(FewestToJudge).Any())
            {
                continue;
            }

            if (values.All(value => value == 0))
            {
                yield return $"The {range.Name} is 0 throughout, which looks like a placeholder.";
            }
            else if (range == AirRange.Wind && values.Average() is > HighestMeanWindMPerS and var mean)
            {
                yield return Invariant($"The mean wind speed is {mean:0.#} m/s, a strong breeze by day and night. {range.SuggestUnit(mean, mean)}It was used as it is.");
            }
        }
    }

    private static int Pack(double? value) => value is { } number ? (int)Math.Round(number * StepsPerUnit) : Missing;

    private static double? Unpack(int steps) => steps == Missing ? null : steps / StepsPerUnit;

    private IEnumerable<double> Values(Func<Entry, int> part) => _entries.Select(part).Where(steps => steps != Missing).Select(steps => steps / StepsPerUnit);

    private void PadTo(int count)
    {
        while (_entries.Count < count)
        {
            _entries.Add(new Entry(Missing, Missing));
        }
    }

    private readonly record struct Entry(int Air, int Wind);
}
