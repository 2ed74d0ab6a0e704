using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>operation</c>.</summary>
internal static class OperationSection
{
    private static readonly Operation Blank = new();

    public static Section<Operation> Rule { get; } = new(
        Blank,
        new("stowElevationDegrees", "The field is stowed while the sun is lower than this.",
            (operation, value) => operation with { StowElevationDegrees = value })
        { Default = Blank.StowElevationDegrees },
        new("stowWindMPerS", "The field is stowed while the weather's wind, at 10 m, is above this.",
            (operation, value) => operation with { StowWindMPerS = value }),
        new("ratedMW", "The net power to which loads and start-up refer. Without it, the net power at the design point.",
            (operation, value) => operation with { RatedMW = value }),
        new("minLoad", "The least share of the rating at which the plant runs.",
            (operation, value) => operation with { MinLoad = value })
        { Default = Blank.MinLoad },
        new("maxLoad", "The most net power, as a multiple of the rating. The rest is dumped.",
            (operation, value) => operation with { MaxLoad = value }),
        new("startupHours", "The least time that a cold start takes.",
            (operation, value) => operation with { StartupHours = value })
        { Default = Blank.StartupHours },
        new("startupEnergyHours", "The heat that a cold start takes, in hours of the rating.",
            (operation, value) => operation with { StartupEnergyHours = value })
        { Default = Blank.StartupEnergyHours });

    public static Operation Read(ProjectReading reading) =>
        reading.Root["operation"] is { } section ? section.Build(_ => Rule.Read(section, reading).Checked()) : Blank;
}
