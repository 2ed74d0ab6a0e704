using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Heliostat.Efficiency;

/// <summary>
/// Clears a mirror of a neighbour under a whole narrow beam of suns, for eight such pairs at once. It tests the beam's axis in single
/// precision, with a margin for the rest. Most neighbours in a dense year only come near, and this spares them the exact test.
/// </summary>
internal sealed class BeamScreen(Kind kind)
{
    private const int Lanes = RoughBeams.Lanes;

    /// <summary>As a divisor, it makes a margin that lets all pass. Its square is still a float.</summary>
    private const float Least = 1e-15f;

    private readonly float _halfWidth = (float)kind.HalfWidth, _halfHeight = (float)kind.HalfHeight, _radius = (float)kind.Radius;

    /// <summary>A bit for each shader under each beam, set if it may count.</summary>
    private byte[] _touched = new byte[16];
    private int[] _kept = new int[16];
    private float _aimX, _aimY, _aimZ, _largestRadius;

    /// <summary>The mirror under the beams' axes, as in <see cref="MirrorPoseWide{T}"/>. The level is the least under any of a beam's suns.</summary>
    private Floats _acrossX, _acrossY, _upX, _upY, _upZ, _cosine, _level;

    /// <summary>Seen along the rays the mirror is a parallelogram. These are square to its edges, and no longer than 1.</summary>
    private Axis _upwards, _sideways;

    /// <summary>Those to be tested. Each repeats as often as the beams' period.</summary>
    public SharedShaders Shaders { get; } = new(kind);

    /// <summary>Takes the next mirror.</summary>
    public void Aim(in Vec3 toAim, double largestRadius) => (_aimX, _aimY, _aimZ, _largestRadius) = ((float)toAim.X, (float)toAim.Y, (float)toAim.Z, (float)largestRadius);

    /// <summary>Turns the mirror to the beams, for the two tests below.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Turn(in RoughBeams beams)
    {
        Floats x = beams.X + Vector256.Create(_aimX), y = beams.Y + Vector256.Create(_aimY), z = beams.Z + Vector256.Create(_aimZ);
        Floats levelSquared = Fused(x, x, Fused(y, y, Vector256.Create(Least * Least))), level = Vector256.Sqrt(levelSquared), length = Vector256.Sqrt(Fused(z, z, levelSquared));
        Floats inverse = Floats.One / (level * length), perLevel = inverse * length, perLength = inverse * level, normalZ = z * perLength;
        Floats acrossX = -y * perLevel, acrossY = x * perLevel, upX = -normalZ * acrossY, upY = normalZ * acrossX, upZ = level * perLength, cosine = length * 0.5f;
        (_acrossX, _acrossY, _upX, _upY, _upZ, _cosine, _level) = (acrossX, acrossY, upX, upY, upZ, cosine, level - beams.Spread);

        Floats margin = Fused(beams.Stray, Vector256.Create(2 * _largestRadius), _radius * beams.Spread / Vector256.MaxNative(_level, Vector256.Create(Least)));
        (_upwards.X, _upwards.Y, _upwards.Z) = (-beams.Z * acrossY, beams.Z * acrossX, beams.X * acrossY - beams.Y * acrossX);
        (_sideways.X, _sideways.Y, _sideways.Z) = (beams.Y * upZ - beams.Z * upY, beams.Z * upX - beams.X * upZ, beams.X * upY - beams.Y * upX);
        (_upwards.Reach, _sideways.Reach) = (Fused(cosine, Vector256.Create(_halfHeight), margin), Fused(cosine, Vector256.Create(_halfWidth), margin));
    }

    /// <summary>A bit for each beam under which a neighbour may block. It is the test of <see cref="BlockerList{T}.InTheWay"/> with a wider margin.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public uint MayBlock<T>(ReadOnlySpan<BlockerList<T>.Sight> sights, in RoughBeams beams)
        where T : unmanaged, IWide<T>
    {
        Floats blocked = Floats.Zero;
        foreach (ref readonly BlockerList<T>.Sight sight in sights)
        {
            Floats x = Rough(sight.Aside.X), y = Rough(sight.Aside.Y), turn = Rough(sight.Turn);
            Floats above = Vector256.Abs(Fused(x, _acrossX, y * _acrossY)) - _cosine * Rough(sight.Heights);
            Floats beside = Vector256.Abs(Fused(x, _upX, Fused(y, _upY, Rough(sight.Aside.Z) * _upZ))) - _cosine * Rough(sight.Widths);
            blocked |= Vector256.LessThan(Vector256.MaxNative(_level - turn, Floats.Zero) * Vector256.MaxNative(above, beside), (turn + beams.Spread + beams.Spread) * _largestRadius);
        }

        return blocked.ExtractMostSignificantBits();

        [MethodImpl(AggressiveInlining)]
        static Floats Rough(in T value) => Vector256.Create((float)Wide.Read(value, 0));
    }

