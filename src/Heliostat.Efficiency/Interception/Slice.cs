namespace Heliostat.Efficiency;

/// <summary>
/// One of the three upright lines that stand for a patch's light between two borders. They are Gauss-Legendre points, weighted
/// by a parabola of unit variance. That makes them the Gauss-Hermite rule when both borders are far off, and they slide
/// smoothly as a border cuts in.
/// </summary>
/// <param name="Deviations">Standard deviations to the right of the central ray.</param>
/// <param name="Weight">Not normalized.</param>
internal readonly record struct Slice(double Deviations, double Weight)
{
    /// <summary>Where the parabola meets zero: √5.</summary>
    public const double Reach = 2.23606797749979;

    /// <summary>The outer Gauss-Legendre points, √(3/5), and their weight against the middle one's.</summary>
    public const double OuterPoint = 0.7745966692414834, OuterWeight = 5.0 / 8;

    /// <summary>Keeps a weight on light beyond the parabola, where the three slices lie together on the nearer border.</summary>
    public const double LeastDensity = 1e-6;

    /// <summary>The squared deviations less their mean, which is 1.</summary>
    public double Outwardness => Math.Min(Deviations * Deviations, Reach * Reach) - 1;

    /// <summary>Fills three slices between borders given in standard deviations, and returns the sum of their weights.</summary>
    public static double Place(double left, double right, Span<Slice> slices)
    {
        double from = Math.Clamp(-Reach, left, right), to = Math.Clamp(Reach, left, right);
        double middle = (from + to) / 2, step = OuterPoint * (to - from) / 2;
        slices[0] = At(middle - step, OuterWeight);
        slices[1] = At(middle, 1);
        slices[2] = At(middle + step, OuterWeight);
        return slices[0].Weight + slices[1].Weight + slices[2].Weight;
    }

    private static Slice At(double deviations, double weight) =>
        new(deviations, weight * (Math.Max(0, Reach * Reach - deviations * deviations) + LeastDensity));
}
