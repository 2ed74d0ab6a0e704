using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Power after each loss, in units of the beam on one mirror's area. Reflectivity, a constant, is left out.</summary>
internal readonly record struct PowerChain(double Incident, double Lit, double Transmitted, double Intercepted)
{
    public static PowerChain operator +(PowerChain a, PowerChain b) =>
        new(a.Incident + b.Incident, a.Lit + b.Lit, a.Transmitted + b.Transmitted, a.Intercepted + b.Intercepted);

    public static PowerChain operator *(double scale, PowerChain a) => new(scale * a.Incident, scale * a.Lit, scale * a.Transmitted, scale * a.Intercepted);

    /// <summary>The factors of mirrors of several designs together. Each part is that of so many mirrors of one design.</summary>
    public static EfficiencyFactors Factors(IReadOnlyList<(Mirror Design, double Count, PowerChain Power)> parts)
    {
        // Weights are relative to the first design, which leaves a plant of one design free of their rounding.
        Mirror first = parts[0].Design;
        PowerChain byArea = default, reflected = default;
        double mirrors = 0;
        foreach (var (design, count, power) in parts)
        {
            double area = design.AreaM2 / first.AreaM2;
            (mirrors, byArea, reflected) = (mirrors + area * count, byArea + area * power, reflected + area * design.Reflectivity / first.Reflectivity * power);
        }

        return reflected.Factors(first.Reflectivity * (byArea.Lit > 0 ? reflected.Lit / byArea.Lit : 1)) with
        {
            Cosine = mirrors > 0 ? byArea.Incident / mirrors : 0,
            ShadowBlock = Ratio(byArea.Lit, byArea.Incident),
        };
    }

    /// <summary>The factors of one mirror.</summary>
    public EfficiencyFactors Factors(double reflectivity) => new()
    {
        Cosine = Incident,
        ShadowBlock = Ratio(Lit, Incident),
        Reflectivity = reflectivity,
        Attenuation = Ratio(Transmitted, Lit),
        Interception = Ratio(Intercepted, Transmitted),
    };

    private static double Ratio(double after, double before) => before > 0 ? Math.Clamp(after / before, 0, 1) : 1;
}
