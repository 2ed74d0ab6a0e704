namespace Heliostat.Core;

/// <summary>
/// The ground's height, from points that may be scattered or on a grid. Between the points the ground is flat
/// triangles (their Delaunay triangulation), and places are resolved to four billionths of the points' extent. Beyond
/// the outermost points it keeps the height of the nearest edge. Immutable and thread-safe.
/// </summary>
public sealed class Terrain
{
    private const int MaxPoints = 10_000_000;

    /// <summary>A tower's base may stand on a plinth or in a cutting, but hardly further than this from the ground.</summary>
    private const double SuspectHeightMeters = 10;

    /// <summary>Where the points stop short of the tower, the ground may well rise or fall on the way there.</summary>
    private const double SuspectEdgeHeightMeters = 50;

    /// <summary>Two heights for one spot that differ by less are the same reading.</summary>
    private const double SameHeightMeters = 0.001;

    private readonly Position[] _points;
    private readonly Triangulation _triangles;
    private readonly PlanBox _box;
    private readonly double _unitsPerMeter;

    /// <summary>Creates a terrain, in a time nearly proportional to the number of points.</summary>
    /// <param name="points">From 3 to 10 million points in any order, with z above the tower's base.</param>
    /// <exception cref="InvalidInputException">The points are too few or all on one line, or one spot has two heights.</exception>
    public Terrain(IEnumerable<Position> points)
    {
        _points = [.. Check.NotNull(points, nameof(points))];
        Check.InRange(_points.Length, 3, MaxPoints, "The number of terrain points");
        _box = PlanBox.Around(_points.Select(point => (point.X, point.Y)));

        // A power of two, so that round coordinates stay exact.
        double extent = Math.Max(1, Math.Max(_box.MaxX - _box.MinX, _box.MaxY - _box.MinY));
        _unitsPerMeter = Math.ScaleB(1, LatticePoint.Bits - 1 - Math.ILogB(extent));
        LatticePoint[] lattice = [.. _points.Select(point => Snap(point.X, point.Y))];
        _triangles = DelaunayBuilder.Build(lattice, CheckSameHeight)
            ?? throw new InvalidInputException("The terrain's points all lie on one line; they must span an area.");
    }

    /// <summary>The points that the terrain was made from.</summary>
    public IReadOnlyList<Position> Points => Array.AsReadOnly(_points);

    /// <summary>The ground's z at a place.</summary>
    /// <param name="xMeters">East of the tower.</param>
    /// <param name="yMeters">North of the tower.</param>
    /// <exception cref="InvalidInputException">A coordinate is not a number or is more than 1,000 km from the tower.</exception>
    public double HeightMeters(double xMeters, double yMeters)
    {
        var (x, y) = ToUnits(Check.Coordinate(xMeters, "x"), Check.Coordinate(yMeters, "y"));
        var (a, b, c) = _triangles.Weigh(x, y);
        double za = _points[a.Vertex].Z;
        return za + b.Share * (_points[b.Vertex].Z - za) + c.Share * (_points[c.Vertex].Z - za);
    }

    /// <summary>Whether a place lies between the points, where its height is no guess.</summary>
    internal bool Covers(double xMeters, double yMeters) => _triangles.Covers(Snap(xMeters, yMeters));

    /// <summary>Doubts about the heights that this terrain gives a field: empty unless heliostats stand beyond its points.</summary>
    /// <param name="field">The field.</param>
    public IReadOnlyList<string> FindWarnings(Field field)
    {
        int outside = Check.NotNull(field, nameof(field)).Count(place => !Covers(place.X, place.Y));
        return outside == 0 ? [] :
            [FormattableString.Invariant($"{outside} of the {field.Count} heliostats stand beyond the terrain's points, where its nearest edge gives the height.")];
    }

    /// <summary>A doubt if the heights seem to count from sea level and not from the tower's base.</summary>
    internal string? DatumWarning() => HeightMeters(0, 0) is var atTower && Math.Abs(atTower) > (Covers(0, 0) ? SuspectHeightMeters : SuspectEdgeHeightMeters)
        ? FormattableString.Invariant(
            $"The ground nearest the tower is at z = {atTower:0.##} m, but the tower's height counts from z = 0. If these are heights above sea level, subtract that from each.")
        : null;

    private (double X, double Y) ToUnits(double x, double y) => ((x - _box.MinX) * _unitsPerMeter, (y - _box.MinY) * _unitsPerMeter);

    private LatticePoint Snap(double xMeters, double yMeters)
    {
        var (x, y) = ToUnits(xMeters, yMeters);
        return LatticePoint.Nearest(x, y);
    }

    private void CheckSameHeight(int first, int second)
    {
        var (a, b) = (_points[first], _points[second]);
        if (Math.Abs(a.Z - b.Z) > SameHeightMeters)
        {
            throw new InvalidInputException(FormattableString.Invariant(
                $"The terrain has two heights at ({a.X}, {a.Y}), {Math.Min(a.Z, b.Z)} and {Math.Max(a.Z, b.Z)}; a spot must have one."));
        }
    }
}
