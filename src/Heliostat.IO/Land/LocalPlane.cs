using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>
/// Projects WGS 84 longitudes and latitudes onto the plane that touches the ellipsoid at the tower, so that y is true
/// north there. Within 10 km of the tower distances are right to 5 mm, for ground at the site's elevation.
/// </summary>
internal sealed class LocalPlane
{
    /// <summary>A file whose nearest point is further off than this belongs to another site.</summary>
    private const double FarMeters = 50_000;

    private const double EquatorRadiusMeters = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    private readonly double _latitude;
    private readonly double _longitude;
    private readonly double _elevation;
    private readonly Vec3 _origin;
    private readonly Vec3 _north;

    public LocalPlane(Site site, string fileName)
    {
        _longitude = site.LongitudeDegrees ?? throw new InvalidFileException(
            fileName, null, null, "The file is in longitude and latitude, so the site needs the tower's longitude as well as its latitude.");
        (_latitude, _elevation) = (site.LatitudeDegrees, site.ElevationMeters);
        _origin = InSpace(_longitude, _latitude);
        var (sin, cos) = double.SinCosPi(_latitude / 180);
        _north = new Vec3(-sin, 0, cos);
    }

    /// <summary>Null for a place that is further from the tower than a <see cref="Position"/> can be.</summary>
    public Position? Project(double longitude, double latitude, double zMeters = 0)
    {
        Vec3 offset = InSpace(longitude, latitude) - _origin;
        return offset.Length < Check.MaxLengthMeters ? new Position(offset.Y, offset.Dot(_north), zMeters) : null;
    }

    /// <summary>Refuses places that do not come near the tower, and says so if they would with their coordinates swapped.</summary>
    public void CheckNear(IReadOnlyList<(double Longitude, double Latitude)> places, string fileName)
    {
        double distance = Distance(places);
        if (distance > FarMeters)
        {
            string hint = Distance([.. places.Select(place => (place.Latitude, place.Longitude))]) <= FarMeters
                ? "Longitude must come first; here the two seem to be swapped."
                : "Check the site's latitude and longitude: north and east are positive.";
            throw new InvalidFileException(fileName, null, null, FormattableString.Invariant(
                $"The file's places are {distance / 1000:N0} km from the tower at longitude {_longitude}, latitude {_latitude}. {hint}"));
        }
    }

    /// <summary>To the nearest point of the box around the places.</summary>
    private double Distance(IReadOnlyList<(double Longitude, double Latitude)> places)
    {
        double[] longitudes = [.. places.Select(place => places[0].Longitude + Math.IEEERemainder(place.Longitude - places[0].Longitude, 360))];
        double tower = places[0].Longitude + Math.IEEERemainder(_longitude - places[0].Longitude, 360);
        double latitude = Math.Clamp(_latitude, places.Min(place => place.Latitude), places.Max(place => place.Latitude));
        return (InSpace(Math.Clamp(tower, longitudes.Min(), longitudes.Max()), latitude) - _origin).Length;
    }

    /// <summary>From the Earth's centre, with x in the tower's meridian, y east and z towards the north pole.</summary>
    private Vec3 InSpace(double longitude, double latitude)
    {
        var (sinLongitude, cosLongitude) = double.SinCosPi((longitude - _longitude) / 180);
        var (sin, cos) = double.SinCosPi(latitude / 180);
        double curvature = EquatorRadiusMeters / Math.Sqrt(1 - EccentricitySquared * sin * sin);
        double fromAxis = (curvature + _elevation) * cos;
        return new Vec3(fromAxis * cosLongitude, fromAxis * sinLongitude, (curvature * (1 - EccentricitySquared) + _elevation) * sin);
    }
}
