using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// Turns a map's coordinates into metres from the tower, and back. UTM goes by way of degrees, which takes out both the
/// grid's scale and the angle between grid north and true north.
/// </summary>
internal sealed class MapFrame
{
    /// <summary>A file whose nearest point is further off than this belongs to another site.</summary>
    public const double FarMeters = 50_000;

    private readonly LocalPlane _plane;

    public MapFrame(CoordinateSystem system, Site site, double towerLongitude) =>
        (System, _plane) = (system, new LocalPlane(towerLongitude, site.LatitudeDegrees, site.ElevationMeters));

    public CoordinateSystem System { get; }

    /// <summary>Null for what is no place on the map, or more than 1,000 km from the tower.</summary>
    public Position? ToLocal(double x, double y, double zMeters = 0)
    {
        if (System.Zone is { } zone)
        {
            // The grid repeats itself beyond the poles.
            (x, y) = Math.Max(Math.Abs(x), Math.Abs(y)) < 2e7 ? zone.ToDegrees(x, y) : (double.NaN, double.NaN);
        }

        return Math.Abs(y) <= 90 && Math.Abs(x) <= 360 ? _plane.Project(x, y, zMeters) : null;
    }

    public (double X, double Y) ToMap(double xMeters, double yMeters)
    {
        var (longitude, latitude) = _plane.ToDegrees(xMeters, yMeters);
        return System.Zone?.FromDegrees(longitude, latitude) ?? (longitude, latitude);
    }

    public bool IsNear(PlanBox box) => DistanceTo(box) <= FarMeters;

    /// <summary>Whether a box would be near with its two coordinates swapped.</summary>
    public bool IsNearSwapped(PlanBox box) => IsNear(new PlanBox(box.MinY, box.MinX, box.MaxY, box.MaxX));

    /// <summary>The box around some places, which for degrees goes the short way round the Earth.</summary>
    public PlanBox BoxAround(IReadOnlyList<(double X, double Y)> places) => System.Zone is null ? BoxOfDegrees(places) : PlanBox.Around(places);

    public static PlanBox BoxOfDegrees(IReadOnlyList<(double X, double Y)> places) =>
        PlanBox.Around(places.Select(place => (places[0].X + Math.IEEERemainder(place.X - places[0].X, 360), place.Y)));

    /// <summary>Refuses a file of which no part comes near the tower, with the likely cause.</summary>
    public void CheckNear(IReadOnlyList<PlanBox> parts, string fileName)
    {
        if (parts.Any(IsNear))
        {
            return;
        }

        var (x, y) = ToMap(0, 0);
        UtmZone own = UtmZone.At(_plane.Longitude, _plane.Latitude);
        string hint = parts.Any(IsNearSwapped) ? $"{(System.Zone is null ? "Longitude" : "The easting")} must come first; here the two seem to be swapped."
            : System.Zone is { } zone && zone != own ? $"The tower lies in {own}. Check the zone, and the site's latitude and longitude: north and east are positive."
            : "Check the site's latitude and longitude: north and east are positive.";
        string tower = Invariant($"the tower at longitude {_plane.Longitude}, latitude {_plane.Latitude}");
        double kilometers = parts.Min(DistanceTo) / 1000;
        throw new InvalidFileException(fileName, null, null, System.Zone is null
            ? Invariant($"The file's places, in degrees, are {kilometers:N0} km from {tower}. {hint}")
            : Invariant($"The file's places begin at ({parts[0].MinX:G9}, {parts[0].MinY:G9}), far from {tower}, which in {System.Name} is at ({x:0}, {y:0}). {hint}"));
    }

    private double DistanceTo(PlanBox box)
    {
        var (x, y) = System.Zone?.FromDegrees(_plane.Longitude, _plane.Latitude) ?? default;
        return System.Zone is null ? _plane.DistanceTo(box) : box.DistanceTo(x, y);
    }
}
