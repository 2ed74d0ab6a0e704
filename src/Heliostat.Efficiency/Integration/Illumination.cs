using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field under one sun, with all that its images need.</summary>
/// <param name="Field">The aimed field.</param>
/// <param name="ToSun">The unit vector towards the sun.</param>
/// <param name="Tally">The power of each heliostat.</param>
/// <param name="LitRegions">By slot.</param>
internal sealed record Illumination(AimedField Field, Vec3 ToSun, PowerTally Tally, LitRegion[] LitRegions)
{
    public static Illumination Of(OpticalModel model, AimedField field, SunPosition sun, CancellationToken cancellationToken)
    {
        var litRegions = new LitRegion[field.Count];
        return new(field, sun.Direction, new FieldIntegrator(model, SunSet.Of(sun)).Integrate(field, litRegions, null, cancellationToken), litRegions);
    }

    /// <summary>The power of a slot over the DNI, reflectivity included.</summary>
    public PowerChain PowerM2(int slot) =>
        Field.KindOf(slot).Mirror.AreaM2 * Field.KindOf(slot).Mirror.Reflectivity * Tally.Heliostats[slot];

    /// <summary>The part of that which heads for the receiver: none if the heliostat is defocused.</summary>
    public double SentM2(int slot) => Field.OnTarget(slot) * PowerM2(slot).Transmitted;
}
