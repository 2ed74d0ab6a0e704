namespace Heliostat.Core;

/// <summary>The ground that a field takes up.</summary>
public static class FieldFootprint
{
    private const int CircleCorners = 128;

    /// <summary>
    /// The area in plan inside the shortest fence around the tower's axis and the heliostats that keeps half the mirror's
    /// diagonal from each. Roads and other gaps inside that fence count. <see cref="Plant.LandAreaM2"/> serves any plant.
    /// </summary>
    /// <param name="field">The field.</param>
    /// <param name="mirror">Its mirror.</param>
    public static double LandAreaM2(this Field field, Mirror mirror)
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(mirror);
        return AreaM2([.. field.Select(place => (place.X, place.Y)), (0, 0)], mirror.DiagonalMeters / 2);
    }

    /// <inheritdoc cref="Plant.LandAreaM2" />
    internal static double Of(Plant plant, Field field)
    {
        Tower[] towers = [.. plant.Towers];
        double margin = Enumerable.Range(0, field.Count).Min(index => plant.MirrorOf(field, index).DiagonalMeters) / 2;
        List<(double X, double Y)[]> plots = [.. Enumerable.Range(0, field.Count)
            .GroupBy(index => towers.MinBy(tower => tower.DistanceTo(field[index].X, field[index].Y))!)
            .Select(near => Hull([.. near.GroupBy(index => plant.MirrorOf(field, index)).SelectMany(Outline), (near.Key.XMeters, near.Key.YMeters)]))];
        while (Joinable() is var (first, second))
        {
            plots[first] = Hull([.. plots[first], .. plots[second]]);
            plots.RemoveAt(second);
        }

        return plots.Sum(plot => AreaM2(plot, margin));

        // The fence keeps the smallest design's distance, so larger designs are widened by the rest.
        IEnumerable<(double X, double Y)> Outline(IGrouping<Mirror, int> design)
        {
            double rest = design.Key.DiagonalMeters / 2 - margin;
            return Hull([.. design.Select(index => (field[index].X, field[index].Y))]).SelectMany(
                _ => Enumerable.Range(0, rest > 0 ? CircleCorners : 1).Select(corner => double.SinCosPi(2.0 * corner / CircleCorners)),
                (center, way) => (center.X + rest * way.SinPi, center.Y + rest * way.CosPi));
        }

        (int, int)? Joinable() => Enumerable.Range(0, plots.Count)
            .SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second)))
            .Where(pair => AreaM2([.. plots[pair.first], .. plots[pair.second]], margin) < AreaM2(plots[pair.first], margin) + AreaM2(plots[pair.second], margin))
            .Select(pair => ((int, int)?)pair)
            .FirstOrDefault();
    }

    private static double AreaM2((double X, double Y)[] points, double margin)
    {
        (double X, double Y)[] hull = Hull(points);
        var edges = hull.Zip(hull.Skip(1), (from, to) => (From: from, To: to)).ToList();
        double area = edges.Sum(edge => edge.From.X * edge.To.Y - edge.To.X * edge.From.Y) / 2;
        double perimeter = edges.Sum(edge => double.Hypot(edge.To.X - edge.From.X, edge.To.Y - edge.From.Y));
        return area + perimeter * margin + Math.PI * margin * margin;
    }

    /// <summary>The corners of the convex hull, ending with the first.</summary>
    private static (double X, double Y)[] Hull((double X, double Y)[] points)
    {
        Array.Sort(points);
        return [.. HalfHull(points), .. HalfHull(Enumerable.Reverse(points))];
    }

    /// <summary>The chain through sorted points that only turns left (Andrew 1979).</summary>
    private static List<(double X, double Y)> HalfHull(IEnumerable<(double X, double Y)> sorted)
    {
        var chain = new List<(double X, double Y)>();
        foreach (var point in sorted)
        {
            while (chain is [.., var a, var b] && (b.X - a.X) * (point.Y - a.Y) <= (b.Y - a.Y) * (point.X - a.X))
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain;
    }
}
