namespace Heliostat.Core;

/// <summary>
/// Builds a Delaunay triangulation point by point (Bowyer and Watson 1981). The points come in random rounds of growing
/// size, each along a Hilbert curve, which keeps the work for one point small whatever their arrangement.
/// NetTopologySuite's takes 6 to 16 times as long and 8 times the memory, and cuts the squares of a grid along other diagonals.
/// </summary>
internal sealed class DelaunayBuilder
{
    private readonly LatticePoint[] _points;
    private readonly Triangulation _mesh;
    private readonly List<int> _cavity = [];
    private readonly List<(int From, int To, int Outside)> _rim = [];

    /// <summary>For each triangle, one more than the last vertex whose cavity held it.</summary>
    private readonly int[] _removedBy;

    /// <summary>For each vertex of the rim, infinity first, the new triangle whose rim edge starts there.</summary>
    private readonly int[] _startingAt;

    private int _latest;

    private DelaunayBuilder(LatticePoint[] points, int a, int b, int c)
    {
        _points = points;
        _mesh = new Triangulation(points) { TriangleCount = 1 };
        _removedBy = new int[2 * points.Length];
        _startingAt = new int[points.Length + 1];
        (_mesh.Vertices[0], _mesh.Vertices[1], _mesh.Vertices[2]) = (a, b, c);
        _rim.AddRange([(b, a, 0), (c, b, 1), (a, c, 2)]);
        FillCavity(Triangulation.Infinity);
    }

    /// <summary>Null if the points lie on one line. A point on the spot of another is reported and left out.</summary>
    public static Triangulation? Build(LatticePoint[] points, Action<int, int> onSameSpot)
    {
        int[] order = InsertionOrder(points);
        int a = order[0];
        int b = order.FirstOrDefault(index => points[index] != points[a], a);
        int c = order.FirstOrDefault(index => LatticePoint.Turn(points[a], points[b], points[index]) != 0, a);
        if (c == a)
        {
            return null;
        }

        DelaunayBuilder builder = LatticePoint.Turn(points[a], points[b], points[c]) > 0 ? new(points, a, b, c) : new(points, a, c, b);
        foreach (int vertex in order)
        {
            builder.Insert(vertex, onSameSpot);
        }

        builder._mesh.SetLandmarks();
        return builder._mesh;
    }

    private static int[] InsertionOrder(LatticePoint[] points)
    {
        // The round comes from the place, so the triangles do not depend on the order of the points.
        long[] keys = [.. points.Select(point => point.HilbertIndex()).Select(place => Round(place) << (2 * LatticePoint.Bits) | place)];
        int[] order = [.. Enumerable.Range(0, points.Length)];
        Array.Sort(keys, order);
        return order;

        static long Round(long place)
        {
            ulong hash = (ulong)place * 0x9E3779B97F4A7C15;
            return 31 - Math.Min(31, (long)ulong.LeadingZeroCount((hash ^ hash >> 32) * 0xD6E8FEB86659FD93) / 2);
        }
    }

    private void Insert(int vertex, Action<int, int> onSameSpot)
    {
        int first = _mesh.Walk(_latest, _points[vertex]);
        for (int corner = 3 * first; corner < 3 * first + 3; corner++)
        {
            if (_mesh.Vertices[corner] != Triangulation.Infinity && _mesh.At(corner) == _points[vertex])
            {
                onSameSpot(_mesh.Vertices[corner], vertex);
                return;
            }
        }

        DigCavity(first, vertex);
        FillCavity(vertex);
    }

    private void DigCavity(int first, int vertex)
    {
        _cavity.Clear();
        _rim.Clear();
        _cavity.Add(first);
        _removedBy[first] = vertex + 1;
        for (int i = 0; i < _cavity.Count; i++)
        {
            for (int edge = 3 * _cavity[i]; edge < 3 * _cavity[i] + 3; edge++)
            {
                int neighbour = _mesh.Twins[edge] / 3;
                if (_removedBy[neighbour] == vertex + 1)
                {
                    continue;
                }

                if (CircleHolds(neighbour, _points[vertex]))
                {
                    _removedBy[neighbour] = vertex + 1;
                    _cavity.Add(neighbour);
                }
                else
                {
                    _rim.Add((_mesh.Vertices[edge], _mesh.Vertices[Triangulation.Next(edge)], _mesh.Twins[edge]));
                }
            }
        }
    }

    /// <summary>Joins each edge of the rim to the vertex.</summary>
    private void FillCavity(int vertex)
    {
        for (int i = 0; i < _rim.Count; i++)
        {
            var (from, to, outside) = _rim[i];
            _latest = i < _cavity.Count ? _cavity[i] : _mesh.TriangleCount++;
            int edge = 3 * _latest;
            (_mesh.Vertices[edge], _mesh.Vertices[edge + 1], _mesh.Vertices[edge + 2]) = (from, to, vertex);
            Join(edge, outside);
            _startingAt[from + 1] = _latest;
        }

        foreach (var (from, to, _) in _rim)
        {
            Join(3 * _startingAt[from + 1] + 1, 3 * _startingAt[to + 1] + 2);
        }
    }

    private void Join(int edge, int twin) => (_mesh.Twins[edge], _mesh.Twins[twin]) = (twin, edge);

    private bool CircleHolds(int triangle, LatticePoint point)
    {
        int hull = _mesh.HullEdge(triangle);
        if (hull < 0)
        {
            return point.IsInCircle(_mesh.At(3 * triangle), _mesh.At(3 * triangle + 1), _mesh.At(3 * triangle + 2));
        }

        // An outer triangle's circle is the half-plane beyond its edge, with the edge itself.
        var (from, to) = (_mesh.At(hull), _mesh.At(Triangulation.Next(hull)));
        long turn = LatticePoint.Turn(from, to, point);
        return turn > 0 || (turn == 0 && point.Dot(from, to) < 0);
    }
}
