using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>SolarPILOT, inside SAM too, drops a heliostat that stands exactly due south of the tower, and says nothing.</summary>
internal static class DueSouth
{
    /// <summary>The least that outlasts the six decimals in which both programs pass layouts on.</summary>
    private const double AsideMeters = 1e-6;

    /// <summary>The x to write: the heliostat's own, or a micrometre if it would be dropped.</summary>
    public static double SafeX(Position position) => position.Y < 0 && Math.Abs(position.X) < AsideMeters ? AsideMeters : position.X;
}
