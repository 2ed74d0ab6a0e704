namespace Heliostat.Efficiency;

/// <summary>What a number of rays add up to.</summary>
/// <param name="Rays">How many.</param>
/// <param name="Power">Their power after each loss.</param>
/// <param name="InterceptedSquares">The sum of the squares of what each brought to the receiver.</param>
internal readonly record struct RayTally(long Rays, PowerChain Power, double InterceptedSquares)
{
    /// <summary>Of the mean intercepted power.</summary>
    public double StandardError => Rays > 1
        ? Math.Sqrt(Math.Max(0, InterceptedSquares - Power.Intercepted * Power.Intercepted / Rays) / (Rays - 1) / Rays)
        : 0;

    public static RayTally operator +(RayTally a, RayTally b) =>
        new(a.Rays + b.Rays, a.Power + b.Power, a.InterceptedSquares + b.InterceptedSquares);

    public static RayTally OfRay(double incident, double lit = 0, double transmitted = 0, double intercepted = 0) =>
        new(1, new PowerChain(incident, lit, transmitted, intercepted), intercepted * intercepted);

    public EfficiencyFactors Factors(double reflectivity) =>
        Power.Factors(1, reflectivity) with { Cosine = Rays > 0 ? Power.Incident / Rays : 0 };
}
