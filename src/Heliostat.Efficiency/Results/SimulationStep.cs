using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>One record of a simulated year. Powers are means over it, and the absorbed power is the sum of the other four.</summary>
public readonly record struct SimulationStep
{
    private readonly RecordMoment _moment;
    private readonly HeatFlow _flow;

    internal SimulationStep(RecordMoment moment, double efficiency, HeatFlow flow) => (_moment, Efficiency, _flow) = (moment, efficiency, flow);

    /// <summary>The middle of the record. The clear-sky year is in solar time, and is dated 2001.</summary>
    public DateTimeOffset Time => _moment.Time;

    /// <summary>How long it lasts.</summary>
    public double Hours => _moment.Hours;

    /// <summary>What it counts for in a mean year: less than <see cref="Hours"/> where several years cover its date.</summary>
    public double HoursPerYear => _moment.HoursPerYear;

    /// <summary>The sun; at sunrise and sunset, in the middle of the time that it is up.</summary>
    public SunPosition Sun => SunPosition.FromDirection(_moment.Sun);

    /// <summary>Direct normal irradiance, or null where it is missing.</summary>
    public double? DniWPerM2 => _moment.DniWPerM2;

    /// <summary>Power on the receivers over DNI times mirror area, under any flux limit and before any stow; 0 without a beam.</summary>
    public double Efficiency { get; }

    /// <summary>What the receivers absorb, or would if nothing were dumped.</summary>
    public double AbsorbedKW => _flow.Absorbed;

    /// <summary>Lost at their surfaces and in piping.</summary>
    public double HeatLossKW => _flow.HeatLoss;

    /// <summary>Spent on starting.</summary>
    public double StartupKW => _flow.Startup;

    /// <summary>Not taken: stowed, below the minimum load or above the maximum.</summary>
    public double DumpedKW => _flow.Dumped;

    /// <summary>Delivered to the fluid.</summary>
    public double NetKW => _flow.Net;
}
