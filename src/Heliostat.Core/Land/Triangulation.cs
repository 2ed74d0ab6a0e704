namespace Heliostat.Core;

/// <summary>
/// Anticlockwise triangles over lattice points, and the search for the one under a place. Triangle t has the corners
/// 3t to 3t + 2; edge e runs from corner e to the next. Each outer edge also borders an outer triangle, whose third
/// vertex is <see cref="Infinity"/>.
/// </summary>
internal sealed class Triangulation(LatticePoint[] points)
{
    public const int Infinity = -1;

    private long[] _landmarkPlaces = [];
    private int[] _landmarks = [];
    private LatticePoint _farCorner;

    /// <summary>The vertex at each corner.</summary>
    public int[] Vertices { get; } = new int[6 * points.Length];

    /// <summary>For each edge, the same edge in the triangle on its other side.</summary>
    public int[] Twins { get; } = new int[6 * points.Length];

    public int TriangleCount { get; set; }

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    /// <summary>The edge of an outer triangle that does not touch infinity; −1 for an inner triangle.</summary>
    public int HullEdge(int triangle) =>
        Vertices[3 * triangle] == Infinity ? 3 * triangle + 1
        : Vertices[3 * triangle + 1] == Infinity ? 3 * triangle + 2
        : Vertices[3 * triangle + 2] == Infinity ? 3 * triangle
        : -1;

    /// <summary>Walks to the inner triangle that holds a point, or to an outer one whose edge has it strictly outside.</summary>
    public int Walk(int start, LatticePoint point)
    {
        int triangle = HullEdge(start) is >= 0 and int hull ? Twins[hull] / 3 : start;
        for (int edge = 3 * triangle; edge < 3 * triangle + 3;)
        {
            if (LatticePoint.Turn(At(edge), At(Next(edge)), point) >= 0)
            {
                edge++;
                continue;
            }

            triangle = Twins[edge] / 3;
            edge = 3 * triangle;
            if (HullEdge(triangle) >= 0)
            {
                break;
            }
        }

        return triangle;
    }

    /// <summary>Files some triangles along a Hilbert curve, so that every search starts near its goal. Call it last.</summary>
    public void SetLandmarks()
    {
        _landmarks = [.. Enumerable.Range(0, TriangleCount).Where(triangle => triangle % 4 == 0)];
        _landmarkPlaces = [.. _landmarks.Select(triangle => Middle(triangle).HilbertIndex())];
        Array.Sort(_landmarkPlaces, _landmarks);
        _farCorner = new LatticePoint(points.Max(point => point.X), points.Max(point => point.Y));

        LatticePoint Middle(int triangle)
        {
            var (a, b, c) = HullEdge(triangle) is >= 0 and int hull
                ? (At(hull), At(hull), At(Next(hull)))
                : (At(3 * triangle), At(3 * triangle + 1), At(3 * triangle + 2));
            return new LatticePoint((a.X + b.X + c.X) / 3, (a.Y + b.Y + c.Y) / 3);
        }
    }

    public bool Covers(LatticePoint point) => HullEdge(Locate(point)) < 0;

    /// <summary>The vertices that interpolate a place, or the nearest place on the hull if it is outside.</summary>
    public (VertexShare A, VertexShare B, VertexShare C) Weigh(double x, double y)
    {
        var point = LatticePoint.Nearest(x, y);
        int triangle = Locate(point);
        if (HullEdge(triangle) is >= 0 and int hull)
        {
            return WeighOnHull(hull, x, y);
        }

        int first = 3 * triangle;
        var (a, b, c) = (AreaFacing(first + 1), AreaFacing(first + 2), AreaFacing(first));
        double total = a + b + c;
        return (new(Vertices[first], a / total), new(Vertices[first + 1], b / total), new(Vertices[first + 2], c / total));

        double AreaFacing(int edge) => LatticePoint.Turn(At(edge), At(Next(edge)), point);
    }

    public LatticePoint At(int corner) => points[Vertices[corner]];

    /// <summary>The triangle that <see cref="Walk"/> finds for a point.</summary>
    public int Locate(LatticePoint point)
    {
        var inBox = new LatticePoint(Math.Min(point.X, _farCorner.X), Math.Min(point.Y, _farCorner.Y));
        int place = Array.BinarySearch(_landmarkPlaces, inBox.HilbertIndex());
        return Walk(_landmarks[Math.Min(place < 0 ? ~place : place, _landmarks.Length - 1)], point);
    }

    private (VertexShare A, VertexShare B, VertexShare C) WeighOnHull(int edge, double x, double y)
    {
        double along = Along(edge);
        bool forwards = along > 1;
        while (forwards ? along > 1 : along < 0)
        {
            edge = HullEdge(Twins[forwards ? Next(edge) : Next(Next(edge))] / 3);
            along = Along(edge);
        }

        along = Math.Clamp(along, 0, 1);
        return (new(Vertices[edge], 1 - along), new(Vertices[Next(edge)], along), new(Vertices[edge], 0));

        double Along(int hullEdge)
        {
            var (from, to) = (At(hullEdge), At(Next(hullEdge)));
            return ((x - from.X) * (to.X - from.X) + (y - from.Y) * (to.Y - from.Y)) / from.Dot(to, to);
        }
    }
}

/// <summary>A vertex's part in an interpolation.</summary>
internal readonly record struct VertexShare(int Vertex, double Share);
