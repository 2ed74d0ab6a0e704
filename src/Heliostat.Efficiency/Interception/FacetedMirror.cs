using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A mirror in the beam's frame, cut into equal facets whose weights stand for its lit region. The ray from each facet's centre
/// is reflected exactly; the rest of its light spreads about that ray.
/// </summary>
internal readonly struct FacetedMirror
{
    /// <summary>Below this share of the mirror, the lit part's shape is rounding noise and its light does not matter.</summary>
    public const double LeastFraction = 1e-9;

    /// <summary>Stands in for the cosine of a facet that faces away, and for the headway of a ray that makes none.</summary>
    public const double Grazing = 1e-9;

    private readonly int _facetsPerSide;
    private readonly Vec3 _toSun;
    private readonly Vec3 _across;
    private readonly Vec3 _up;
    private readonly FacetAxis _x;
    private readonly FacetAxis _y;
    private readonly double _twist;
    private readonly double _inverseFocalLength;

    public FacetedMirror(Mirror design, in AimedMirror mirror, in ReceiverView view, Vec3 toSun, in LitRegion lit, int facetsPerSide)
    {
        var pose = MirrorPose.Track(toSun, mirror.ToAim);
        (_facetsPerSide, _inverseFocalLength) = (facetsPerSide, mirror.InverseFocalLength);
        (_toSun, Normal) = (view.ToFrame(toSun), view.ToFrame(pose.Normal));
        (_across, _up) = (design.WidthMeters / 2 * view.ToFrame(pose.Across), design.HeightMeters / 2 * view.ToFrame(pose.Up));

        double area = Math.Max(lit.Fraction, LeastFraction);
        (_x, _y) = (FacetAxis.Fit(lit.X / area, lit.XX / area, facetsPerSide), FacetAxis.Fit(lit.Y / area, lit.YY / area, facetsPerSide));
        _twist = lit.XY / area * _x.CrossTilt * _y.CrossTilt;
    }

    public int FacetCount => _facetsPerSide * _facetsPerSide;

    /// <summary>At the mirror's centre. Its z is the cosine of incidence.</summary>
    public Vec3 Normal { get; }

    public FacetRay Ray(int facet)
    {
        var (row, column) = Math.DivRem(facet, _facetsPerSide);
        double x = FacetAxis.Place(column, _facetsPerSide), y = FacetAxis.Place(row, _facetsPerSide);
        double lit = 1 + _x.Weight(x, _facetsPerSide) + _y.Weight(y, _facetsPerSide) + _twist * x * y;

        Vec3 offset = (_x.Middle + x * _x.HalfLength) * _across + (_y.Middle + y * _y.HalfLength) * _up;
        Vec3 point = offset + offset.Dot(offset) * _inverseFocalLength / 4 * Normal;
        Vec3 normal = Normal - _inverseFocalLength / 2 * offset;
        Vec3 reflected = 2 * normal.Dot(_toSun) * normal - normal.Dot(normal) * _toSun;
        return new FacetRay(point, 1 / Math.Max(reflected.Z, Grazing) * reflected, lit * Math.Max(normal.Dot(_toSun), Grazing));
    }

    /// <summary>A facet's two half edges as its image has them at this depth. Only x and y count.</summary>
    public (Vec3 First, Vec3 Second) HalfEdgesAt(double depth) =>
        (Image(_x.HalfLength / _facetsPerSide * _across, depth), Image(_y.HalfLength / _facetsPerSide * _up, depth));

    /// <summary>Curvature turns the ray more in the plane of incidence than across it: this is the astigmatism.</summary>
    private Vec3 Image(Vec3 edge, double depth) => edge - depth * _inverseFocalLength * (Normal.Z * edge - edge.Z * Normal);
}

/// <summary>The reflected ray from a facet's centre.</summary>
/// <param name="Origin">On the mirror.</param>
/// <param name="Slope">The change for each metre of depth.</param>
/// <param name="Weight">The facet's share of sunlight, not normalized. It can be negative in deep shade.</param>
internal readonly record struct FacetRay(Vec3 Origin, Vec3 Slope, double Weight)
{
    /// <summary>From the ray to a point, at the point's depth. Only x and y count.</summary>
    public Vec3 GapTo(Vec3 point) => point - Origin - (point.Z - Origin.Z) * Slope;
}
