using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>What every vector width does alike.</summary>
internal static class Wide
{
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

    /// <summary>The sign bit alone. Xor with it multiplies by the sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T SignBit<T>(T value)
        where T : unmanaged, IWide<T> => value & -0.0;

    [MethodImpl(AggressiveInlining)]
    public static double Read<T>(in T wide, int lane)
        where T : unmanaged, IWide<T> => Lane(ref Unsafe.AsRef(in wide), lane);

    [MethodImpl(AggressiveInlining)]
    public static T Clamp<T>(T value, T min, T max)
        where T : unmanaged, IWide<T> => T.Min(T.Max(value, min), max);

    /// <summary>One lane of a vector in memory, to read or write.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref double Lane<T>(ref T wide, int lane)
        where T : unmanaged, IWide<T> => ref Unsafe.Add(ref Unsafe.As<T, double>(ref wide), lane);
}
