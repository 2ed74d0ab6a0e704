using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// A mirror in the beam's frame, cut into equal patches whose weights stand for its lit region. The ray from each patch's centre
/// is reflected exactly; the rest of its light spreads about that ray.
/// </summary>
internal readonly struct PatchedMirror
{
    /// <summary>Below this share of the mirror, the lit part's shape is rounding noise and its light does not matter.</summary>
    public const double LeastFraction = 1e-9;

    /// <summary>Stands in for the cosine of a patch that faces away, and for the headway of a ray that makes none.</summary>
    public const double Grazing = 1e-9;

    private readonly Mirror _design;
    private readonly PatchGrid _grid;
    private readonly LitRegion _lit;
    private readonly Vec3 _toSun;
    private readonly Vec3 _across;
    private readonly Vec3 _up;
    private readonly PatchAxis _x;
    private readonly PatchAxis _y;
    private readonly Cant _cant;
    private readonly double _inverseFocalLength;

    public PatchedMirror(Mirror design, in AimedMirror mirror, in ReceiverView view, Vec3 toSun, in LitRegion lit, PatchGrid grid)
    {
        var pose = MirrorPose.Track(toSun, mirror.ToAim);
        (_design, _grid, _lit, _cant, _inverseFocalLength) = (design, grid, lit, new Cant(design, mirror), mirror.InverseFocalLength);
        (_toSun, Normal) = (view.ToFrame(toSun), view.ToFrame(pose.Normal));
        (_across, _up) = (HalfWidth * view.ToFrame(pose.Across), HalfHeight * view.ToFrame(pose.Up));

        double area = Math.Max(lit.Fraction, LeastFraction);
        (_x, _y) = (PatchAxis.Fit(lit.X / area, lit.XX / area, grid.Across.Resolved), PatchAxis.Fit(lit.Y / area, lit.YY / area, grid.Up.Resolved));
    }

    /// <summary>At the mirror's centre. Its z is the cosine of incidence.</summary>
    public Vec3 Normal { get; }

    private double HalfWidth => _design.WidthMeters / 2;

    private double HalfHeight => _design.HeightMeters / 2;

    public PatchRay Reflect(int patch)
    {
        var (across, up) = _grid;
        var (row, column) = Math.DivRem(patch, across.Count);
        double x = _x.Middle + across.Places[column] * _x.HalfLength, y = _y.Middle + up.Places[row] * _y.HalfLength, lit = 0;
        for (int degreeY = 0; degreeY < up.Terms; degreeY++)
        {
            for (int degreeX = 0; degreeX < across.Terms; degreeX++)
            {
                lit += Term(degreeX, degreeY) * across.Weights[column * across.Terms + degreeX] * up.Weights[row * up.Terms + degreeY];
            }
        }

        Vec3 offset = x * _across + y * _up, inFacet = offset, tilt = default;
        if (_design.IsFaceted)
        {
            double inX = across.Offsets[column] + across.Inner * (x - across.Places[column]), inY = up.Offsets[row] + up.Inner * (y - up.Places[row]);
            var (tiltX, tiltY) = _cant.Tilt((x - inX) * HalfWidth, (y - inY) * HalfHeight);
            (inFacet, tilt) = (inX * _across + inY * _up, tiltX / HalfWidth * _across + tiltY / HalfHeight * _up);
        }

        Vec3 point = offset + (inFacet.Dot(inFacet) * _inverseFocalLength / 4 - tilt.Dot(inFacet)) * Normal;
        Vec3 normal = Normal + tilt - _inverseFocalLength / 2 * inFacet;
        Vec3 reflected = 2 * normal.Dot(_toSun) * normal - normal.Dot(normal) * _toSun;
        return new PatchRay(point, 1 / Math.Max(reflected.Z, Grazing) * reflected, lit * Math.Max(normal.Dot(_toSun), Grazing));
    }

    /// <summary>A patch's light is spread along each of these independently: its two half edges, or those of its group and of its part of a facet.</summary>
    public PatchEdge[] EdgesAt(double depth)
    {
        var (across, up) = _grid;
        if (!_design.IsFaceted)
        {
            return [new(Image(_x.HalfLength / across.Count * _across, depth), 1), new(Image(_y.HalfLength / up.Count * _up, depth), 1)];
        }

        var (xx, xy, yy) = _cant.Curvature;
        Vec3 cantAcross = xx * _across + xy * HalfWidth / HalfHeight * _up, cantUp = xy * HalfHeight / HalfWidth * _across + yy * _up;
        return
        [
            new(across.HalfGroup * FacetImage(_across, cantAcross, _x.HalfLength, across.Inner * (_x.HalfLength - 1), depth), across.Lumpiness),
            new(up.HalfGroup * FacetImage(_up, cantUp, _y.HalfLength, up.Inner * (_y.HalfLength - 1), depth), up.Lumpiness),
            new(across.HalfPart * FacetImage(_across, cantAcross, _x.HalfLength, 1 + across.Inner * (_x.HalfLength - 1), depth), 1),
            new(up.HalfPart * FacetImage(_up, cantUp, _y.HalfLength, 1 + up.Inner * (_y.HalfLength - 1), depth), 1),
        ];
    }

    /// <summary>The mean of a product of polynomials over the lit region, on the rows' own axes.</summary>
    private double Term(int degreeX, int degreeY) => (degreeX, degreeY) switch
    {
        (0, 0) => 1,
        (1, 0) => _x.Mean / _x.HalfLength,
        (0, 1) => _y.Mean / _y.HalfLength,
        _ => _lit.Term(degreeX, degreeY) / Math.Max(_lit.Fraction, LeastFraction) / ((degreeX == 1 ? _x.HalfLength : 1) * (degreeY == 1 ? _y.HalfLength : 1)),
    };

    private Vec3 Image(Vec3 edge, double depth) => edge - depth * _inverseFocalLength * Turn(edge);

    /// <summary>Of a step along an axis. Its part within a facet follows the facet's curvature, and the rest the canting's.</summary>
    private Vec3 FacetImage(Vec3 axis, Vec3 canting, double step, double within, double depth) =>
        step * axis - depth * Turn((step - within) * canting + within * _inverseFocalLength * axis);

    /// <summary>Curvature turns the ray more in the plane of incidence than across it: this is the astigmatism.</summary>
    private Vec3 Turn(Vec3 edge) => Normal.Z * edge - edge.Z * Normal;
}

/// <summary>One of the spreads that make up a patch's image.</summary>
/// <param name="Half">Half of an even spread of the same variance. Only x and y count.</param>
/// <param name="Lumpiness">Its fourth cumulant over that of the even spread.</param>
internal readonly record struct PatchEdge(Vec3 Half, double Lumpiness);

/// <summary>The reflected ray from a patch's centre.</summary>
/// <param name="Origin">On the mirror.</param>
/// <param name="Slope">The change for each metre of depth.</param>
/// <param name="Weight">The patch's share of sunlight, not normalized. It can be negative in deep shade.</param>
internal readonly record struct PatchRay(Vec3 Origin, Vec3 Slope, double Weight)
{
    /// <summary>From the ray to a point, at the point's depth. Only x and y count.</summary>
    public Vec3 GapTo(Vec3 point) => point - Origin - (point.Z - Origin.Z) * Slope;
}
