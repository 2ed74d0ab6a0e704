using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Heliostat.Efficiency;

/// <summary>Turns a mask into the indices of its set bits, without a branch.</summary>
internal static class Compaction
{
    /// <summary>The bits in a mask, and the room that the output needs.</summary>
    public const int Width = 8;

    /// <summary>For each value of four bits, four entries that start with the places of those that are set.</summary>
    private static ReadOnlySpan<int> Places =>
    [
        0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,
        2, 0, 0, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0,
        3, 0, 0, 0, 0, 3, 0, 0, 1, 3, 0, 0, 0, 1, 3, 0,
        2, 3, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 0, 1, 2, 3,
    ];

    /// <summary>Writes <paramref name="first"/> plus the place of each set bit, and returns how many. What follows them is spoilt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Store(uint mask, int first, Span<int> output)
    {
        ref int places = ref MemoryMarshal.GetReference(Places), target = ref output[..Width][0];
        uint low = mask & 15, high = (mask >> 4) & 15;
        (Vector128.LoadUnsafe(ref places, 4 * low) + Vector128.Create(first)).StoreUnsafe(ref target);
        (Vector128.LoadUnsafe(ref places, 4 * high) + Vector128.Create(first + 4)).StoreUnsafe(ref target, (nuint)BitOperations.PopCount(low));
        return BitOperations.PopCount(mask);
    }
}
