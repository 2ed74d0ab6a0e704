using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>A place for one heliostat of a plant with several designs or receivers.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Design">The design that stands there.</param>
/// <param name="Receiver">What it aims at, which need not be the receiver of the zone that laid it out.</param>
/// <param name="Zone">The index of that zone.</param>
internal readonly record struct Stand(Position Place, int Design, int Receiver, int Zone = 0)
{
    public static Field FieldOf(Plant plant, IReadOnlyList<Stand> stands) => new Field(stands.Select(stand => stand.Place))
        .WithMirrorIndices(plant.OtherMirrors.Count > 0 ? stands.Select(stand => stand.Design) : null)
        .WithReceiverIndices(plant.OtherReceivers.Count > 0 ? stands.Select(stand => (int?)stand.Receiver) : null);

    public static Stand[] AllOf(Field field) => [.. field.Select((place, index) => new Stand(place, field.MirrorIndices?[index] ?? 0, field.ReceiverIndices?[index] ?? 0))];

    /// <summary>Those that keep their distance from all before them.</summary>
    public static Stand[] WithRoom(Plant plant, IEnumerable<Stand> stands)
    {
        var taken = new MixedSpacingGrid(plant);
        var kept = new List<Stand>();
        foreach (Stand stand in stands.Where(stand => taken.HasRoom(stand.Place.X, stand.Place.Y, stand.Design)))
        {
            taken.Add(stand.Place.X, stand.Place.Y, stand.Design);
            kept.Add(stand);
        }

        return [.. kept];
    }
}

/// <summary>A layout that meets its target, and further good places for it, best first.</summary>
internal sealed record Selection(Stand[] Kept, Stand[] Spares);
