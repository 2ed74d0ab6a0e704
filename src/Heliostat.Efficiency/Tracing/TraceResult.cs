namespace Heliostat.Efficiency;

/// <summary>A field's efficiency as a <see cref="RayTracer"/> found it. Immutable.</summary>
public sealed class TraceResult
{
    internal TraceResult()
    {
    }

    /// <summary>Power on the receiver over DNI times mirror area.</summary>
    public double Efficiency => Factors.Efficiency;

    /// <summary>One standard error of <see cref="Efficiency"/>.</summary>
    public double StandardError { get; internal init; }

    /// <summary>The losses of the whole field. All but reflectivity carry sampling noise.</summary>
    public EfficiencyFactors Factors { get; internal init; }

    /// <summary>Each receiver's part of <see cref="Efficiency"/>, in the order of <see cref="Core.Plant.Receivers"/>.</summary>
    public IReadOnlyList<double> ReceiverEfficiencies { get; internal init; } = [];

    /// <summary>Where the rays landed, from <see cref="RayTracer.TraceFlux"/>; otherwise null. Noise lifts the highest of many like cells by two or three standard errors.</summary>
    public FluxMap? Flux { get; internal init; }

    /// <summary>One standard error of the highest cell of <see cref="Flux"/>; null without a map.</summary>
    public double? PeakStandardErrorKWPerM2 { get; internal init; }

    /// <summary>The number of rays traced; 0 at night.</summary>
    public long Rays { get; internal init; }

    /// <summary>Doubts about the inputs that did not stop the trace.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
