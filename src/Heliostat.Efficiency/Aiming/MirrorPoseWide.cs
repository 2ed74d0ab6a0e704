using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="MirrorPose"/> in each lane.</summary>
internal struct MirrorPoseWide<T>
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Normal;

    /// <summary>Level, so its z is never written.</summary>
    public Vec3Wide<T> Across;
    public Vec3Wide<T> Up;
    public T Cosine;

    /// <summary>
    /// The level part of the sum of the directions to the sun and to the aim point. If either moves by a distance, the mirror
    /// turns by no more than that over what is left of this. So a mirror that faces the zenith can spin right round.
    /// </summary>
    public readonly T Level
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 2.0 * Cosine * Up.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CosineOf(in Vec3Wide<T> toSun, in Vec3Wide<T> toAim)
    {
        Vec3Wide<T> normal = toSun + toAim;
        return T.Sqrt(normal.Dot(normal)) * 0.5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Track(in Vec3Wide<T> toSun, in Vec3Wide<T> toAim)
    {
        T x = toSun.X + toAim.X, y = toSun.Y + toAim.Y + MirrorPose.NorthNudge, z = toSun.Z + toAim.Z;
        T levelSquared = T.MultiplyAdd(x, x, y * y);
        T level = T.Sqrt(levelSquared), length = T.Sqrt(T.MultiplyAdd(z, z, levelSquared));
        T inverseBoth = 1.0 / (level * length);
        T inverseLevel = inverseBoth * length, inverseLength = inverseBoth * level;
        T facingX = x * inverseLevel, facingY = y * inverseLevel, normalZ = z * inverseLength;

        Normal.X = x * inverseLength;
        Normal.Y = y * inverseLength;
        Normal.Z = normalZ;
        Across.X = -facingY;
        Across.Y = facingX;
        Up.X = -normalZ * facingX;
        Up.Y = -normalZ * facingY;
        Up.Z = level * inverseLength;
        Cosine = length * 0.5;
    }
}
