using System.Collections.Concurrent;

namespace Heliostat.Core;

/// <summary>
/// The ground's height, from points that may be scattered or on a grid. Between the points the ground is flat
/// triangles (their Delaunay triangulation), and places are resolved to four billionths of the points' extent. A terrain
/// that was read from a raster is bilinear between the centres of its cells. Beyond the outermost points it keeps the
/// height of the nearest edge. Immutable and thread-safe.
/// </summary>
public sealed class Terrain
{
    private const int MaxPoints = 10_000_000;

    /// <summary>A tower's base may stand on a plinth or in a cutting, but hardly further than this from the ground.</summary>
    private const double SuspectHeightMeters = 10;

    /// <summary>Where the points stop short of the tower, the ground may well rise or fall on the way there.</summary>
    private const double SuspectEdgeHeightMeters = 50;

    private readonly ISurface _surface;
    private readonly ConcurrentDictionary<(double Spacing, double EyeHeight), HorizonTable> _horizons = [];

    /// <summary>Creates a terrain, in a time nearly proportional to the number of points.</summary>
    /// <param name="points">From 3 to 10 million points in any order, with z above the tower's base.</param>
    /// <exception cref="InvalidInputException">The points are too few or all on one line, or one spot has two heights.</exception>
    public Terrain(IEnumerable<Position> points)
    {
        Position[] all = [.. Check.NotNull(points, nameof(points))];
        Check.InRange(all.Length, 3, MaxPoints, "The number of terrain points");
        _surface = new TriangleSurface(all);
    }

    internal Terrain(ISurface surface) => _surface = surface;

    /// <summary>The points that the terrain was made from; of a raster, the centres of the cells that were read at full resolution.</summary>
    public IReadOnlyList<Position> Points => _surface.Points;

    internal ISurface Surface => _surface;

    /// <summary>The height of z = 0 above sea level, if the terrain came from a map.</summary>
    internal double? BaseElevationMeters { get; private init; }

    /// <summary>The ground's z at a place.</summary>
    /// <param name="xMeters">East of the tower.</param>
    /// <param name="yMeters">North of the tower.</param>
    /// <exception cref="InvalidInputException">A coordinate is not a number or is more than 1,000 km from the tower.</exception>
    public double HeightMeters(double xMeters, double yMeters) => _surface.HeightAt(Check.Coordinate(xMeters, "x"), Check.Coordinate(yMeters, "y"));

    /// <summary>Whether a place lies between the points, where its height is no guess.</summary>
    internal bool Covers(double xMeters, double yMeters) => _surface.Covers(xMeters, yMeters);

    /// <summary>Horizons one or two diagonals apart and at about the pivot's height. Like designs share a table, as do all evaluators.</summary>
    internal HorizonTable HorizonsFor(Mirror design) => _horizons.GetOrAdd(
        (double.Exp2(Math.Round(Math.Log2(1.5 * design.DiagonalMeters))), double.Exp2(Math.Round(4 * Math.Log2(design.PivotHeightMeters + design.DepthInGroundMeters)) / 4)),
        size => new HorizonTable(this, size.Spacing, size.EyeHeight));

    /// <summary>The same ground, with z = 0 at a height above sea level.</summary>
    internal Terrain CountedFrom(double elevationMeters) => new(_surface.Lowered(elevationMeters)) { BaseElevationMeters = elevationMeters };

    /// <summary>Doubts about the heights that this terrain gives a field: empty unless heliostats stand beyond its points.</summary>
    /// <param name="field">The field.</param>
    public IReadOnlyList<string> FindWarnings(Field field)
    {
        int outside = Check.NotNull(field, nameof(field)).Count(place => !Covers(place.X, place.Y));
        return outside == 0 ? [] :
            [FormattableString.Invariant($"{outside} of the {field.Count} heliostats stand beyond the terrain's points, where the nearest of them give the height.")];
    }

    /// <summary>A doubt if the heights seem to count from sea level and not from the tower's base.</summary>
    internal string? DatumWarning() => HeightMeters(0, 0) is var atTower && Math.Abs(atTower) > (Covers(0, 0) ? SuspectHeightMeters : SuspectEdgeHeightMeters)
        ? FormattableString.Invariant(
            $"The ground nearest the tower is at z = {atTower:0.##} m, but the tower's height counts from z = 0. If these are heights above sea level, subtract that from each.")
        : null;
}
