namespace Heliostat.Efficiency;

/// <summary>What one pass over a field adds up.</summary>
/// <param name="Heliostats">In the field's order.</param>
/// <param name="Total">Their sum.</param>
/// <param name="Months">The intercepted part of <paramref name="Total"/>, split by month.</param>
/// <param name="Crowding">The heliostats that stand too close.</param>
internal sealed record PowerTally(PowerChain[] Heliostats, PowerChain Total, double[] Months, Crowding Crowding);

/// <summary>Power after each loss, in units of the beam on one mirror's area. Reflectivity, a constant, is left out.</summary>
internal readonly record struct PowerChain(double Incident, double Lit, double Transmitted, double Intercepted)
{
    public static PowerChain operator +(PowerChain a, PowerChain b) =>
        new(a.Incident + b.Incident, a.Lit + b.Lit, a.Transmitted + b.Transmitted, a.Intercepted + b.Intercepted);

    public EfficiencyFactors Factors(int heliostats, double reflectivity) => new()
    {
        Cosine = Incident / heliostats,
        ShadowBlock = Ratio(Lit, Incident),
        Reflectivity = reflectivity,
        Attenuation = Ratio(Transmitted, Lit),
        Interception = Ratio(Intercepted, Transmitted),
    };

    private static double Ratio(double after, double before) => before > 0 ? Math.Clamp(after / before, 0, 1) : 1;
}
