using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Brings a layout's points from the file's coordinates into metres from the tower's base.</summary>
internal sealed class LayoutFrame
{
    private const double SlackMeters = 10;

    /// <summary>The most by which the ground is taken to rise or fall between the tower and the nearest heliostat.</summary>
    private const double SteepestSlope = 0.25;

    private readonly MapFile _file;
    private readonly MapFrame? _map;
    private readonly double _baseMeters;

    /// <param name="file">The layout.</param>
    /// <param name="table">Its table, read to the end.</param>
    /// <param name="points">Its heliostats; at least one.</param>
    /// <param name="options">Its site and terrain.</param>
    public LayoutFrame(MapFile file, PointTable table, List<LayoutPoint> points, LayoutFileOptions options)
    {
        _file = file;
        var places = new ComputedList<(double X, double Y)>(points.Count, index => (points[index].X, points[index].Y));
        if (options.Site is { } site)
        {
            _map = new Georeference(site, file).OfPoints(table.System, table.IsGeographic, places, Georeference.TooSmallForMeters);
            _baseMeters = _map is null || points.All(point => point.Z == 0) ? 0 : BaseOf(points.Select(ToLocal).MinBy(place => double.Hypot(place.X, place.Y)), site, options.Terrain);
        }
        else if (table.IsGeographic || table.System is not null || Georeference.IsTooSmallForMeters(places) || PlanBox.Around(places).DistanceTo(0, 0) > Check.MaxLengthMeters)
        {
            throw file.Error("The layout is in longitude and latitude or other map coordinates, which need the tower's place. Give LayoutFileOptions.Site.", table.HeaderLine);
        }
    }

    public bool IsOnMap => _map is not null;

    public Position ToLocal(LayoutPoint point) => _map is null ? AsItIs(point) : _map.ToLocal(point.X, point.Y, Height(point)) ?? throw TooFar(point);

    /// <summary>Aim points may be in metres from the tower even where the heliostats are not, as in our own maps.</summary>
    public Position AimToLocal(LayoutPoint point) => _map?.IsNear(new PlanBox(point.X, point.Y, point.X, point.Y)) == true ? ToLocal(point) : AsItIs(point);

    private double Height(LayoutPoint point) => Math.Abs(point.Z - _baseMeters) <= Check.MaxLengthMeters ? point.Z - _baseMeters : throw TooFar(point);

    private Position AsItIs(LayoutPoint point) =>
        Math.Max(Math.Max(Math.Abs(point.X), Math.Abs(point.Y)), Math.Abs(point.Z)) <= Check.MaxLengthMeters ? new Position(point.X, point.Y, point.Z) : throw TooFar(point);

    private InvalidFileException TooFar(LayoutPoint point) => _file.Error(Invariant($"The point ({point.X}, {point.Y}, {point.Z}) is more than 1,000 km from the tower."), point.Line);

    /// <summary>
    /// A map's heights are above sea level or above the tower's base, and no file says which. This is 0 or the ground's known
    /// elevation, whichever suits the heliostat nearest to the tower; if neither does, it follows from that heliostat's own height.
    /// </summary>
    private double BaseOf(Position nearest, Site site, Terrain? terrain)
    {
        const string Advice = "set site.elevation to that of the ground at the tower.";
        var (ground, source) = terrain?.BaseElevationMeters is { } elevation ? (elevation, "the terrain's height at the tower") : (site.ElevationMeters, "the site's elevation");
        double atTower = nearest.Z - (terrain?.HeightMeters(nearest.X, nearest.Y) ?? 0), slack = SlackMeters + SteepestSlope * double.Hypot(nearest.X, nearest.Y);
        var (meters, warning) =
            Math.Abs(atTower) <= Math.Min(slack, Math.Abs(atTower - ground)) ? (0, $"z was taken as the height above the tower's base. If it is above sea level, {Advice}")
            : Math.Abs(atTower - ground) <= slack ? (ground, Invariant($"z was taken as above sea level, and counted from {source}, {ground:0.##} m."))
            : (atTower, Invariant($"z was taken as above sea level, and counted from {atTower:0.##} m, as the nearest heliostat suggests. To choose, {Advice}"));
        _file.Warnings.Add(warning);
        return meters;
    }
}

/// <summary>A position or an aim point in the file's coordinates, and its line.</summary>
internal readonly record struct LayoutPoint(double X, double Y, double Z, int Line);
