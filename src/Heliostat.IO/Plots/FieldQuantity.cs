using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>What colours a field map: one of the <see cref="EfficiencyFactors"/>.</summary>
public enum FieldQuantity
{
    /// <summary>The product of the other five.</summary>
    Efficiency,

    /// <summary>See <see cref="EfficiencyFactors.Cosine"/>.</summary>
    Cosine,

    /// <summary>See <see cref="EfficiencyFactors.ShadowBlock"/>.</summary>
    ShadowBlock,

    /// <summary>See <see cref="EfficiencyFactors.Reflectivity"/>.</summary>
    Reflectivity,

    /// <summary>See <see cref="EfficiencyFactors.Attenuation"/>.</summary>
    Attenuation,

    /// <summary>See <see cref="EfficiencyFactors.Interception"/>.</summary>
    Interception,
}

internal static class FieldQuantities
{
    /// <summary>In the order in which light meets them.</summary>
    public static IReadOnlyList<FieldQuantity> Losses { get; } = Enum.GetValues<FieldQuantity>()[1..];

    public static string Label(this FieldQuantity quantity) => quantity == FieldQuantity.ShadowBlock ? "Shading and blocking" : quantity.ToString();

    public static double Of(this FieldQuantity quantity, EfficiencyFactors factors) => quantity switch
    {
        FieldQuantity.Cosine => factors.Cosine,
        FieldQuantity.ShadowBlock => factors.ShadowBlock,
        FieldQuantity.Reflectivity => factors.Reflectivity,
        FieldQuantity.Attenuation => factors.Attenuation,
        FieldQuantity.Interception => factors.Interception,
        _ => factors.Efficiency,
    };
}
