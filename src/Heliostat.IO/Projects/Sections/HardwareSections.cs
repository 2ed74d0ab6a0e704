using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>Reads a plant's hardware: <c>heliostat</c>, <c>receiver</c> and <c>tower</c>, or their plurals, whose entries have the same keys and a few more.</summary>
internal static class HardwareSections
{
    /// <summary>A receiver stands on a tower that is within this share of its height. No two towers are built so close.</summary>
    private const double TogetherInHeights = 0.25;

    private static readonly Section<Mirror> Radii = new(
        new Mirror { WidthMeters = 1, HeightMeters = 1 },
        new("minRadius", "The least distance of this type from the nearest tower in generated layouts, in metres.",
            (mirror, value) => mirror with { MinRadiusMeters = value }),
        new("maxRadius", "The greatest distance of this type from the nearest tower in generated layouts, in metres.",
            (mirror, value) => mirror with { MaxRadiusMeters = value }));

    private static readonly Section<Position> Center = new(
        default,
        new("x", "Metres east of the origin, of the receiver's centre.", (center, value) => new Position(Check.Coordinate(value), center.Y, center.Z)) { IsRequired = true },
        new("y", "Metres north of the origin, of the receiver's centre.", (center, value) => new Position(center.X, Check.Coordinate(value), center.Z)) { IsRequired = true },
        new("z", "Metres above the origin, of the receiver's centre.", (center, value) => new Position(center.X, center.Y, Check.Size(value))) { IsRequired = true });

    private static readonly Section<Tower> Foot = new(
        new Tower { HeightMeters = 1 },
        new("x", "Metres east of the origin, of the shaft's axis.", (tower, value) => tower with { XMeters = value }) { IsRequired = true },
        new("y", "Metres north of the origin, of the shaft's axis.", (tower, value) => tower with { YMeters = value }) { IsRequired = true });

    public static NamedRule Heliostats { get; } = new(new ObjectRule([.. HeliostatSection.Rule.Keys, .. Radii.Keys]), "\"large\": {...}");

    public static NamedRule Receivers { get; } = new(new ObjectRule([.. ReceiverSection.Rule.Keys, .. Center.Keys]), "\"north\": {...}");

    public static ListRule Towers { get; } = new(new ObjectRule([.. Foot.Keys, .. TowerSection.Rule.Keys]), 1, 1000, "a list of shafts, such as [{\"x\": 0, \"y\": 0, \"diameter\": 8}]");

    /// <summary>The one section of this name, or the entries of its plural.</summary>
    /// <exception cref="InvalidFileException">The project has both.</exception>
    public static IReadOnlyList<JsonItem> Entries(JsonItem root, string singular) => (root[singular], root[singular + "s"]) switch
    {
        (not null, { } several) => throw several.Error($"{singular} and {several.Key} are both given; keep one."),
        ({ } one, null) => [one],
        (null, var several) => several?.Children ?? [],
    };

    /// <summary>The plant, with the default sun.</summary>
    public static Plant Read(ProjectReading reading)
    {
        Site site = reading.Site;
        JsonItem root = reading.Root;
        IReadOnlyList<JsonItem> receiverItems = Entries(root, "receiver");
        Receiver[] receivers = [.. receiverItems.Select(item => item.Parent == root
            ? ReceiverSection.Read(item, reading)
            : ReceiverSection.Read(item, reading) with { Name = item.Name, Center = Center.Read(item, reading) })];
        Tower[] towers = root["receivers"] is null ? [TowerSection.Rule.Read(root["tower"], reading)] : ReadTowers(receivers, receiverItems, reading);
        Mirror[] mirrors = [.. Entries(root, "heliostat").Select(item => ReadMirror(item, reading))];
        return new Plant
        {
            Site = site,
            Tower = towers[0],
            OtherTowers = towers[1..],
            Receiver = receivers[0],
            OtherReceivers = receivers[1..],
            Mirror = mirrors[0],
            OtherMirrors = mirrors[1..],
        };
    }

