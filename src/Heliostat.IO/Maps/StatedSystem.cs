using System.Globalization;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>What a file says of its own coordinates.</summary>
/// <param name="Name">In the file's words.</param>
/// <param name="System">Null if it is none that can be converted.</param>
/// <param name="MetersPerHeightUnit">The unit of its heights.</param>
internal sealed record StatedSystem(string Name, CoordinateSystem? System, double MetersPerHeightUnit = 1)
{
    public const double SurveyFootMeters = 1200.0 / 3937;

    public static StatedSystem Wgs84 { get; } = new(CoordinateSystem.Wgs84.Name, CoordinateSystem.Wgs84);

    /// <summary>Of a code, or of OGC's URN for a horizontal system with a vertical one.</summary>
    public static StatedSystem OfCode(string code) =>
        code.Split(",crs:") is [_, var plan, var vertical] && int.TryParse(vertical.Split(':')[^1], CultureInfo.InvariantCulture, out int verticalCode)
            ? new(code, CoordinateSystem.Find(plan), UnitOfVertical(verticalCode) ?? 1)
            : new(code, CoordinateSystem.Find(code));

    /// <summary>In metres, for the vertical systems in feet: NAVD88's and NGVD29's.</summary>
    public static double? UnitOfVertical(int code) => code switch { 6360 or 5702 => SurveyFootMeters, 8228 => 0.3048, _ => null };
}
