using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>How one heliostat's facets are turned, in its own frame: x runs along its width, y up its height and z along its normal.</summary>
internal readonly struct Cant
{
    /// <summary>Gives uncanted facets a direction to be canted for, at a length beyond all rounding.</summary>
    public const double Nudge = 1e-100;

    /// <summary>Stands in for the cosine of a mirror that is canted for a sun exactly opposite its aim point.</summary>
    public const double LeastCosine = 1e-6;

    /// <summary>The unit vector towards the point at which the facets' rays meet. They come from its mirror image.</summary>
    private readonly Vec3 _toTarget;

    public Cant(Mirror design, in AimedMirror mirror)
    {
        Vec3 cantedFor = mirror.CantedFor + new Vec3(0, 0, Nudge);
        (InverseLength, _toTarget) = (cantedFor.Length, new Vec3(0, 0, 1));
        if (design.Canting.Sun is { } sun)
        {
            Vec3 toAim = 1 / InverseLength * cantedFor;
            var pose = MirrorPose.Track(sun.Direction, toAim);
            _toTarget = new Vec3(toAim.Dot(pose.Across), toAim.Dot(pose.Up), Math.Max(pose.Cosine, LeastCosine));
        }
    }

    private double InverseLength { get; }

    /// <summary>The inverse focal lengths of the smooth surface that the facets follow: a symmetric matrix, since canting off axis is astigmatic.</summary>
    public (double XX, double XY, double YY) Curvature => (
        InverseLength / _toTarget.Z * (1 - _toTarget.X * _toTarget.X),
        InverseLength / _toTarget.Z * (-_toTarget.X * _toTarget.Y),
        InverseLength / _toTarget.Z * (1 - _toTarget.Y * _toTarget.Y));

    /// <summary>The x and y over z of the normal of a facet with this centre.</summary>
    public (double X, double Y) Tilt(double x, double y)
    {
        Vec3 normal = _toTarget with { X = -_toTarget.X, Y = -_toTarget.Y } + (_toTarget - InverseLength * new Vec3(x, y, 0)).Normalized();
        return (normal.X / normal.Z, normal.Y / normal.Z);
    }
}
