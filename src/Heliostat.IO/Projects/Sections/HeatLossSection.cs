using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of a receiver's <c>heatLoss</c>.</summary>
internal static class HeatLossSection
{
    private static readonly HotWallHeatLoss Wall = new() { WallCelsius = 500 };

    public static Section<IHeatLossModel> Rule { get; } = new(
        Wall,
        new("kWPerM2", "The same loss from each square metre, whatever the weather.",
            (_, value) => new ConstantHeatLoss { KWPerM2 = value }),
        new("wallCelsius", "The mean temperature of the outer surface, which radiates and is cooled by each record's air and wind.",
            (loss, value) => (HotWallHeatLoss)loss with { WallCelsius = value }),
        new("emissivity", "The surface's thermal emissivity.",
            (loss, value) => (HotWallHeatLoss)loss with { Emissivity = value })
        { Default = Wall.Emissivity, Needs = "wallCelsius" })
    { ExactlyOneOf = ["kWPerM2", "wallCelsius"] };
}
