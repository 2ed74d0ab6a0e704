using Clipper2Lib;

namespace Heliostat.Core;

/// <summary>The union of some polygons, indexed to say quickly where a disc of a fixed radius lies. Thread-safe.</summary>
internal sealed class PolygonRegion
{
    private readonly double _radius;
    private readonly double _south;
    private readonly double _bandsPerMeter;

    /// <summary>For each east-west band, the edges that a disc centred in it could touch.</summary>
    private readonly List<Edge>[] _bands;

    public PolygonRegion(IEnumerable<Polygon> polygons, double discRadius, (double X, double Y) tower)
    {
        PathsD rings = Clipper.Union([.. polygons.SelectMany(polygon => polygon.Paths)], [], FillRule.NonZero, Polygon.Decimals);
        Edge[] edges = [.. rings.SelectMany(ring => ring.Select((corner, i) => new Edge(corner, ring[(i + 1) % ring.Count])))];
        Box = PlanBox.Around(edges.Select(edge => (edge.From.x, edge.From.y)));
        FarthestMeters = edges.Max(edge => double.Hypot(edge.From.x - tower.X, edge.From.y - tower.Y));
        NearestMeters = Math.Sqrt(edges.Min(edge => edge.SquaredDistance(tower.X, tower.Y)));

        // An edge is listed in a few bands on average, however long the edges are.
        _radius = discRadius;
        _south = Box.MinY - discRadius;
        _bandsPerMeter = 4 / edges.Average(edge => Math.Abs(edge.To.y - edge.From.y) + 2 * discRadius);
        double height = Box.MaxY + discRadius - _south;
        _bandsPerMeter = Math.Min(_bandsPerMeter, 4 * edges.Length / height);
        _bands = [.. Enumerable.Range(0, (int)(height * _bandsPerMeter) + 1).Select(_ => new List<Edge>())];
        foreach (Edge edge in edges)
        {
            int last = Band(Math.Max(edge.From.y, edge.To.y) + discRadius);
            for (int band = Band(Math.Min(edge.From.y, edge.To.y) - discRadius); band <= last; band++)
            {
                _bands[band].Add(edge);
            }
        }

        if (IsInside(tower.X, tower.Y))
        {
            NearestMeters = 0;
        }
    }

    public PlanBox Box { get; }

    /// <summary>From the tower to the region's nearest point.</summary>
    public double NearestMeters { get; }

    /// <summary>From the tower to the region's farthest point.</summary>
    public double FarthestMeters { get; }

    public bool HoldsDisc(double x, double y) => IsInside(x, y) && !TouchesEdge(x, y);

    public bool MissesDisc(double x, double y) => !IsInside(x, y) && !TouchesEdge(x, y);

    private int Band(double y) => (int)Math.Clamp((y - _south) * _bandsPerMeter, 0, _bands.Length - 1);

    private bool IsInside(double x, double y)
    {
        bool inside = false;
        foreach ((PointD from, PointD to) in _bands[Band(y)])
        {
            inside ^= from.y > y != to.y > y && x < from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
        }

        return inside;
    }

    private bool TouchesEdge(double x, double y)
    {
        foreach (Edge edge in _bands[Band(y)])
        {
            if (edge.SquaredDistance(x, y) < _radius * _radius)
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Edge(PointD From, PointD To)
    {
        public double SquaredDistance(double x, double y)
        {
            var (ex, ey, px, py) = (To.x - From.x, To.y - From.y, x - From.x, y - From.y);
            double along = Math.Clamp((px * ex + py * ey) / (ex * ex + ey * ey), 0, 1);
            var (dx, dy) = (px - along * ex, py - along * ey);
            return dx * dx + dy * dy;
        }
    }
}
