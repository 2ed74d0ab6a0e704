using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The lit part of a mirror in the beam's frame, taken as the parallelogram with the same centroid and second moments and cut
/// into equal facets. The ray from each facet's centre is reflected exactly; the rest of its light spreads about that ray.
/// </summary>
internal readonly struct FacetedMirror
{
    /// <summary>Below this share of the mirror, the lit part's shape is rounding noise and its light does not matter.</summary>
    public const double LeastFraction = 1e-9;

    /// <summary>Gives a sliver some width, so that its square root is well behaved.</summary>
    public const double LeastVariance = 1e-6;

    /// <summary>Stands in for the cosine of a facet that faces away, and for the headway of a ray that makes none.</summary>
    public const double Grazing = 1e-9;

    private readonly int _facetsPerSide;
    private readonly Vec3 _toSun;
    private readonly Vec3 _centroid;
    private readonly Vec3 _firstHalfEdge;
    private readonly Vec3 _secondHalfEdge;
    private readonly double _inverseFocalLength;

    public FacetedMirror(Mirror design, in AimedMirror mirror, in ReceiverView view, Vec3 toSun, in LitRegion lit, int facetsPerSide)
    {
        var pose = MirrorPose.Track(toSun, mirror.ToAim);
        (_facetsPerSide, _inverseFocalLength) = (facetsPerSide, mirror.InverseFocalLength);
        (_toSun, Normal) = (view.ToFrame(toSun), view.ToFrame(pose.Normal));
        Vec3 across = design.WidthMeters / 2 * view.ToFrame(pose.Across), up = design.HeightMeters / 2 * view.ToFrame(pose.Up);

        double area = Math.Max(lit.Fraction, LeastFraction);
        double x = Math.Clamp(lit.X / area, -1, 1), y = Math.Clamp(lit.Y / area, -1, 1);
        double xx = Math.Clamp(lit.XX / area - x * x, 0, 1) + LeastVariance, yy = Math.Clamp(lit.YY / area - y * y, 0, 1) + LeastVariance;
        double xy = Math.Clamp(lit.XY / area - x * y, -1, 1);
        _centroid = x * across + y * up;

        // The half edges are the columns of the symmetric square root of three times the covariance.
        double root = Math.Sqrt(Math.Max(xx * yy - xy * xy, 0));
        double scale = Math.Sqrt(3 / (xx + yy + 2 * root)) / facetsPerSide;
        _firstHalfEdge = scale * ((xx + root) * across + xy * up);
        _secondHalfEdge = scale * (xy * across + (yy + root) * up);
    }

    public int FacetCount => _facetsPerSide * _facetsPerSide;

    /// <summary>At the mirror's centre. Its z is the cosine of incidence.</summary>
    public Vec3 Normal { get; }

    public FacetRay Ray(int facet)
    {
        var (row, column) = Math.DivRem(facet, _facetsPerSide);
        Vec3 offset = _centroid + (2 * column + 1 - _facetsPerSide) * _firstHalfEdge + (2 * row + 1 - _facetsPerSide) * _secondHalfEdge;
        Vec3 point = offset + offset.Dot(offset) * _inverseFocalLength / 4 * Normal;
        Vec3 normal = Normal - _inverseFocalLength / 2 * offset;
        Vec3 reflected = 2 * normal.Dot(_toSun) * normal - normal.Dot(normal) * _toSun;
        return new FacetRay(point, 1 / Math.Max(reflected.Z, Grazing) * reflected, Math.Max(normal.Dot(_toSun), Grazing));
    }

    /// <summary>A facet's two half edges as its image has them at this depth. Only x and y count.</summary>
    public (Vec3 First, Vec3 Second) HalfEdgesAt(double depth) => (Image(_firstHalfEdge, depth), Image(_secondHalfEdge, depth));

    /// <summary>Curvature turns the ray more in the plane of incidence than across it: this is the astigmatism.</summary>
    private Vec3 Image(Vec3 edge, double depth) => edge - depth * _inverseFocalLength * (Normal.Z * edge - edge.Z * Normal);
}

/// <summary>The reflected ray from a facet's centre.</summary>
/// <param name="Origin">On the mirror.</param>
/// <param name="Slope">The change for each metre of depth.</param>
/// <param name="Weight">The facet's share of sunlight, not normalized.</param>
internal readonly record struct FacetRay(Vec3 Origin, Vec3 Slope, double Weight)
{
    /// <summary>From the ray to a point, at the point's depth. Only x and y count.</summary>
    public Vec3 GapTo(Vec3 point) => point - Origin - (point.Z - Origin.Z) * Slope;
}
