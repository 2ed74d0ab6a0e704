namespace Heliostat.Optimization;

/// <summary>
/// Shading and blocking among heliostats that have no places, only a density. Mirrors can catch no more than the beam that reaches
/// their ground, nor show the receiver more than that ground does; a staggered field loses little until it comes near either limit.
/// </summary>
internal static class Crowd
{
    /// <param name="facing">The mirrors' area as the sun sees it, over their ground's.</param>
    /// <param name="sunSine">Of the sun's elevation.</param>
    public static double Unshaded(double facing, double sunSine)
    {
        double load = facing / Math.Max(sunSine, 1e-3), squared = load * load;
        return 1 / Math.Sqrt(Math.Sqrt(1 + squared * squared));
    }

    /// <summary>The receiver does not move, so a layout can dodge it, and this limit is sharper.</summary>
    /// <param name="facing">The mirrors' area as the receiver sees it, over their ground's.</param>
    /// <param name="receiverSine">Of the receiver's elevation over the ground.</param>
    public static double Unblocked(double facing, double receiverSine)
    {
        double load = facing / Math.Max(receiverSine, 1e-3), fourth = load * load * load * load;
        return 1 / Math.Sqrt(Math.Sqrt(Math.Sqrt(1 + fourth * fourth)));
    }
}
