using System.Text.Json.Nodes;

namespace Heliostat.IO;

/// <summary>SolarPILOT's land bounds as the project's <c>land</c>. All of its three kinds of bound hold at once.</summary>
internal sealed class SptLand
{
    private const int WedgeSides = 12;

    private readonly SptComponent _land;

    public SptLand(SptFile spt, double towerHeight)
    {
        _land = spt.One("land");
        _land.Pass("bound_area land_area radmin_m radmax_m min_scaled_rad max_scaled_rad min_fixed_rad max_fixed_rad inclusions exclusions is_exclusions_relative tower_offset_x tower_offset_y");
        if (_land.Flag("is_bounds_scaled", true))
        {
            (MinRadius, MaxRadius) = (towerHeight * _land.Number("min_scaled_rad", 0.75), towerHeight * _land.Number("max_scaled_rad", 9.5));
        }

        if (_land.Flag("is_bounds_fixed", false))
        {
            (MinRadius, MaxRadius) = (Math.Max(MinRadius, _land.Number("min_fixed_rad", 100)), Math.Min(MaxRadius, _land.Number("max_fixed_rad", 2000)));
        }

        if (double.IsFinite(MaxRadius))
        {
            (Section["minRadius"], Section["maxRadius"]) = (MinRadius, MaxRadius);
        }

        List<(double X, double Y)[]> included = [], excluded = [];
        if (_land.Flag("is_bounds_array", false))
        {
            (included, excluded) = (Polygons("inclusions", isFromTower: false), Polygons("exclusions", _land.Flag("is_exclusions_relative", false)));
            _land.Differs("is_bounds_array", "The polygons hold for whole mirrors here, not for their centres, and land is priced by the field's outline.");
        }

        MaxRadius = Math.Min(MaxRadius, included.SelectMany(corners => corners).Max(corner => (double?)double.Hypot(corner.X, corner.Y)) ?? 100 * towerHeight);
        excluded.AddRange(Sector(spt.One("solarfield"), spt.One("ambient").Number("latitude", 34.867)));
        foreach (var (key, polygons) in ((string, List<(double X, double Y)[]>)[])[("include", included), ("exclude", excluded)])
        {
            if (polygons.Count > 0)
            {
                Section[key] = new JsonArray([.. polygons.Select(corners => new JsonArray([.. corners.Select(corner => new JsonArray(corner.X, corner.Y))]))]);
            }
        }
    }

    public JsonObject Section { get; } = [];

    public double MinRadius { get; }

    public double MaxRadius { get; } = double.PositiveInfinity;

    /// <summary>Polygons have an origin of their own, from which the tower is offset.</summary>
    private List<(double X, double Y)[]> Polygons(string name, bool isFromTower)
    {
        var (east, north) = isFromTower ? (0, 0) : (_land.Number("tower_offset_x", 0), _land.Number("tower_offset_y", 0));
        return [.. _land.Text(name).Split("[POLY]", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(polygon =>
            Array.ConvertAll(_land.RowsOf(name, polygon, "[P]"), corner => corner is [var x, var y, ..] ? (x - east, y - north) : throw _land.Refuse(name, "corners with x and y")))];
    }

    /// <summary>The span is in degrees clockwise from north. One that does not face the nearer pole becomes a wedge to stay out of.</summary>
    private IEnumerable<(double X, double Y)[]> Sector(SptComponent field, double latitude)
    {
        var (from, to) = (Math.Max(-180, field.Number("accept_min", -180)), Math.Min(180, field.Number("accept_max", 180)));
        if (to <= from)
        {
            throw field.Refuse("accept_max", "above accept_min");
        }

        if (to - from < 360 && from == -to && latitude >= 0)
        {
            Section["sectorDegrees"] = to - from;
        }
        else if (to - from < 360)
        {
            IEnumerable<(double East, double North)> arc = Enumerable.Range(0, WedgeSides + 1).Select(side => double.SinCosPi(double.Lerp(to, from + 360, (double)side / WedgeSides) / 180));
            return [[(0, 0), .. arc.Select(way => (Math.Round(2 * MaxRadius * way.East, 3), Math.Round(2 * MaxRadius * way.North, 3)))]];
        }

        return [];
    }
}
