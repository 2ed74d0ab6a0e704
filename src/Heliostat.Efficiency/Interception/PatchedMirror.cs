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

    private readonly PatchRow _row;
    private readonly LitRegion _lit;
    private readonly Vec3 _toSun;
    private readonly Vec3 _across;
    private readonly Vec3 _up;
    private readonly PatchAxis _x;
    private readonly PatchAxis _y;
    private readonly double _inverseFocalLength;

    public PatchedMirror(Mirror design, in AimedMirror mirror, in ReceiverView view, Vec3 toSun, in LitRegion lit, PatchRow row)
    {
        var pose = MirrorPose.Track(toSun, mirror.ToAim);
        (_row, _lit, _inverseFocalLength) = (row, lit, mirror.InverseFocalLength);
        (_toSun, Normal) = (view.ToFrame(toSun), view.ToFrame(pose.Normal));
        (_across, _up) = (design.WidthMeters / 2 * view.ToFrame(pose.Across), design.HeightMeters / 2 * view.ToFrame(pose.Up));

        double area = Math.Max(lit.Fraction, LeastFraction);
        (_x, _y) = (PatchAxis.Fit(lit.X / area, lit.XX / area, row.Count), PatchAxis.Fit(lit.Y / area, lit.YY / area, row.Count));
    }

    public int PatchCount => _row.Count * _row.Count;

    /// <summary>At the mirror's centre. Its z is the cosine of incidence.</summary>
    public Vec3 Normal { get; }

    public PatchRay Reflect(int patch)
    {
        var (row, column) = Math.DivRem(patch, _row.Count);
        double x = _row.Places[column], y = _row.Places[row], lit = 0;
        for (int degreeY = 0; degreeY < _row.Terms; degreeY++)
        {
            for (int degreeX = 0; degreeX < _row.Terms; degreeX++)
            {
                lit += Term(degreeX, degreeY) * _row.Weights[column * _row.Terms + degreeX] * _row.Weights[row * _row.Terms + degreeY];
            }
        }

        Vec3 offset = (_x.Middle + x * _x.HalfLength) * _across + (_y.Middle + y * _y.HalfLength) * _up;
        Vec3 point = offset + offset.Dot(offset) * _inverseFocalLength / 4 * Normal;
        Vec3 normal = Normal - _inverseFocalLength / 2 * offset;
        Vec3 reflected = 2 * normal.Dot(_toSun) * normal - normal.Dot(normal) * _toSun;
        return new PatchRay(point, 1 / Math.Max(reflected.Z, Grazing) * reflected, lit * Math.Max(normal.Dot(_toSun), Grazing));
    }

    /// <summary>A patch's two half edges as its image has them at this depth. Only x and y count.</summary>
    public (Vec3 First, Vec3 Second) HalfEdgesAt(double depth) =>
        (Image(_x.HalfLength / _row.Count * _across, depth), Image(_y.HalfLength / _row.Count * _up, depth));

    /// <summary>The mean of a product of polynomials over the lit region, on the rows' own axes.</summary>
    private double Term(int degreeX, int degreeY) => (degreeX, degreeY) switch
    {
        (0, 0) => 1,
        (1, 0) => _x.Mean / _x.HalfLength,
        (0, 1) => _y.Mean / _y.HalfLength,
        _ => _lit.Term(degreeX, degreeY) / Math.Max(_lit.Fraction, LeastFraction) / (_x.HalfLength * _y.HalfLength),
    };

    /// <summary>Curvature turns the ray more in the plane of incidence than across it: this is the astigmatism.</summary>
    private Vec3 Image(Vec3 edge, double depth) => edge - depth * _inverseFocalLength * (Normal.Z * edge - edge.Z * Normal);
}

/// <summary>The reflected ray from a patch's centre.</summary>
/// <param name="Origin">On the mirror.</param>
/// <param name="Slope">The change for each metre of depth.</param>
/// <param name="Weight">The patch's share of sunlight, not normalized. It can be negative in deep shade.</param>
internal readonly record struct PatchRay(Vec3 Origin, Vec3 Slope, double Weight)
{
    /// <summary>From the ray to a point, at the point's depth. Only x and y count.</summary>
    public Vec3 GapTo(Vec3 point) => point - Origin - (point.Z - Origin.Z) * Slope;
}
