namespace Heliostat.Core;

/// <summary>
/// Where heliostats may stand, and how high the ground is there. Immutable; <c>new Land()</c> is flat and endless.
/// The radii and the sector hold for a mirror's centre. The polygons hold for the whole mirror however it turns, which
/// is a circle as wide as its diagonal; that circle also stays clear of the tower and the receiver. Of several towers, each keeps
/// the least radius free, and each has the greatest radius and the sector as its own land.
/// </summary>
public sealed record Land
{
    /// <summary>The least distance from the tower's axis. Default 0.</summary>
    public double MinRadiusMeters { get; init => field = Check.Distance(value); }

    /// <summary>The greatest distance from the tower's axis, above <see cref="MinRadiusMeters"/>. Null, the default, is no limit.</summary>
    public double? MaxRadiusMeters { get; init => field = value is { } meters ? Check.Size(meters) : null; }

    /// <summary>
    /// The opening about the direction of the nearer pole, above 0 and at most 360, the default. 180 is the north half
    /// on and north of the equator, and the south half south of it.
    /// </summary>
    public double SectorDegrees { get; init => field = Check.Above(value, 0, atMost: 360); } = 360;

    /// <summary>Heliostats stand inside these; polygons that touch or overlap count as one. Empty, the default, is everywhere.</summary>
    public IReadOnlyList<Polygon> Include { get; init => field = Copy(value, nameof(Include)); } = [];

    /// <summary>Heliostats stay out of these. Default none.</summary>
    public IReadOnlyList<Polygon> Exclude { get; init => field = Copy(value, nameof(Exclude)); } = [];

    /// <summary>The ground's heights. Null, the default, is flat at z = 0.</summary>
    public Terrain? Terrain { get; init; }

    /// <summary>Lists where a field breaks this land or the mirror's least spacing, in the field's order.</summary>
    /// <param name="plant">Gives the hemisphere, the tower and the mirror.</param>
    /// <param name="field">The field to check.</param>
    /// <returns>Empty if the field is legal. A heliostat has at most one entry for its place, one for its height and one for spacing.</returns>
    /// <exception cref="InvalidInputException">The radii leave no land.</exception>
    public IReadOnlyList<LayoutViolation> FindViolations(Plant plant, Field field)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentNullException.ThrowIfNull(field);
        return LayoutViolation.Find(LandRules.ByDesign(plant, this), field);
    }

    private static IReadOnlyList<Polygon> Copy(IReadOnlyList<Polygon> polygons, string name) =>
        [.. Check.NotNull(polygons, name).Select(polygon => Check.NotNull(polygon, name))];
}
