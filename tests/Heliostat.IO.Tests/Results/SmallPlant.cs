using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO.Tests;

/// <summary>A plant with every loss, and a field that evaluates at once.</summary>
internal static class SmallPlant
{
    public static Plant Plant { get; } = new()
    {
        Site = new Site { LatitudeDegrees = 35 },
        Tower = new Tower { HeightMeters = 60 },
        Receiver = new CylinderReceiver { HeightMeters = 4, DiameterMeters = 4, Absorptance = 0.9 },
        Mirror = new Mirror { WidthMeters = 6, HeightMeters = 5, PivotHeightMeters = 3, Reflectivity = 0.92, SlopeErrorMrad = 2 },
    };

    public static PlateReceiver Plate { get; } = new() { HeightMeters = 4, WidthMeters = 5, AzimuthDegrees = 0, TiltDegrees = 20 };

    /// <summary>Twelve heliostats north-east of the tower.</summary>
    public static Field Field { get; } = new(Enumerable.Range(0, 12).Select(index => new Position(90 + 9 * (index % 4), 95 + 9 * (index / 4))));

    public static FieldEvaluator Evaluator { get; } = new(Plant);

    public static SunPosition Sun { get; } = SunPosition.FromDegrees(170, 50);

    public static FieldEvaluator At(double latitudeDegrees) => new(Plant with { Site = new Site { LatitudeDegrees = latitudeDegrees } });
}
