using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Heliostat.IO;

/// <summary>Turns NetTopologySuite's geometries into features.</summary>
internal static class Geometries
{
    /// <param name="features">Where it goes.</param>
    /// <param name="geometry">Of one kind, perhaps in several parts.</param>
    /// <param name="attributes">Null for well-known text, which has none, and which says itself which rings are holes.</param>
    /// <param name="place">Its line or record, and how to refuse it.</param>
    /// <param name="warnings">The file's warnings.</param>
    public static void Add(Features features, Geometry geometry, (string, string)[]? attributes, (int Line, Func<string, InvalidFileException> Refuse) place, FileWarnings warnings)
    {
        var (line, refuse) = place;
        if (geometry.IsEmpty)
        {
            warnings.Add(Features.EmptyWarning, line);
            return;
        }

        if (!geometry.Coordinates.All(corner => double.IsFinite(corner.X + corner.Y)))
        {
            throw refuse("A coordinate is not a finite number.");
        }

        Geometry[] parts = [.. Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN).Where(part => !part.IsEmpty)];
        features.Points.AddRange(parts.OfType<Point>().Select(point => new MapPoint(point.X, point.Y, double.IsFinite(point.Z) ? point.Z : 0, line, attributes ?? [])));
        features.Lines.AddRange(parts.OfType<LineString>().Select(path => new Shape([Corners(path)], line, refuse)));
        List<List<LinearRing>> polygons = [.. parts.OfType<Polygon>().Select(polygon => polygon.Holes.Prepend(polygon.Shell).Where(ring => !ring.IsEmpty).ToList())];
        LinearRing[] rings = [.. polygons.SelectMany(polygon => polygon)];
        if (rings.Any(ring => ring.Length == 0))
        {
            throw refuse("A ring is not closed, or has fewer than three corners.");
        }

        features.Polygons.AddRange((attributes is null || rings.Length < 2 ? polygons : Nested(rings)).Select(polygon => new Shape(polygon.ConvertAll(Corners), line, refuse)));
    }

    /// <summary>Whether the sides of an outline cross or touch each other.</summary>
    public static bool CrossesItself(List<(double X, double Y)> outline) =>
        outline.Count > 3 && !new LineString([.. outline.Append(outline[0]).Select(corner => new Coordinate(corner.X, corner.Y))]).IsSimple;

    private static List<(double X, double Y)> Corners(LineString path) => [.. path.Coordinates.Select(corner => (corner.X, corner.Y))];

    /// <summary>A shapefile's rings come in any order. A hole lies in an outline and runs against it.</summary>
    private static List<List<LinearRing>> Nested(LinearRing[] rings)
    {
        LinearRing[] bySize = [.. rings.OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence))];
        var index = new STRtree<int>();
        foreach (var (rank, ring) in bySize.Index())
        {
            index.Insert(ring.EnvelopeInternal, rank);
        }

        IndexedPointInAreaLocator[] insides = Array.ConvertAll(bySize, ring => new IndexedPointInAreaLocator(ring));
        bool[] isAnticlockwise = Array.ConvertAll(bySize, ring => ring.IsCCW);
        OrderedDictionary<int, List<LinearRing>> polygons = [];
        foreach (var (rank, ring) in bySize.Index())
        {
            int around = index.Query(new Envelope(ring.Coordinate)).Where(other => other < rank).OrderDescending().FirstOrDefault(other => Holds(other, ring), -1);
            if (polygons.TryGetValue(around, out List<LinearRing>? polygon) && isAnticlockwise[around] != isAnticlockwise[rank])
            {
                polygon.Add(ring);
            }
            else
            {
                polygons[rank] = [ring];
            }
        }

        return [.. polygons.Values];

        bool Holds(int outer, LinearRing ring) =>
            ring.Coordinates.Select(insides[outer].Locate).FirstOrDefault(place => place != Location.Boundary, Location.Interior) == Location.Interior;
    }
}
