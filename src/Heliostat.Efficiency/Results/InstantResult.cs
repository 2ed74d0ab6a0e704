using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's efficiency at one sun position.</summary>
public sealed class InstantResult : FieldResult
{
    internal InstantResult(Plant plant, Field field, PowerTally tally, SunPosition sun)
        : base(plant, field, tally) => Sun = sun;

    /// <summary>The sun's position.</summary>
    public SunPosition Sun { get; }

    /// <summary>The power that the receiver absorbs, before its thermal losses.</summary>
    /// <param name="dniWPerM2">Direct normal irradiance, from 0 to 2,000.</param>
    public double AbsorbedKW(double dniWPerM2) =>
        Check.InRange(dniWPerM2, 0, 2000, nameof(dniWPerM2)) / 1000 * AbsorbedM2;
}
