using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The upright lines that stand for a patch's light on a round plate. The plate's height √(1 − s²) falls steeply at its sides,
/// which no three lines can follow. In t, where s = 2t / (1 + t²), it is the smooth (1 − t²) / (1 + t²), so the lines are
/// Gauss-Legendre points in t over the stretch that the light reaches, weighted by the light's own profile.
/// </summary>
internal static class RoundSlices
{
    public const int Count = 8;

    /// <summary>Keeps the weights defined where the light ends, and at the very side of the plate.</summary>
    public const double LeastWeight = 1e-12;

    public static (double[] Nodes, double[] Weights) Rule { get; } = GaussRule.Legendre(Count);

    /// <summary>The share of the light between the plate's sides that also passes between the lower and the upper half of its rim.</summary>
    public static double Landed(
        in ReceiverView view, in PatchRay ray, in BeamProfile sideways, in Border left, in Border right, in UpwardSpread bottom, in UpwardSpread top)
    {
        double from = ParameterAt(-sideways.ReachDeviations, left, right), to = ParameterAt(sideways.ReachDeviations, left, right), landed = 0, weights = 0;
        for (int index = 0; index < Count; index++)
        {
            double t = double.Lerp(from, to, (1 + Rule.Nodes[index]) / 2), s = 2 * t / (1 + t * t), height = (1 - t * t) / (1 + t * t);
            var slice = new Slice(double.Lerp(left.Deviations, right.Deviations, (1 + s) / 2), 1);
            double weight = Rule.Weights[index] * (sideways.Density(slice.Deviations) * height / (1 + t * t) + LeastWeight);
            landed += weight * Math.Max(0, top.UpTo(ray.GapTo(view.Point(s, height)).Y, slice) - bottom.UpTo(ray.GapTo(view.Point(s, -height)).Y, slice));
            weights += weight;
        }

        return landed / weights;
    }

    private static double ParameterAt(double deviations, in Border left, in Border right)
    {
        double s = Math.Clamp((2 * deviations - left.Deviations - right.Deviations) / (right.Deviations - left.Deviations + ConvolutionOptics.LeastWidth), -1, 1);
        return s / (1 + Math.Sqrt(1 - s * s));
    }
}
