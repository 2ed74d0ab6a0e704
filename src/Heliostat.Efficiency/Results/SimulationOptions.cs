using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>What a simulation needs besides the plant and its models.</summary>
public sealed record SimulationOptions
{
    /// <summary>The beam at the design point, which is noon of the summer solstice; from 10 to 2,000. Default 950.</summary>
    public double DesignDniWPerM2 { get; init => field = Check.InRange(value, 10, 2000); } = 950;
}
