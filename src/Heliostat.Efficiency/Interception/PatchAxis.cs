namespace Heliostat.Efficiency;

/// <summary>
/// Where a <see cref="PatchRow"/> lies on its axis of the mirror. From three patches on, weights alone give the lit region's
/// first and second moments. Two patches must also stretch, and one can only move and stretch.
/// </summary>
/// <param name="Middle">Of the row, where the mirror runs from −1 to 1.</param>
/// <param name="HalfLength">Of the row.</param>
/// <param name="Mean">Of the lit region.</param>
internal readonly record struct PatchAxis(double Middle, double HalfLength, double Mean)
{
    /// <summary>Gives a sliver some width.</summary>
    public const double LeastVariance = 1e-6;

    public static PatchAxis Fit(double mean, double meanSquare, int patches)
    {
        mean = Math.Clamp(mean, -1, 1);
        meanSquare = Math.Clamp(meanSquare, mean * mean, 1);
        return patches switch
        {
            1 => new PatchAxis(mean, Math.Sqrt(3 * (meanSquare - mean * mean + LeastVariance)), mean),
            2 => new PatchAxis(0, Math.Sqrt(3 * (meanSquare + LeastVariance)), mean),
            _ => new PatchAxis(0, 1, mean),
        };
    }
}
