namespace Heliostat.Core;

/// <summary>The sunshine, air and wind of one step of a weather series.</summary>
public readonly record struct WeatherRecord
{
    /// <summary>No beam on Earth is stronger, with room for an instrument's error.</summary>
    internal const double MaxDniWPerM2 = 1500;

    /// <summary>Creates a record.</summary>
    /// <param name="time">The instant of a reading, or the middle of the interval that a mean covers.</param>
    /// <param name="dniWPerM2">Direct normal irradiance from 0 to 1,500, or null where it is missing.</param>
    /// <exception cref="InvalidInputException">The irradiance is not a number or is out of range.</exception>
    public WeatherRecord(DateTimeOffset time, double? dniWPerM2)
    {
        Time = time;
        DniWPerM2 = dniWPerM2 is null or (>= 0 and <= MaxDniWPerM2)
            ? dniWPerM2
            : Check.InRange(dniWPerM2.Value, 0, MaxDniWPerM2, FormattableString.Invariant($"The DNI at {time:yyyy-MM-dd HH:mm}"));
    }

    /// <summary>The instant of a reading, or the middle of the interval that a mean covers.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>Direct normal irradiance, or null where it is missing.</summary>
    public double? DniWPerM2 { get; }

    /// <summary>Global horizontal irradiance, if known. With <see cref="DhiWPerM2"/> it sharpens the check of the clock.</summary>
    public double? GhiWPerM2 { get; init => field = value is { } irradiance ? Check.Finite(irradiance) : null; }

    /// <summary>Diffuse horizontal irradiance, if known.</summary>
    public double? DhiWPerM2 { get; init => field = value is { } irradiance ? Check.Finite(irradiance) : null; }

    /// <summary>The dry-bulb temperature of the air, from −95 to 60, or null where it is missing.</summary>
    public double? AirCelsius { get; init => field = AirRange.Temperature.Checked(value, nameof(AirCelsius)); }

    /// <summary>The speed of the wind 10 m above the ground, from 0 to 75, or null where it is missing.</summary>
    public double? WindMPerS { get; init => field = AirRange.Wind.Checked(value, nameof(WindMPerS)); }
}
