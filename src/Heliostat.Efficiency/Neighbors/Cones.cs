using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// For each lane, a cone that holds the centre of every heliostat whose bounding sphere meets the mirror's, swept along a beam.
/// Single precision tests twice as many at once, and the cones are widened by more than it can be wrong.
/// </summary>
internal sealed class Cones<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Some thirty roundings of a float.</summary>
    private const double Slack = 2e-6;

    private const int AxisX = 0, AxisY = 1, AxisZ = 2, Radius = 3, Growth = 4, Farthest = 5, Depth = 6, Touching = 7, Numbers = 8;

    private readonly T[] _exact = Aligned.Array<T>(Numbers);
    private readonly float[] _rough = new float[Numbers * T.Lanes];

    /// <summary>Where the first lane's cone starts. The next lane's starts one further.</summary>
    public ref float First => ref MemoryMarshal.GetArrayDataReference(_rough);

    /// <summary>One bit for each of eight slots from the first on, set if it lies in one lane's cone.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Touch(ref float cone, ref float east, ref float north, ref float up, nuint apex, nuint first)
    {
        Vector256<float> x = Offsets(ref east, apex, first), y = Offsets(ref north, apex, first), z = Offsets(ref up, apex, first);
        Vector256<float> along = Vector256.MultiplyAddEstimate(x, Number(ref cone, AxisX), Vector256.MultiplyAddEstimate(y, Number(ref cone, AxisY), z * Number(ref cone, AxisZ)));
        Vector256<float> squared = Vector256.MultiplyAddEstimate(x, x, Vector256.MultiplyAddEstimate(y, y, z * z)), ahead = Vector256.MaxNative(along, Vector256<float>.Zero);
        Vector256<float> radius = Vector256.MultiplyAddEstimate(ahead, Number(ref cone, Growth), Number(ref cone, Radius));
        Vector256<float> inside = Vector256.LessThan(squared, Vector256.MinNative(Vector256.MultiplyAddEstimate(ahead, ahead, radius * radius), Number(ref cone, Farthest)));
        Vector256<float> atItsHeight = Vector256.LessThan(Vector256.Abs(z - along * Number(ref cone, AxisZ)), Number(ref cone, Depth));
        return ((inside & atItsHeight) | Vector256.LessThan(squared, Number(ref cone, Touching))).ExtractMostSignificantBits();
    }

    /// <summary>Takes a <see cref="Beam"/> in each lane, whose rays are above all mirrors after the reach.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Set(FieldGrid grid, in Vec3Wide<T> axis, in T spread, in T reach)
    {
        // Widths at a distance from the mirror become widths at a distance along the axis.
        T[] exact = _exact;
        T shift = Slack * grid.Span, diagonal = shift + grid.Diagonal, widening = 1.0 / T.Max(1.0 - spread, 1e-9), farthest = reach + diagonal;
        (exact[Touching], exact[Farthest], exact[Growth], exact[Radius]) = (diagonal * diagonal, farthest * farthest, spread * widening, diagonal * widening);
        (exact[AxisZ], exact[AxisY], exact[AxisX]) = (axis.Z * (1 + Slack), axis.Y * (1 + Slack), axis.X * (1 + Slack));

        // Width edges are level, so a low ray passes over a neighbour well inside its bounding sphere.
        T level = T.Sqrt(T.MultiplyAdd(axis.X, axis.X, axis.Y * axis.Y)), depth = T.MultiplyAdd(T.Abs(axis.Z), grid.Diagonal, grid.MirrorHeight);
        exact[Depth] = T.Select(spread > T.Zero, double.PositiveInfinity, T.MultiplyAdd(level, depth, shift * 4.0));
        ref double first = ref Unsafe.As<T, double>(ref exact[0]);
        for (nuint at = 0; at < (nuint)(Numbers * T.Lanes); at += 4)
        {
            Vector128.Narrow(Vector128.LoadUnsafe(in first, at), Vector128.LoadUnsafe(in first, at + 2)).StoreUnsafe(ref First, at);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Offsets(ref float coordinates, nuint apex, nuint first) =>
        Vector256.LoadUnsafe(in coordinates, first) - Vector256.Create(Unsafe.Add(ref coordinates, apex));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Number(ref float cone, int which) => Vector256.Create(Unsafe.Add(ref cone, which * T.Lanes));
}
