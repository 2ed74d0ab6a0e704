using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A paraboloid over a rectangle: a mirror that tracks the sun with its width edge level, or a facet of one.</summary>
internal readonly struct TracedMirror
{
    private readonly Vec3 _center;
    private readonly Vec3 _axis;
    private readonly Vec3 _across;
    private readonly Vec3 _up;

    /// <summary>The surface rises by this times the squared distance from the axis.</summary>
    private readonly double _sag;

    public TracedMirror(Vec3 center, Vec3 toAim, Vec3 toSun, double inverseFocalLength)
    {
        Vec3 bisector = toSun + toAim;
        _center = center;
        _axis = bisector == default ? Perpendicular(toSun) : bisector.Normalized();
        _across = Perpendicular(_axis);
        _up = _axis.Cross(_across);
        _sag = inverseFocalLength / 4;
    }

    /// <summary>A facet of a frame, with its centre and its unit normal on the frame's own axes.</summary>
    public TracedMirror(in TracedMirror frame, double x, double y, Vec3 normal, double inverseFocalLength)
    {
        _center = frame._center + x * frame._across + y * frame._up;
        _axis = normal.X * frame._across + normal.Y * frame._up + normal.Z * frame._axis;
        _across = frame._up.Cross(_axis).Normalized();
        _up = _axis.Cross(_across);
        _sag = inverseFocalLength / 4;
    }

    public Vec3 Center => _center;

    public Vec3 Axis => _axis;

    public Vec3 Across => _across;

    /// <summary>The level unit vector at right angles to a direction; east if the direction is vertical.</summary>
    public static Vec3 Perpendicular(Vec3 direction)
    {
        var level = new Vec3(-direction.Y, direction.X, 0);
        return level.Dot(level) > 0 ? level.Normalized() : new Vec3(1, 0, 0);
    }

    /// <summary>The surface over a point of the rectangle. The normal's length is the surface's area over the rectangle's.</summary>
    public (Vec3 Point, Vec3 Normal) Surface(double x, double y)
    {
        Vec3 offset = x * _across + y * _up;
        return (_center + offset + _sag * (x * x + y * y) * _axis, _axis - 2 * _sag * offset);
    }

    /// <summary>Whether a ray meets either side within its reach.</summary>
    public bool Stops(in Ray ray, double reach, double halfWidth, double halfHeight)
    {
        Vec3 from = Local(ray.Origin - _center), along = Local(ray.Direction);
        var (first, second) = Ray.Roots(
            _sag * (along.X * along.X + along.Y * along.Y),
            _sag * (from.X * along.X + from.Y * along.Y) - along.Z / 2,
            _sag * (from.X * from.X + from.Y * from.Y) - from.Z);
        return IsOnMirror(first) || IsOnMirror(second);

        bool IsOnMirror(double distance) => distance > 0 && distance < reach
            && Math.Abs(from.X + distance * along.X) <= halfWidth && Math.Abs(from.Y + distance * along.Y) <= halfHeight;
    }

    public Vec3 Local(Vec3 vector) => new(vector.Dot(_across), vector.Dot(_up), vector.Dot(_axis));
}
