using System.Text.Json;
using System.Text.Json.Nodes;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The keys of <c>receiver</c>.</summary>
internal static class ReceiverSection
{
    private static readonly CylinderReceiver Cylinder = new() { HeightMeters = 1, DiameterMeters = 1 };
    private static readonly PlateReceiver Plate = new() { HeightMeters = 1, WidthMeters = 1, AzimuthDegrees = 0 };
    private static readonly ChoiceRule<Receiver> Types = new(("cylinder", Cylinder), ("plate", Plate), ("circle", Plate with { Outline = PlateOutline.Ellipse }));
    private static readonly FluxLimit NoLimit = new();
    private static readonly ChoiceRule<AimStrategy> Aims = new(("center", AimStrategy.Center), ("surface", AimStrategy.Surface), ("spread", AimStrategy.Spread));

    public static Section<Receiver> Rule { get; } = new(
        Cylinder,
        new("type", "An upright cylinder whose wall absorbs; or a rectangle, or a round aperture, whose front does.",
            Types, (_, item) => Types.MeaningOf(item))
        { IsRequired = true },
        new("height", "Metres; along the slope of a tilted plate.",
            (receiver, value) => receiver with { HeightMeters = value })
        { IsRequired = true, Needs = "type", NeedsValues = ["cylinder", "plate"] },
        new("diameter", "The diameter of the cylinder or the circle, in metres.",
            (receiver, value) => receiver is PlateReceiver circle
                ? circle with { WidthMeters = value, HeightMeters = value }
                : (CylinderReceiver)receiver with { DiameterMeters = value })
        { IsRequired = true, Needs = "type", NeedsValues = ["cylinder", "circle"] },
        new("width", "The plate's level edge in metres.",
            (receiver, value) => (PlateReceiver)receiver with { WidthMeters = value })
        { IsRequired = true, Needs = "type", NeedsValues = ["plate"] },
        new("azimuthDegrees", "The direction that the plate or circle faces, clockwise from north. Without it, the nearer pole.",
            (receiver, value) => (PlateReceiver)receiver with { AzimuthDegrees = value })
        { Needs = "type", NeedsValues = ["plate", "circle"] },
        new("tiltDegrees", "How far the plate or circle is turned down towards the ground.",
            (receiver, value) => (PlateReceiver)receiver with { TiltDegrees = value })
        { Default = Plate.TiltDegrees, Needs = "type", NeedsValues = ["plate", "circle"] },
        new("aim", "The receiver's centre; the nearest point of the wall at mid height; or spread out, for a lower peak flux.",
            Aims, (receiver, item) => receiver with { Aim = Aims.MeaningOf(item) })
        { Default = Aims.WordFor(Cylinder.Aim) },
        new("fluxGrid", "The cells of the flux limit: around or across the receiver, and up it.",
            new ListRule(new NumberRule(value => NoLimit with { Columns = (int)value }) { IsWhole = true }, 2, 2, "two whole numbers [columns, rows]"),
            (receiver, item) => WithLimit(receiver, limit => limit with { Columns = (int)item.Children[0].Number, Rows = (int)item.Children[1].Number }))
        { Default = new JsonArray(NoLimit.Columns, NoLimit.Rows) },
        new("maxFlux", "The incident kW/m² that the mean of each cell may reach: one number, or a file laid out as flux.csv. Every command aims under it.",
            new AnyOfRule(new NumberRule(value => NoLimit with { KWPerM2 = value }), TextRule.FilePath),
            (receiver, item, reading) => WithLimit(receiver, limit =>
                item.Kind == JsonValueKind.Number ? limit with { KWPerM2 = item.Number } : FluxLimitFile.Read(reading.ExistingPathOf(item), limit))),
        new("maxEdgeFlux", "The same for the shield: the ring of further cells just beyond the receiver's edges.",
            (receiver, value) => WithLimit(receiver, limit => limit with { EdgeKWPerM2 = value })),
        new("absorptance", "The share of incident power that is absorbed. It scales power, never efficiency.",
            (receiver, value) => receiver with { Absorptance = value })
        { Default = Cylinder.Absorptance },
        new("heatLoss", "What the surface loses while it works: a constant, or radiation and convection.",
            HeatLossSection.Rule, (receiver, item, reading) => receiver with { HeatLoss = HeatLossSection.Rule.Read(item, reading) }),
        new("pipingLossKWPerM", "What its pipes lose, for each metre of its tower's height.",
            (receiver, value) => receiver with { PipingLossKWPerM = value })
        { Default = Cylinder.PipingLossKWPerM });

    public static Receiver Read(JsonItem section, ProjectReading reading)
    {
        Receiver receiver = Rule.Read(section, reading);
        return receiver is PlateReceiver plate && section["azimuthDegrees"] is null && reading.Site.LatitudeDegrees < 0
            ? plate with { AzimuthDegrees = 180 }
            : receiver;
    }

    /// <summary>A limit that says nothing is none.</summary>
    private static Receiver WithLimit(Receiver receiver, Func<FluxLimit, FluxLimit> change) =>
        receiver with { FluxLimit = change(receiver.FluxLimit ?? NoLimit) is var limit && limit != NoLimit ? limit : null };
}
