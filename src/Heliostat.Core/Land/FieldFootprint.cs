namespace Heliostat.Core;

/// <summary>The ground that a field takes up.</summary>
public static class FieldFootprint
{
    /// <summary>
    /// The area in plan inside the shortest fence around the tower's axis and the heliostats that keeps half the mirror's
    /// diagonal from each. Roads and other gaps inside that fence count.
    /// </summary>
    /// <param name="field">The field.</param>
    /// <param name="mirror">Its mirror.</param>
    public static double LandAreaM2(this Field field, Mirror mirror)
    {
        ArgumentNullException.ThrowIfNull(field);
        ArgumentNullException.ThrowIfNull(mirror);
        (double X, double Y)[] points = [.. field.Select(place => (place.X, place.Y)), (0, 0)];
        Array.Sort(points);
        List<(double X, double Y)> hull = [.. HalfHull(points), .. HalfHull(Enumerable.Reverse(points))];
        var edges = hull.Zip(hull.Skip(1), (from, to) => (From: from, To: to)).ToList();
        double area = edges.Sum(edge => edge.From.X * edge.To.Y - edge.To.X * edge.From.Y) / 2;
        double perimeter = edges.Sum(edge => double.Hypot(edge.To.X - edge.From.X, edge.To.Y - edge.From.Y));
        double margin = mirror.DiagonalMeters / 2;
        return area + perimeter * margin + Math.PI * margin * margin;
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
