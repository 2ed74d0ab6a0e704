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

    /// <summary>The number of rays traced; 0 at night.</summary>
    public long Rays { get; internal init; }

    /// <summary>Doubts about the inputs that did not stop the trace.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
