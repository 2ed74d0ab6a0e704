namespace Heliostat.Core;

/// <summary>A receiver at one moment, as an <see cref="IHeatLossModel"/> sees it. Immutable.</summary>
public sealed record ReceiverConditions
{
    /// <summary>The air of the design point, and of a year that has no temperatures.</summary>
    internal const double DefaultAirCelsius = 20;

    /// <summary>The wind at 10 m of the design point, and of a year that has none.</summary>
    internal const double DefaultWindMPerS = 3;

    /// <summary>The roughness length of level, bare ground, in metres.</summary>
    private const double Roughness = 0.003;

    /// <summary>Creates the conditions of the design point, with no power absorbed: 20 °C, and a wind of 3 m/s at 10 m.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="receiverIndex">Which of <see cref="Plant.Receivers"/>.</param>
    /// <exception cref="InvalidInputException">The plant has no such receiver.</exception>
    public ReceiverConditions(Plant plant, int receiverIndex = 0)
    {
        Absorber = Absorber.Of(Check.NotNull(plant, nameof(plant)), Check.InRange(receiverIndex, 0, plant.OtherReceivers.Count, nameof(receiverIndex)));
        AirPressurePa = 101_000 * SolarEphemeris.AirDensity(plant.Site.Weather?.ElevationMeters ?? plant.Site.ElevationMeters);
        WindShear = Math.Log(Math.Max(Absorber.Center.Z, 1) / Roughness) / Math.Log(10 / Roughness);
        WindMPerS = WindShear * DefaultWindMPerS;
    }

    /// <summary>The receiver.</summary>
    public Receiver Receiver => Absorber.Receiver;

    /// <summary>The pressure of the standard atmosphere at the site.</summary>
    public double AirPressurePa { get; }

    /// <summary>The sunlight that it absorbs.</summary>
    public double AbsorbedKW { get; init => field = Check.NotNegative(value); }

    /// <summary>The temperature of the air, from −95 to 60.</summary>
    public double AirCelsius { get; init => field = AirRange.Temperature.Checked(value, nameof(AirCelsius))!.Value; } = DefaultAirCelsius;

    /// <summary>The wind at the receiver's height, which a logarithmic profile gives from the weather's.</summary>
    public double WindMPerS { get; init => field = Check.NotNegative(value); }

    internal Absorber Absorber { get; }

    /// <summary>The wind at the receiver over the wind at 10 m.</summary>
    internal double WindShear { get; }
}
