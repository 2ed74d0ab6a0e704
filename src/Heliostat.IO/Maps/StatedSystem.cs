using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>What a file says of its own coordinates.</summary>
/// <param name="Name">In the file's words.</param>
/// <param name="System">Null if it is none that can be converted.</param>
/// <param name="MetersPerHeightUnit">The unit of its heights.</param>
internal sealed record StatedSystem(string Name, CoordinateSystem? System, double MetersPerHeightUnit = 1)
{
    public static StatedSystem Wgs84 { get; } = new(CoordinateSystem.Wgs84.Name, CoordinateSystem.Wgs84);

    public static StatedSystem OfCode(string code) => new(code, CoordinateSystem.Find(code));
}
