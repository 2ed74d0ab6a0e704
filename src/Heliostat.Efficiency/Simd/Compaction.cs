using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Heliostat.Efficiency;

/// <summary>Turns a mask into the indices of its set bits, without a branch.</summary>
internal readonly struct Compaction()
{
    /// <summary>The bits in a mask, and the room that the output needs.</summary>
    public const int Width = 8;

    /// <summary>For each mask, the places of its set bits first.</summary>
    private static readonly Vector256<int>[] Places = AllPlaces();

    /// <summary>Code that is optimized before its first run would check at each use that a static is set.</summary>
    private readonly Vector256<int>[] _places = Places;

    /// <summary>Writes <paramref name="first"/> plus the place of each set bit, and returns how many. What follows them is spoilt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Store(uint mask, int first, ref int target)
    {
        (Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_places), mask) + Vector256.Create(first)).StoreUnsafe(ref target);
        return BitOperations.PopCount(mask);
    }

    private static Vector256<int>[] AllPlaces()
    {
        var all = new Vector256<int>[1 << Width];
        for (int mask = 1; mask < all.Length; mask++)
        {
            int last = BitOperations.Log2((uint)mask);
            all[mask] = all[mask ^ (1 << last)].WithElement(BitOperations.PopCount((uint)mask) - 1, last);
        }

        return all;
    }
}
