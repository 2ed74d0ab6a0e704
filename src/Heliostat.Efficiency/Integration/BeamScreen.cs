using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// Clears a mirror of a shader under a whole narrow <see cref="Beam"/> of suns in each lane. It tests the beam's axis, with a
/// margin for the rest. Most neighbours in a dense year only come near, and this rules them out for a vector of vectors at once.
/// </summary>
internal sealed class BeamScreen<T>(Kind kind)
    where T : unmanaged, IWide<T>
{
    /// <summary>Far more than the rounding of the exact test.</summary>
    private const double SlackMeters = 1e-6;

    /// <summary>As a divisor, it makes a margin that lets all pass.</summary>
    private const double Least = 1e-30;

    /// <summary>Seen along the rays the mirror is a parallelogram. These are square to its edges, and no longer than 1.</summary>
    private Vec3Wide<T> _upwards, _sideways;

    /// <summary>How far the mirror reaches along each, margins included, and how far a ray strays for each meter along the axis.</summary>
    private T _height, _width, _stray;

    /// <summary>For each shader, a bit for each lane in which it may count.</summary>
    private uint[] _lanes = new uint[16];
    private int[] _kept = new int[16];

    /// <summary>Returns a bit for each lane in which some shader may count.</summary>
    /// <param name="shaders">Under any of the beams.</param>
    /// <param name="beams">The axis and the spread in each lane.</param>
    /// <param name="pose">The mirror's, under the axes.</param>
    /// <param name="diagonal">Of the largest mirror.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public uint Screen(in SharedShaders<T> shaders, in (Vec3Wide<T> Axis, T Spread) beams, in MirrorPoseWide<T> pose, double diagonal)
    {
        if (shaders.Keys.Length > _lanes.Length)
        {
            (_lanes, _kept) = (new uint[2 * shaders.Keys.Length], new int[2 * shaders.Keys.Length]);
        }

        ref readonly Vec3Wide<T> ray = ref beams.Axis;
        T spread = beams.Spread, sway = kind.Radius * spread / T.Max(pose.Level - spread, Least);
        _stray = spread / T.Max(T.MultiplySubtract(0.5 * spread, spread, 1.0), Least);
        T margin = T.MultiplyAdd(_stray, diagonal, sway + SlackMeters);
        (_height, _width) = (T.MultiplyAdd(pose.Cosine, kind.HalfHeight, margin), T.MultiplyAdd(pose.Cosine, kind.HalfWidth, margin));
        _upwards = new(-ray.Z * pose.Across.Y, ray.Z * pose.Across.X, T.MultiplySubtract(ray.Y, pose.Across.X, ray.X * pose.Across.Y));
        _sideways = ray.Cross(pose.Up);
        return Touch(shaders, beams, diagonal / 2);
    }

    /// <summary>Of the slots that were last screened, those that may count in one lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<int> Keep(ReadOnlySpan<int> slots, int lane)
    {
        var (lanes, kept, count) = (_lanes, _kept, 0);
        for (int index = 0; index < slots.Length; index++)
        {
            kept[count] = slots[index];
            count += (int)(lanes[index] >> lane) & 1;
        }

        return kept.AsSpan(0, count);
    }

    /// <summary>From the mirror's centre to the nearest point of a neighbour, along an axis.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Gap(in Vec3Wide<T> axis, in NeighborWide<T> neighbor, in Vec3Wide<T> normal, T levelSquared, T halfWidth, T halfHeight)
    {
        T across = T.MultiplySubtract(axis.X, normal.Y, axis.Y * normal.X), up = T.MultiplySubtract(normal.Z, T.MultiplyAdd(axis.X, normal.X, axis.Y * normal.Y), axis.Z * levelSquared);
        return T.Abs(axis.Dot(neighbor.Offset)) - T.MultiplyAdd(halfWidth, T.Abs(across), halfHeight * T.Abs(up));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private uint Touch(in SharedShaders<T> shaders, in (Vec3Wide<T> Axis, T Spread) beams, double radius)
    {
        uint any = 0;
        int index = 0;
        foreach (int slot in shaders.Keys)
        {
            NeighborWide<T> neighbor = shaders[slot];
            Vec3Wide<T> normal = NeighborAxes.Normal(beams.Axis, neighbor.ToAim);
            T levelSquared = T.MultiplyAdd(normal.X, normal.X, normal.Y * normal.Y), level = T.Sqrt(levelSquared), length = T.Sqrt(T.MultiplyAdd(normal.Z, normal.Z, levelSquared));
            T inverse = 1.0 / (level * length), halfWidth = neighbor.HalfWidth * length * inverse, halfHeight = neighbor.HalfHeight * inverse;
            T above = Gap(_upwards, neighbor, normal, levelSquared, halfWidth, halfHeight) - _height, beside = Gap(_sideways, neighbor, normal, levelSquared, halfWidth, halfHeight) - _width;
            T gap = T.MultiplySubtract(T.Max(neighbor.Offset.Dot(beams.Axis), T.Zero), _stray, T.Max(above, beside));

            // Its own sway, multiplied through.
            any |= _lanes[index++] = T.Bits(gap * T.Max(level - beams.Spread, Least) < radius * beams.Spread);
        }

        return any;
    }
}
