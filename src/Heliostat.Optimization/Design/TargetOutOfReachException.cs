using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>The land cannot hold a design's target, or no field can give it. It says how much can be had.</summary>
public sealed class TargetOutOfReachException : InvalidInputException
{
    internal TargetOutOfReachException(FormattableString message, int reachableCount, double reachableThermalMW)
        : base(FormattableString.Invariant(message))
    {
        ReachableCount = reachableCount;
        ReachableThermalMW = reachableThermalMW;
    }

    /// <summary>The heliostats of the largest field that was found; a design for this count succeeds, unless it is 0.</summary>
    public int ReachableCount { get; }

    /// <summary>The power of that field at summer-solstice noon, under the target's DNI.</summary>
    public double ReachableThermalMW { get; }
}
