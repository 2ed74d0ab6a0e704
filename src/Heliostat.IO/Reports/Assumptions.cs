using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Everything that a result rests on, in words.</summary>
internal static class Assumptions
{
    public static IEnumerable<AssumptionGroup> Of(EvaluationOptions models, FieldResult result, ReportOptions options)
    {
        Plant plant = result.Plant;
        AssumptionGroup[] groups =
        [
            new("Site", [.. SiteRows(plant.Site)]),
            .. Absorber.AllOf(plant).Select(absorber => new AssumptionGroup(
                plant.OtherReceivers.Count == 0 ? "Tower and receiver" : $"Receiver: {plant.ReceiverNames[absorber.Index]}",
                [.. TowerRows(absorber), .. FluxSection.Assumptions(absorber.Receiver)])),
            new("Towers", [.. plant.OtherTowers.Count == 0 ? [] : plant.Towers.Select(ShaftRow)]),
            .. plant.Mirrors.Zip(plant.MirrorNames, (mirror, name) => new AssumptionGroup(
                plant.OtherMirrors.Count == 0 ? "Heliostat" : $"Heliostat: {name}", [.. MirrorRows(mirror), .. RangeRows(mirror)])),
            new("Models", [.. ModelRows(models, result)]),
            .. options.Simulation is { } heat ? HeatAssumptions.Of(heat) : [],
            new("Land", [.. options.Land is { } land ? LandRows(land) : []]),
            new("Search", [.. options.Search is { } search ? SearchRows(search) : []]),
            new("This run", [.. options.Assumptions.Select(row => (row.Key, row.Value))]),
        ];
        return groups.Where(group => group.Rows.Count > 0);
    }

    public static string Latitude(Site site) => Invariant($"{Math.Abs(site.LatitudeDegrees):0.####}°\u00A0{(site.LatitudeDegrees < 0 ? 'S' : 'N')}");

    private static string Meters(double length) => Invariant($"{length:#,0.#####}\u00A0m");

    private static IEnumerable<(string, string)> SiteRows(Site site)
    {
        yield return ("Latitude", Latitude(site));
        if (site.LongitudeDegrees is { } longitude)
        {
            yield return ("Longitude", Invariant($"{Math.Abs(longitude):0.####}° {(longitude < 0 ? 'W' : 'E')}"));
        }

        yield return ("Elevation", Meters(site.ElevationMeters));
        yield return ("Shade of hills", site.ShadingTerrain is null ? "none" : "the terrain hides the sun and the receiver");
        yield return ("Weather", site.Weather is { } weather ? Invariant($"{weather.Count:N0} records, {weather.Step.TotalMinutes:0.##} minutes apart") : "clear sky");
    }

    private static IEnumerable<(string, string)> TowerRows(Absorber absorber)
    {
        var (tower, receiver, center) = (absorber.Tower, absorber.Receiver, absorber.Center);
        yield return ("Receiver's centre", $"{Meters(center.Z)} above the base" + (center is { X: 0, Y: 0 } ? "" : $", at {Place(center.X, center.Y)}"));
        yield return ("Tower's shadow", tower.DiameterMeters > 0 ? $"{Meters(tower.DiameterMeters)} wide" : "none");
        yield return ("Receiver", receiver is PlateReceiver plate
            ? Invariant($"{Outline(plate)}, facing {plate.AzimuthDegrees:0.##}°, tilted down {plate.TiltDegrees:0.##}°")
            : $"cylinder, {Meters(receiver.HeightMeters)} high, {Meters(((CylinderReceiver)receiver).DiameterMeters)} across");
        yield return ("Aim", receiver.Aim.ToString().ToLowerInvariant());
        yield return ("Absorptance", Invariant($"{receiver.Absorptance:0.####}"));
    }

    private static string Outline(PlateReceiver plate) => plate.Outline == PlateOutline.Ellipse && plate.WidthMeters == plate.HeightMeters
        ? $"circle, {Meters(plate.WidthMeters)} across"
        : $"{(plate.Outline == PlateOutline.Ellipse ? "ellipse" : "plate")}, {Meters(plate.WidthMeters)} wide, {Meters(plate.HeightMeters)} high";

    private static string Place(double x, double y) => $"x\u00A0{Meters(x)}, y\u00A0{Meters(y)}";

    private static (string, string) ShaftRow(Tower tower) =>
        (Place(tower.XMeters, tower.YMeters), $"{Meters(tower.HeightMeters)} high, {(tower.DiameterMeters > 0 ? $"{Meters(tower.DiameterMeters)} wide" : "no shadow")}");

