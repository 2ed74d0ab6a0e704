using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>How a mirror is turned at one sun position. The three axes are unit vectors, and Across × Up = Normal.</summary>
/// <param name="Normal">Halfway between the sun and the aim point.</param>
/// <param name="Across">Along the width edge, which is level.</param>
/// <param name="Up">Along the height edge, rising.</param>
/// <param name="Cosine">Of the angle of incidence.</param>
internal readonly record struct MirrorPose(Vec3 Normal, Vec3 Across, Vec3 Up, double Cosine)
{
    /// <summary>
    /// Added to the normal's north part, where it is lost in rounding unless the mirror lies flat. A flat-lying mirror
    /// has no level direction of its own; this turns its width edge east to west without a branch.
    /// </summary>
    public const double NorthNudge = 1e-30;

    public static MirrorPose Track(Vec3 toSun, Vec3 toAim)
    {
        Vec3 sum = toSun + toAim + new Vec3(0, NorthNudge, 0);
        Vec3 normal = sum.Normalized();
        Vec3 across = new Vec3(-sum.Y, sum.X, 0).Normalized();
        return new MirrorPose(normal, across, normal.Cross(across), sum.Length / 2);
    }
}
