namespace Heliostat.Core;

/// <summary>When a plant runs, and what starting takes. Its receivers start and stop together. Each limit is off by default. Immutable.</summary>
public sealed record Operation
{
    /// <summary>The field is stowed while the sun is lower than this, from 0 to 90. Default 0.</summary>
    public double StowElevationDegrees { get; init => field = Check.InRange(value, 0, 90); }

    /// <summary>The field is stowed while the weather's wind, at 10 m, is above this; from 0 to 75. Default null.</summary>
    public double? StowWindMPerS { get; init => field = value is { } speed ? Check.InRange(speed, 0, AirRange.Wind.Max) : null; }

    /// <summary>The net power to which loads and start-up refer, from 0.001 to 100,000. Null, the default, is the net power at the design point.</summary>
    public double? RatedMW { get; init => field = value is { } power ? Check.InUnit(power, 0.001, 1e5, Slip.Kilowatts) : null; }

    /// <summary>The least share of the rating at which the plant runs, from 0 to 1. It stops when it absorbs less than that over 0.9. Default 0.</summary>
    public double MinLoad { get; init => field = Check.InUnit(value, 0, 1, Slip.Percent); }

    /// <summary>The most net power, as a multiple of the rating, from 0.01 to 5. The rest is dumped. Default null.</summary>
    public double? MaxLoad { get; init => field = value is { } load ? Check.InUnit(load, 0.01, 5, Slip.Percent) : null; }

    /// <summary>The least time that a cold start takes, from 0 to 6. Default 0.</summary>
    public double StartupHours { get; init => field = Check.InUnit(value, 0, 6, Slip.Minutes); }

    /// <summary>The heat that a cold start takes, in hours of the rating, from 0 to 6. Default 0.</summary>
    public double StartupEnergyHours { get; init => field = Check.InUnit(value, 0, 6, Slip.Minutes); }

    /// <exception cref="InvalidInputException">The loads leave no range to run in.</exception>
    internal Operation Checked() => MinLoad > MaxLoad
        ? throw new InvalidInputException(FormattableString.Invariant($"The minimum load, {MinLoad}, is above the maximum load, {MaxLoad}."))
        : this;
}
