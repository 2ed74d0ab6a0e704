using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>
/// A row of sums that threads add to. They are kept in fixed point, and integers add up to the same bits in any order, so
/// threads can share the work freely. Each addition is rounded by about 1e-18 of the greatest sum.
/// </summary>
/// <param name="count">How many sums there are.</param>
/// <param name="greatestSum">No sum may grow beyond twice this in size.</param>
internal sealed class FixedSums(int count, double greatestSum)
{
    private readonly double _scale = Math.ScaleB(1, 60 - Math.ILogB(Math.Max(greatestSum, 1e-100)));
    private readonly ConcurrentQueue<long[]> _parts = [];

    /// <summary>A part for one thread.</summary>
    public Part NewPart()
    {
        long[] sums = new long[count];
        _parts.Enqueue(sums);
        return new Part(sums, _scale);
    }

    public double[] Totals()
    {
        long[] totals = new long[count];
        foreach (long[] part in _parts)
        {
            for (int index = 0; index < count; index++)
            {
                totals[index] += part[index];
            }
        }

        return Array.ConvertAll(totals, total => total / _scale);
    }

    public readonly struct Part(long[] sums, double scale)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int index, double value) => sums[index] += double.ConvertToIntegerNative<long>(scale * value);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int first, ReadOnlySpan<double> values)
        {
            Span<long> targets = sums.AsSpan(first, values.Length);
            double perUnit = scale;
            for (int index = 0; index < values.Length; index++)
            {
                targets[index] += double.ConvertToIntegerNative<long>(perUnit * values[index]);
            }
        }
    }
}
