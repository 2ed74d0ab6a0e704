using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>What every vector width does alike.</summary>
internal static class Wide
{
    /// <summary>Adding this rounds a number, and leaves it where <see cref="Index"/> reads.</summary>
    public const double ToIndex = 3L << 51;

    /// <summary>The widest vectors that this processor runs at full speed. A test run can ask for others, which the runtime then emulates.</summary>
    public static int BestBits { get; } = Environment.GetEnvironmentVariable("HELIOSTAT_VECTOR_BITS") switch
    {
        "128" => 128,
        "256" => 256,
        "512" => 512,
        _ => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128,
    };

    [MethodImpl(AggressiveInlining)]
    public static bool Any<T>(T mask)
        where T : unmanaged, IWide<T> => T.Bits(mask) != 0;

    /// <summary>For counting without a branch.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int OneIfAny<T>(T mask)
        where T : unmanaged, IWide<T> => (int)((0 - T.Bits(mask)) >> 31);

    /// <summary>The sign bit alone. Xor with it multiplies by the sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T SignBit<T>(T value)
        where T : unmanaged, IWide<T> => value & -0.0;

    [MethodImpl(AggressiveInlining)]
    public static double Read<T>(in T wide, nint lane)
        where T : unmanaged, IWide<T> => Lane(ref Unsafe.AsRef(in wide), lane);

    [MethodImpl(AggressiveInlining)]
    public static T Clamp<T>(T value, T min, T max)
        where T : unmanaged, IWide<T> => T.Min(T.Max(value, min), max);

    [MethodImpl(AggressiveInlining)]
    public static double Greatest<T>(T wide)
        where T : unmanaged, IWide<T>
    {
        double greatest = Read(wide, 0);
        for (int lane = 1; lane < T.Lanes; lane++)
        {
            greatest = double.MaxNative(greatest, Read(wide, lane));
        }

        return greatest;
    }

    /// <summary>One lane of a vector in memory, to read or write.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref double Lane<T>(ref T wide, nint lane)
        where T : unmanaged, IWide<T> => ref Unsafe.Add(ref Unsafe.As<T, double>(ref wide), lane);

    /// <summary>A vector can hold an index in the low half of each lane, and anything in the high half.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Index<T>(in T wide, nint lane)
        where T : unmanaged, IWide<T> => IndexLane(ref Unsafe.AsRef(in wide), lane);

    /// <summary>The same, to write.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref int IndexLane<T>(ref T wide, nint lane)
        where T : unmanaged, IWide<T> => ref Unsafe.Add(ref Unsafe.As<T, int>(ref wide), 2 * lane + (BitConverter.IsLittleEndian ? 0 : 1));

    /// <summary>One lane's part of <see cref="IWide{T}.GatherPairs"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> Pair<T>(ref readonly double table, nint rowLength, in T rows, int lane)
        where T : unmanaged, IWide<T> => Vector128.LoadUnsafe(in table, (nuint)(rowLength * Index(rows, lane)));

    /// <summary>Puts a value among sorted ones, in each lane by itself, and returns the greatest, for which there is no room.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Insert<T>(Span<T> sorted, T value)
        where T : unmanaged, IWide<T>
    {
        foreach (ref T place in sorted)
        {
            T there = place;
            place = T.Min(there, value);
            value = T.Max(there, value);
        }

        return value;
    }
}