    private static (string, string)[] RangeRows(Mirror mirror) =>
        mirror is { MinRadiusMeters: 0, MaxRadiusMeters: null } ? [] : [RadiusRow(mirror.MinRadiusMeters, mirror.MaxRadiusMeters)];

    private static (string, string) RadiusRow(double least, double? greatest) => ("Radius", $"from {Meters(least)}" + (greatest is { } max ? $" to {Meters(max)}" : ""));

    private static (string, string)[] MirrorRows(Mirror mirror) =>
    [
        ("Outline", $"{Meters(mirror.WidthMeters)} wide, {Meters(mirror.HeightMeters)} high"),
        ("Pivot height", Meters(mirror.PivotHeightMeters)),
        ("Mirror fraction", Invariant($"{mirror.MirrorFraction:0.####}")),
        ("Reflectivity", Invariant($"{mirror.Reflectivity:0.####}")),
        .. mirror.Facets is { } facets
            ? [("Facets", Invariant($"{facets.Columns} across, {facets.Rows} up, {Meters(facets.GapMeters)} apart")), ("Canting", facets.Canting.ToString())]
            : Array.Empty<(string, string)>(),
        ("Focus", mirror.Focus.ToString()),
        ("Slope error", Invariant($"{mirror.SlopeErrorMrad:0.###} mrad")),
        ("Tracking error", Invariant($"{mirror.TrackingErrorMrad:0.###} mrad")),
    ];

    private static IEnumerable<(string, string)> ModelRows(EvaluationOptions models, FieldResult result)
    {
        yield return ("Interception", models.Interception switch
        {
            ColladoInterception collado => $"one constant (Collado), blur {Meters(collado.BlurMeters)}",
            FullInterception => "no spillage",
            _ => "convolution",
        });
        yield return ("Sun's shape", result.Plant.SunShape switch
        {
            PillboxSunShape pillbox => Invariant($"pillbox, half angle {pillbox.HalfAngleMrad:0.###} mrad"),
            GaussianSunShape gaussian => Invariant($"Gaussian, σ {gaussian.SigmaMrad:0.###} mrad"),
            BuieSunShape buie => Invariant($"Buie, circumsolar ratio {buie.CircumsolarRatio:0.####}"),
            _ => "limb-darkened",
        });
        yield return ("Attenuation", models.Attenuation switch
        {
            NooneAttenuation => "clear day (Noone)",
            NoAttenuation => "none",
            PolynomialAttenuation loss => Invariant($"polynomial in km: {loss.Constant}, {loss.PerKm}, {loss.PerKm2}, {loss.PerKm3}"),
            var own => own.GetType().Name,
        });
        yield return ("Shading and blocking", $"exact area, {models.Engine.ToString().ToLowerInvariant()} engine");
        if (result is AnnualResult)
        {
            yield return ("Sampling of the year", models.Sampling.ToString());
        }

        if (result is AnnualResult && result.Plant.Site.Weather is null)
        {
            yield return ("Sun's position", models.SunModel is CruzSunModel ? "circular orbit (Cruz)" : models.SunModel.GetType().Name);
            yield return ("Clear-sky beam", models.DniModel is LaueDniModel ? "Laue" : models.DniModel.GetType().Name);
        }
    }

    private static (string, string)[] LandRows(Land land) =>
    [
        RadiusRow(land.MinRadiusMeters, land.MaxRadiusMeters),
        ("Sector", Invariant($"{land.SectorDegrees:0.##}°")),
        ("Polygons", Invariant($"{land.Include.Count:N0} included, {land.Exclude.Count:N0} excluded")),
        ("Ground", land.Terrain is { } terrain ? Invariant($"terrain of {terrain.Points.Count:N0} points") : "no terrain given"),
    ];

    private static (string, string)[] SearchRows(SearchResult search) =>
    [
        ("Optimizer", search.OptimizerName),
        ("Evaluations", Invariant($"{search.Evaluations:N0}, of which {search.InfeasibleEvaluations:N0} infeasible")),
        ("Ended", search.StopReason == StopReason.EvaluationLimit ? "at the limit of evaluations" : search.StopReason.ToString().ToLowerInvariant()),
        .. search.Variables.Zip(search.Point, (variable, value) => (variable.Name, Invariant($"{value:G7}, searched from {variable.Min:G5} to {variable.Max:G5}"))),
    ];
}

internal sealed record AssumptionGroup(string Title, IReadOnlyList<(string Label, string Value)> Rows);