    private static Mirror ReadMirror(JsonItem item, ProjectReading reading)
    {
        Mirror mirror = HeliostatSection.Rule.Read(item, reading);
        return item.Parent == reading.Root ? mirror
            : item["minRadius"] is { } least && item["maxRadius"] is { } greatest && greatest.Number <= least.Number ? throw greatest.Refuse($"above {least.Key}, which is {least.Quoted}")
            : Radii.ReadOnto(mirror, item, reading) with { Name = item.Name };
    }

    /// <summary>The shafts that are listed, then one without a shadow for each group of receivers that stands on none of them.</summary>
    private static Tower[] ReadTowers(Receiver[] receivers, IReadOnlyList<JsonItem> receiverItems, ProjectReading reading)
    {
        IReadOnlyList<JsonItem> listed = Entries(reading.Root, "tower");
        List<Tower> towers = [.. listed.Select(item => Foot.ReadOnto(TowerSection.Rule.Read(item, reading), item, reading))];
        foreach (var (receiver, item) in receivers.Zip(receiverItems))
        {
            if (receivers.First(other => other.Center == receiver.Center) is var twin && twin.Name != receiver.Name)
            {
                throw item.Error($"{item.Key} has the same centre as {twin.Name}; each receiver needs a place of its own.");
            }

            if (IsHomeless(receiver))
            {
                towers.Add(ShaftUnder([.. receivers.Where(other => IsHomeless(other) && StandsOn(other, ShaftAt(receiver.Center!.Value)))], receiver));
                if (listed.Count > 0)
                {
                    reading.Warn(item, $"{item.Key} stands on no tower that is given, so it gets a shaft of its own, without a shadow. List every shaft in towers.");
                }
            }
        }

        ILookup<int, double> carried = receivers.Select(receiver => receiver.Center!.Value)
            .ToLookup(center => towers.Index().MinBy(tower => tower.Item.DistanceTo(center.X, center.Y)).Index, center => center.Z);
        return [.. towers.Select((tower, index) => WithHeight(tower, listed.ElementAtOrDefault(index), carried[index].Max(z => (double?)z), reading))];

        bool IsHomeless(Receiver receiver) => !towers.Exists(tower => StandsOn(receiver, tower));
    }

    private static Tower WithHeight(Tower tower, JsonItem? item, double? highest, ProjectReading reading)
    {
        if (item?["height"] is not { } height)
        {
            return tower with { HeightMeters = highest ?? (item is null ? tower.HeightMeters : throw item.Error($"{item.Key} carries no receiver. Move it under one, or give its height.")) };
        }

        // In the list a height is plainly the shaft's, and apertures may sit somewhat above or below its top.
        if (highest is { } z && Math.Abs(z - height.Number) > (item.Parent == reading.Root ? 0 : TogetherInHeights * z))
        {
            reading.Warn(height, FormattableString.Invariant($"{height.Key} is {height.Quoted}, but its highest receiver is at z = {z}. The height counts for cost and heat loss only; it moves no receiver."));
        }

        return tower;
    }

    /// <summary>A cylinder is on its tower's axis. Apertures are a little off it, which is the origin if that is near.</summary>
    private static Tower ShaftUnder(Receiver[] together, Receiver first)
    {
        Position[] centers = [.. together.Select(receiver => receiver.Center!.Value)];
        Position[] choices =
        [
            .. together.OfType<CylinderReceiver>().Select(cylinder => cylinder.Center!.Value),
            new(0, 0, centers[0].Z),
            new(centers.Average(center => center.X), centers.Average(center => center.Y), centers[0].Z),
        ];
        return choices.Select(ShaftAt).FirstOrDefault(shaft => Array.TrueForAll(together, receiver => StandsOn(receiver, shaft))) ?? ShaftAt(first.Center!.Value);
    }

    private static Tower ShaftAt(Position top) => new() { XMeters = top.X, YMeters = top.Y, HeightMeters = top.Z };

    private static bool StandsOn(Receiver receiver, Tower tower) =>
        receiver.Center is { } center && tower.DistanceTo(center.X, center.Y) <= tower.DiameterMeters / 2 + TogetherInHeights * center.Z;
}
