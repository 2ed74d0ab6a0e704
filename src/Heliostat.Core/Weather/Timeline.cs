using System.Runtime.InteropServices;

namespace Heliostat.Core;

/// <summary>At least two readings at rising times, and how long each of them lasts.</summary>
internal sealed class Timeline
{
    /// <summary>How many steps on each side of a reading tell the rate of the series there.</summary>
    private const int Neighbourhood = 4;

    private readonly List<Reading> _readings;

    public Timeline(List<Reading> readings, AirLog air, TimeSpan utcOffset)
    {
        Air = air;
        _readings = readings;
        UtcOffset = utcOffset;
        var counts = new Dictionary<long, int>();
        for (int index = 1; index < readings.Count; index++)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, GapBefore(index), out _)++;
        }

        StepSeconds = counts.MaxBy(pair => (pair.Value, -pair.Key)).Key;
    }

    public int Count => _readings.Count;

    /// <summary>By the same index as the readings.</summary>
    public AirLog Air { get; }

    /// <summary>The clock whose calendar gives days and months.</summary>
    public TimeSpan UtcOffset { get; }

    /// <summary>The commonest step.</summary>
    public long StepSeconds { get; }

    public Reading this[int index] => _readings[index];

    public DateTimeOffset TimeAt(int index) => new(LocalSecondsAt(index) * TimeSpan.TicksPerSecond, UtcOffset);

    public long LocalSecondsAt(int index) => _readings[index].UtcSeconds + UtcOffset.Ticks / TimeSpan.TicksPerSecond;

    /// <summary>
    /// The seconds that a reading covers before and after its time: half way to each neighbour, unless that is much
    /// farther than is usual there, which is a gap. So a series may change its rate, and its stamps may jitter.
    /// </summary>
    public (double Before, double After) ReachOf(int index)
    {
        long before = GapBefore(index), after = GapBefore(index + 1);
        if (before == StepSeconds && after == StepSeconds)
        {
            return (before / 2.0, after / 2.0);
        }

        Span<long> gaps = stackalloc long[2 * Neighbourhood + 1];
        return (HalfStep(index, gaps), HalfStep(index + 1, gaps));
    }

    private double HalfStep(int index, Span<long> gaps)
    {
        int first = Math.Max(1, index - Neighbourhood);
        gaps = gaps[..(Math.Min(Count - 1, index + Neighbourhood) - first + 1)];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = GapBefore(first + i);
        }

        gaps.Sort();
        long usual = Math.Min(gaps[(gaps.Length - 1) / 2], Math.Max(StepSeconds, 3600)), gap = GapBefore(index);
        return (gap <= 1.5 * usual ? gap : usual) / 2.0;
    }

    private long GapBefore(int index) =>
        index > 0 && index < _readings.Count ? _readings[index].UtcSeconds - _readings[index - 1].UtcSeconds : long.MaxValue;
}
