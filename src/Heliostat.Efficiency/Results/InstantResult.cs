using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A field's efficiency at one sun position.</summary>
public sealed class InstantResult : FieldResult
{
    internal InstantResult(Plant plant, Field field, PowerTally tally, SunPosition sun)
        : base(plant, field, tally) => Sun = sun;

    /// <summary>The sun's position.</summary>
    public SunPosition Sun { get; }

    /// <summary>The DNI for which the field was aimed under the plant's flux limits; null if it was not. <see cref="FieldResult.Field"/> has those aims.</summary>
    public double? AimedForDniWPerM2 { get; internal init; }

    /// <summary>Aims the field for another DNI.</summary>
    internal Func<double, InstantResult>? AimAgain { get; init; }

    /// <summary>The power that the receivers absorb, before their thermal losses. Under a flux limit the field is aimed again for another DNI.</summary>
    /// <param name="dniWPerM2">Direct normal irradiance, from 0 to 2,000.</param>
    public double AbsorbedKW(double dniWPerM2) => dniWPerM2 / 1000 * AimedFor(dniWPerM2).AbsorbedM2;

    /// <summary>Each receiver's part of <see cref="AbsorbedKW"/>, in the order of <see cref="Plant.Receivers"/>.</summary>
    /// <param name="dniWPerM2">Direct normal irradiance, from 0 to 2,000.</param>
    public IReadOnlyList<double> ReceiverAbsorbedKW(double dniWPerM2) => AimedFor(dniWPerM2).AbsorbedKWByReceiver(dniWPerM2);

    /// <summary>With the present aims.</summary>
    internal double[] AbsorbedKWByReceiver(double dniWPerM2) => [.. Plant.Receivers.Select((receiver, index) => dniWPerM2 / 1000 * (receiver.Absorptance * Tally.IncidentM2(index)))];

    private InstantResult AimedFor(double dniWPerM2) =>
        Check.InRange(dniWPerM2, 0, 2000, nameof(dniWPerM2)) != AimedForDniWPerM2 && AimAgain is not null ? AimAgain(dniWPerM2) : this;
}
