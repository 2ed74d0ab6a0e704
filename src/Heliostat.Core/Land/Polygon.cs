using Clipper2Lib;

namespace Heliostat.Core;

/// <summary>A piece of ground seen from above, perhaps with holes. Immutable.</summary>
public sealed class Polygon
{
    /// <summary>Corners are rounded to a micrometre when polygons are combined.</summary>
    internal const int Decimals = 6;

    /// <summary>Creates a polygon. A ring may run either way, and may repeat its first corner at its end.</summary>
    /// <param name="outline">At least three corners. Their heights play no part.</param>
    /// <param name="holes">Rings that are cut out of it, or null.</param>
    /// <exception cref="InvalidInputException">A ring has fewer than three corners, or the polygon has no area.</exception>
    public Polygon(IEnumerable<Position> outline, IEnumerable<IEnumerable<Position>>? holes = null)
    {
        Outline = Ring(Check.NotNull(outline, nameof(outline)), "a polygon");
        Holes = [.. (holes ?? []).Select(hole => Ring(Check.NotNull(hole, nameof(holes)), "a polygon's hole"))];
        Paths = Clipper.Difference(Inside(Outline), [.. Holes.SelectMany(Inside)], FillRule.NonZero, Decimals);
        if (Paths.Count == 0)
        {
            Check.Refuse(FormattableString.Invariant($"The area of the polygon that starts at ({Outline[0].X}, {Outline[0].Y})"), 0, "above 0");
        }
    }

    /// <summary>The corners of the outer ring; the first is not repeated.</summary>
    public IReadOnlyList<Position> Outline { get; }

    /// <summary>The corners of each hole.</summary>
    public IReadOnlyList<IReadOnlyList<Position>> Holes { get; }

    /// <summary>The same area as rings that do not cross, with outer rings anticlockwise.</summary>
    internal PathsD Paths { get; }

    private static IReadOnlyList<Position> Ring(IEnumerable<Position> corners, string what)
    {
        List<Position> ring = [.. corners];
        if (ring.Count > 1 && ring[0].X == ring[^1].X && ring[0].Y == ring[^1].Y)
        {
            ring.RemoveAt(ring.Count - 1);
        }

        Check.AtLeast(ring.Count, 3, "The number of corners of " + what);
        return [.. ring];
    }

    private static PathsD Inside(IReadOnlyList<Position> ring) =>
        Clipper.Union([[.. ring.Select(corner => new PointD(corner.X, corner.Y))]], [], FillRule.NonZero, Decimals);
}
