namespace Heliostat.Core;

/// <summary>Flat triangles between scattered points.</summary>
internal sealed class TriangleSurface : ISurface
{
    /// <summary>Two heights for one spot that differ by less are the same reading.</summary>
    private const double SameHeightMeters = 0.001;

    private readonly Position[] _points;
    private readonly Triangulation _triangles;
    private readonly PlanBox _box;
    private readonly double _unitsPerMeter;

    public TriangleSurface(Position[] points)
    {
        (_points, SummitZ) = (points, points.Max(point => point.Z));
        _box = PlanBox.Around(_points.Select(point => (point.X, point.Y)));

        // A power of two, so that round coordinates stay exact.
        double extent = Math.Max(1, _box.Span);
        _unitsPerMeter = Math.ScaleB(1, LatticePoint.Bits - 1 - Math.ILogB(extent));
        LatticePoint[] lattice = [.. _points.Select(point => Snap(point.X, point.Y))];
        _triangles = DelaunayBuilder.Build(lattice, CheckSameHeight)
            ?? throw new InvalidInputException("The terrain's points all lie on one line; they must span an area.");
    }

    private TriangleSurface(TriangleSurface plan, Position[] points) =>
        (_points, _triangles, _box, _unitsPerMeter, SummitZ) = (points, plan._triangles, plan._box, plan._unitsPerMeter, points.Max(point => point.Z));

    public IReadOnlyList<Position> Points => Array.AsReadOnly(_points);

    private double SummitZ { get; }

    public double HeightAt(double x, double y)
    {
        (x, y) = ToUnits(x, y);
        var (a, b, c) = _triangles.Weigh(x, y);
        double za = _points[a.Vertex].Z;
        return za + b.Share * (_points[b.Vertex].Z - za) + c.Share * (_points[c.Vertex].Z - za);
    }

    public bool Covers(double x, double y) => _triangles.Covers(Snap(x, y));

    public void Follow(ref Sightline line)
    {
        if (line.GoesOn(0, SummitZ))
        {
            // A hair aside, so that a line between round coordinates starts on no vertex and runs along no edge.
            var (x, y) = ToUnits(line.Eye.X, line.Eye.Y);
            (x, y) = (Math.Round(x) + 3, Math.Round(y) + 7);
            new TriangleProfile(_triangles, _points, x, y, line.East, line.North, 1 / _unitsPerMeter).Follow(ref line, _triangles.Locate(LatticePoint.Nearest(x, y)), SummitZ);
        }
    }

    public ISurface Lowered(double meters) => new TriangleSurface(this, Array.ConvertAll(_points, point => new Position(point.X, point.Y, point.Z - meters)));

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
