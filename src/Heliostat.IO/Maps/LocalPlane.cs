using Heliostat.Core;
using static Heliostat.Core.Ellipsoid;

namespace Heliostat.IO;

/// <summary>
/// Projects longitudes and latitudes onto the plane that touches the ellipsoid at the tower, so that y is true
/// north there. Within 10 km of the tower distances are right to 5 mm, for ground at the site's elevation.
/// </summary>
internal sealed class LocalPlane
{
    private readonly double _elevation;
    private readonly Vec3 _origin;
    private readonly Vec3 _north;
    private readonly Vec3 _up;

    public LocalPlane(double longitude, double latitude, double elevationMeters)
    {
        (Longitude, Latitude, _elevation) = (longitude, latitude, elevationMeters);
        _origin = InSpace(longitude, latitude);
        var (sin, cos) = double.SinCosPi(latitude / 180);
        (_north, _up) = (new Vec3(-sin, 0, cos), new Vec3(cos, 0, sin));
    }

    public double Longitude { get; }

    public double Latitude { get; }

    /// <summary>Null for a place that is further from the tower than a <see cref="Position"/> can be.</summary>
    public Position? Project(double longitude, double latitude, double zMeters = 0)
    {
        Vec3 offset = InSpace(longitude, latitude) - _origin;
        return offset.Length < Check.MaxLengthMeters ? new Position(offset.Y, offset.Dot(_north), zMeters) : null;
    }

    /// <summary>The inverse of <see cref="Project"/>. The longitude runs on past ±180 where the site lies across that line.</summary>
    public (double Longitude, double Latitude) ToDegrees(double x, double y)
    {
        // Each round goes down to the ground along the tower's plumb line, and gains two digits or more.
        Vec3 place = _origin + new Vec3(0, x, 0) + y * _north;
        double longitude = Longitude, latitude = Latitude;
        for (int round = 0; round < 6; round++)
        {
            double curvature = Curvature(double.SinPi(latitude / 180));
            double squeeze = (curvature * (1 - EccentricitySquared) + _elevation) / (curvature + _elevation);
            longitude = Longitude + double.RadiansToDegrees(Math.Atan2(place.Y, place.X));
            latitude = double.RadiansToDegrees(Math.Atan2(place.Z, squeeze * double.Hypot(place.X, place.Y)));
            place -= (place - InSpace(longitude, latitude)).Dot(_up) * _up;
        }

        return (longitude, latitude);
    }

    /// <summary>In metres, to the nearest point of a box of longitudes and latitudes.</summary>
    public double DistanceTo(PlanBox box)
    {
        double middle = (box.MinX + box.MaxX) / 2, tower = middle + Math.IEEERemainder(Longitude - middle, 360);
        return (InSpace(Math.Clamp(tower, box.MinX, box.MaxX), Math.Clamp(Latitude, box.MinY, box.MaxY)) - _origin).Length;
    }

    private static double Curvature(double sinLatitude) => EquatorRadiusMeters / Math.Sqrt(1 - EccentricitySquared * sinLatitude * sinLatitude);

    /// <summary>From the Earth's centre, with x in the tower's meridian, y east and z towards the north pole.</summary>
    private Vec3 InSpace(double longitude, double latitude)
    {
        var (sinLongitude, cosLongitude) = double.SinCosPi((longitude - Longitude) / 180);
        var (sin, cos) = double.SinCosPi(latitude / 180);
        double curvature = Curvature(sin);
        double fromAxis = (curvature + _elevation) * cos;
        return new Vec3(fromAxis * cosLongitude, fromAxis * sinLongitude, (curvature * (1 - EccentricitySquared) + _elevation) * sin);
    }
}
