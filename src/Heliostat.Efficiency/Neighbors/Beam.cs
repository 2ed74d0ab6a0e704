using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A bundle of directions in which mirrors look for neighbours.</summary>
/// <param name="Axis">A unit vector.</param>
/// <param name="Spread">No direction's unit vector is farther than this from the axis.</param>
/// <param name="LowestRise">No direction's unit vector has a smaller z.</param>
internal readonly record struct Beam(Vec3 Axis, double Spread, double LowestRise)
{
    /// <summary>About the narrowest that holds these unit vectors, which all rise.</summary>
    public static Beam Around(ReadOnlySpan<Vec3> directions)
    {
        Vec3 sum = default;
        double lowest = 1, squared = 0;
        foreach (Vec3 direction in directions)
        {
            (sum, lowest) = (sum + direction, Math.Min(lowest, direction.Z));
        }

        Vec3 axis = sum.Normalized();
        foreach (Vec3 direction in directions)
        {
            squared = Math.Max(squared, (direction - axis).Dot(direction - axis));
        }

        return new Beam(axis, Math.Sqrt(squared), lowest);
    }
}
