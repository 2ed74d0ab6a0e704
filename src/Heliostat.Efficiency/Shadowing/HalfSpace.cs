using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The points p with Inward · p + Offset ≥ 0.</summary>
internal readonly record struct HalfSpace(Vec3 Inward, double Offset)
{
    /// <summary>The half-space that reaches <paramref name="distance"/> beyond a point, in units of <paramref name="outward"/>'s length.</summary>
    public static HalfSpace Behind(Vec3 point, Vec3 outward, double distance = 0) => new(-outward, outward.Dot(point) + distance);

    public double Depth(Vec3 point) => Inward.Dot(point) + Offset;
}
