using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A half line. The direction is a unit vector.</summary>
internal readonly record struct Ray(Vec3 Origin, Vec3 Direction)
{
    public Vec3 At(double distance) => Origin + distance * Direction;

    /// <summary>The roots of a t² + 2 b t + c, in no order. A root that does not exist is NaN or infinite, and so fails any range test.</summary>
    public static (double First, double Second) Roots(double a, double b, double c)
    {
        double q = -(b + Math.CopySign(Math.Sqrt(b * b - a * c), b));
        return (c / q, q / a);
    }
}
