using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>
/// Orders a field's worth of keys by radix, several times as fast as by comparison. That matters between two parallel jobs,
/// where every other thread waits. Equal keys keep their order.
/// </summary>
internal static class Ranking
{
    private const int DigitBits = 8, Digits = 1 << DigitBits;

    /// <summary>The indices of some numbers, from the least to the greatest.</summary>
    public static int[] Rising(double[] keys) => Rising(Array.ConvertAll(keys, OrderedBits));

    /// <summary>The indices of some numbers, from the greatest to the least.</summary>
    public static int[] Falling(double[] keys) => Rising(Array.ConvertAll(keys, key => OrderedBits(-key)));

    /// <inheritdoc cref="Rising(double[])" />
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Rising(ulong[] keys)
    {
        int[] order = new int[keys.Length], next = new int[keys.Length];
        ulong differing = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            (order[index], differing) = (index, differing | (keys[index] ^ keys[0]));
        }

        Span<int> starts = stackalloc int[Digits];
        for (int shift = 0; differing != 0; shift += DigitBits, differing >>= DigitBits)
        {
            starts.Clear();
            foreach (ulong key in keys)
            {
                starts[(byte)(key >> shift)]++;
            }

            for (int digit = 0, total = 0; digit < Digits; digit++)
            {
                (starts[digit], total) = (total, total + starts[digit]);
            }

            foreach (int index in order)
            {
                next[starts[(byte)(keys[index] >> shift)]++] = index;
            }

            (order, next) = (next, order);
        }

        return order;
    }

    /// <summary>Adding zero makes the two zeros one.</summary>
    private static ulong OrderedBits(double key) => BitConverter.DoubleToInt64Bits(key + 0.0) is var bits && bits < 0 ? (ulong)~bits : (ulong)(bits | long.MinValue);
}
