using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

/// <summary>The reference case <c>solarpilot</c> under a clear sky, which needs no public file.</summary>
internal static class SamPlant
{
    public static Plant Plant { get; } = new()
    {
        Site = new() { LatitudeDegrees = 34.85 },
        Tower = new() { HeightMeters = 193.458 },
        Receiver = new CylinderReceiver { HeightMeters = 21.6029, DiameterMeters = 17.65, Absorptance = 0.94 },
        Mirror = new() { WidthMeters = 12.2, HeightMeters = 12.2, Reflectivity = 0.9, MirrorFraction = 0.9603, SlopeErrorMrad = 1.53 },
    };

    public static EvaluationOptions Options { get; } = new() { Attenuation = new PolynomialAttenuation { Constant = 0.006789, PerKm = 0.1046, PerKm2 = -0.017, PerKm3 = 0.002845 } };

    public static Field Field { get; } = LayoutFile.Read(TestData.Reference("solarpilot/layout.csv")).Field;
}
