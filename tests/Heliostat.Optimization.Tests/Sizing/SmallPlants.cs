using Heliostat.Core;

namespace Heliostat.Optimization.Tests;

/// <summary>Plants of a few hundred heliostats, with prices that suit that size.</summary>
internal static class SmallPlants
{
    public static CostModel Prices { get; } = new() { TowerFixed = 200_000, TowerExponentPerM = 0.03, ReceiverReference = 1_000_000, ReceiverReferenceM2 = 20, LandExtraHa = 0 };

    public static Plant Open { get; } = new()
    {
        Site = new Site { LatitudeDegrees = 35 },
        Tower = new Tower { HeightMeters = 35 },
        Receiver = new CylinderReceiver { HeightMeters = 2.5, DiameterMeters = 2, Absorptance = 0.94 },
        Mirror = new Mirror { WidthMeters = 5, HeightMeters = 5, PivotHeightMeters = 3, Reflectivity = 0.9, SlopeErrorMrad = 2 },
        Costs = Prices,
    };

    public static Plant LimitedInTheSouth { get; } = Open with
    {
        Site = new Site { LatitudeDegrees = -30 },
        Receiver = new PlateReceiver
        {
            WidthMeters = 3,
            HeightMeters = 3,
            AzimuthDegrees = 180,
            Absorptance = 0.94,
            FluxLimit = new FluxLimit { KWPerM2 = 600, Columns = 8, Rows = 8 },
            HeatLoss = new ConstantHeatLoss { KWPerM2 = 30 },
            PipingLossKWPerM = 2,
        },
    };

    public static DesignOptions Hasty { get; } = new() { Land = new Land { MinRadiusMeters = 15 }, Effort = Effort.Quick, Refine = false, Patterns = [new FreeSpiralPattern()] };
}
