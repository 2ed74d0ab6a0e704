namespace Heliostat.Efficiency;

/// <summary>
/// The five losses of a field or of one heliostat. Each is the power after that loss over the power before it, in the
/// order of these properties, so that they multiply to <see cref="Efficiency"/>. A loss that no light reaches is 1.
/// </summary>
public readonly record struct EfficiencyFactors
{
    /// <summary>The mirror's area as the sun sees it, over its true area. 0 at night.</summary>
    public double Cosine { get; internal init; }

    /// <summary>What is left after shading and blocking.</summary>
    public double ShadowBlock { get; internal init; }

    /// <summary>What the mirror reflects.</summary>
    public double Reflectivity { get; internal init; }

    /// <summary>What the air lets through.</summary>
    public double Attenuation { get; internal init; }

    /// <summary>What lands on the receiver.</summary>
    public double Interception { get; internal init; }

    /// <summary>Power on the receiver over DNI times mirror area.</summary>
    public double Efficiency => Cosine * ShadowBlock * Reflectivity * Attenuation * Interception;
}