    /// <summary>A bit for each beam under which a neighbour may shade.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public uint MayShade(in RoughBeams beams)
    {
        if (Shaders.Count > _touched.Length)
        {
            (_touched, _kept) = (new byte[2 * Shaders.Count], new int[2 * Shaders.Count]);
        }

        uint any = 0;
        ref float first = ref Shaders.Rough;
        nuint row = Shaders.RowLength;
        Floats least = Vector256.Create(Least), sway = beams.Spread * _largestRadius;
        foreach (ref byte touched in _touched.AsSpan(0, (Shaders.Count * Shaders.Repeats + Lanes - 1) / Lanes))
        {
            Floats x = beams.X + Read(ref first, row, SharedShaders.AimX), y = beams.Y + Read(ref first, row, SharedShaders.AimY), z = beams.Z + Read(ref first, row, SharedShaders.AimZ);
            Floats levelSquared = Fused(x, x, Fused(y, y, least * least)), level = Vector256.Sqrt(levelSquared), length = Vector256.Sqrt(Fused(z, z, levelSquared));
            Floats inverse = Floats.One / (level * length), halfWidth = Read(ref first, row, SharedShaders.HalfWidth) * length * inverse, halfHeight = Read(ref first, row, SharedShaders.HalfHeight) * inverse;
            Floats above = Vector256.Abs(Along(ref first, row, _upwards.X, _upwards.Y, _upwards.Z)) - _upwards.ReachOfBoth(x, y, z, levelSquared, halfWidth, halfHeight);
            Floats beside = Vector256.Abs(Along(ref first, row, _sideways.X, _sideways.Y, _sideways.Z)) - _sideways.ReachOfBoth(x, y, z, levelSquared, halfWidth, halfHeight);
            Floats gap = Vector256.MaxNative(above, beside) - Vector256.MaxNative(Along(ref first, row, beams.X, beams.Y, beams.Z), Floats.Zero) * beams.Stray;

            // Its own sway, multiplied through.
            uint bits = Vector256.LessThan(gap * Vector256.MaxNative(level - beams.Spread, least), sway).ExtractMostSignificantBits();
            (touched, any) = ((byte)bits, any | bits);
            first = ref Unsafe.Add(ref first, Lanes);
        }

        for (int half = Lanes / 2; half >= Shaders.Repeats; half /= 2)
        {
            any |= any >> half;
        }

        return any;
    }

    /// <summary>The shaders that may count under one of the beams. Follows <see cref="MayShade"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public SharedShaders.Selection<T> Keep<T>(int beam)
        where T : unmanaged, IWide<T>
    {
        ref byte touched = ref MemoryMarshal.GetArrayDataReference(_touched);
        ref int kept = ref MemoryMarshal.GetArrayDataReference(_kept);
        int count = 0;
        for (int place = 0, bit = beam, all = Shaders.Count, period = Shaders.Repeats; place < all; place++, bit += period)
        {
            Unsafe.Add(ref kept, count) = place;
            count += Unsafe.Add(ref touched, bit >> 3) >> (bit & 7) & 1;
        }

        return new(Shaders, MemoryMarshal.CreateReadOnlySpan(ref kept, count));
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats Fused(Floats a, Floats b, Floats addend) => Vector256.MultiplyAddEstimate(a, b, addend);

    [MethodImpl(AggressiveInlining)]
    private static Floats Read(ref float first, nuint rowLength, nuint row) => Vector256.LoadUnsafe(ref first, row * rowLength);

    /// <summary>The shaders' offsets along an axis.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Floats Along(ref float first, nuint row, Floats x, Floats y, Floats z) =>
        Fused(x, Read(ref first, row, SharedShaders.OffsetX), Fused(y, Read(ref first, row, SharedShaders.OffsetY), z * Read(ref first, row, SharedShaders.OffsetZ)));

    private struct Axis
    {
        public Floats X, Y, Z;

        /// <summary>How far the mirror reaches along it, margins included.</summary>
        public Floats Reach;

        /// <summary>With that of a neighbour, whose normal is unscaled and whose sizes are scaled to match.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly Floats ReachOfBoth(Floats x, Floats y, Floats z, Floats levelSquared, Floats halfWidth, Floats halfHeight) =>
            Fused(halfWidth, Vector256.Abs(Y * x - X * y), Fused(halfHeight, Vector256.Abs(Z * levelSquared - z * Fused(X, x, Y * y)), Reach));
    }
}
