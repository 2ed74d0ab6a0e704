using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using Heliostat.Optimizers;
using static System.FormattableString;

namespace Heliostat.Cli;

/// <summary>The library's results as entries of a summary. Users' scripts read these keys, so none may be renamed.</summary>
internal static class SummaryEntries
{
    public static Summary AddFactors(this Summary summary, Field field, EfficiencyFactors factors) => summary
        .Add("count", field.Count, "Heliostats", "N0")
        .Add("efficiency", factors.Efficiency, "Efficiency", Summary.Share)
        .Add("cosine", factors.Cosine, "  cosine", Summary.Share)
        .Add("shadowBlock", factors.ShadowBlock, "  shading and blocking", Summary.Share)
        .Add("reflectivity", factors.Reflectivity, "  reflectivity", Summary.Share)
        .Add("attenuation", factors.Attenuation, "  attenuation", Summary.Share)
        .Add("interception", factors.Interception, "  interception", Summary.Share);

    /// <summary>The sun position, or the year.</summary>
    public static Summary AddConditions(this Summary summary, FieldResult result, Sampling sampling) => result is InstantResult instant
        ? summary.AddSun(instant.Sun)
        : summary
            .Add("sampling", sampling.ToString(), "Sampling")
            .Add("annualDniKWhPerM2", ((AnnualResult)result).AnnualDniKWhPerM2, "Annual DNI", "N1", result.Plant.Site.Weather is null ? "kWh/m², clear sky" : "kWh/m²");

    public static Summary AddYear(this Summary summary, AnnualResult year, Sampling sampling, SimulationResult? series = null) => summary
        .AddFactors(year.Field, year.Factors)
        .AddAiming(year)
        .AddConditions(year, sampling)
        .Add("absorbedMWh", series?.AbsorbedMWh ?? year.AbsorbedMWh, "Absorbed energy", "N0", "MWh a year")
        .AddNode("monthlyAbsorbedMWh", Summary.ListOf(series?.MonthlyAbsorbedMWh ?? year.MonthlyAbsorbedMWh))
        .AddNode("monthlyEfficiency", Summary.ListOf(year.MonthlyEfficiency))
        .Add("mirrorAreaM2", year.MirrorAreaM2, "Mirror area", "N0", "m²")
        .Add("landAreaM2", year.Plant.LandAreaM2(year.Field), "Land area", "N0", "m²")
        .AddReceivers(year, year.ReceiverEfficiencies)
        .AddByReceiver(year.Plant, (part, index) => part.Add("absorbedMWh", (series?.ReceiverAbsorbedMWh ?? year.ReceiverAbsorbedMWh)[index], "absorbed energy", "N0", "MWh a year"));

    /// <summary>The year, its heat and its cost.</summary>
    public static Summary AddSimulation(this Summary summary, SimulationResult result, Sampling sampling) => summary
        .AddYear(result.Year, sampling, result)
        .Add("netMWh", result.NetMWh, "Net heat", "N0", "MWh a year")
        .Add("heatLossMWh", result.HeatLossMWh, "  after heat loss of", "N0", "MWh")
        .Add("startupMWh", result.StartupMWh, "  start-up of", "N0", "MWh")
        .Add("dumpedMWh", result.DumpedMWh, "  and dumping of", "N0", "MWh")
        .Add("surfaceLossMWh", result.SurfaceLossMWh)
        .Add("pipingLossMWh", result.PipingLossMWh)
        .Add("stowedMWh", result.StowedMWh)
        .Add("belowMinimumMWh", result.BelowMinimumMWh)
        .Add("aboveMaximumMWh", result.AboveMaximumMWh)
        .AddNode("monthlyNetMWh", Summary.ListOf(result.MonthlyNetMWh))
        .Add("netMW", result.NetMW, "Net power at solstice noon", "N2", Invariant($"MW at {result.Options.DesignDniWPerM2} W/m²"))
        .Add("ratedMW", result.RatedMW)
        .Add("interpolationError", result.InterpolationError)
        .Add("installedCost", result.Cost.Installed, "Installed cost", "N0", result.Year.Plant.Costs is CostModel prices && prices.UsesOnlyDefaults() ? "US dollars, at default prices" : "")
        .AddNode("costs", Summary.ObjectOf(result.Cost.Items.Select(item => KeyValuePair.Create(item.Name, item.Amount))))
        .AddUnlessInfinite("costPerAnnualMWh", result.CostPerAnnualMWh, "  for each annual MWh")
        .AddUnlessInfinite("levelizedCostPerMWh", result.LevelizedCostPerMWh, "Levelized cost of a MWh")
        .AddByReceiver(result.Year.Plant, (part, index) => part
            .Add("heatLossMWh", result.ReceiverHeatLossMWh[index], "Heat loss", "N0", "MWh a year")
            .Add("netMWh", result.ReceiverNetMWh[index], "Net heat", "N0", "MWh a year")
            .Add("cost", ((CostModel)result.Year.Plant.Costs).ReceiverCost(result.Year.Plant.Receivers[index]), "Cost of the receiver", "N0"));

    public static Summary AddInstant(this Summary summary, InstantResult instant, double dniWPerM2) => summary
        .AddFactors(instant.Field, instant.Factors)
        .AddSun(instant.Sun)
        .Add("dniWPerM2", dniWPerM2, "DNI", "N0", "W/m²")
        .Add("absorbedKW", instant.AbsorbedKW(dniWPerM2), "Absorbed power", "N1", "kW")
        .AddAiming(instant)
        .AddReceivers(instant, instant.ReceiverEfficiencies)
        .AddByReceiver(instant.Plant, (part, index) => part.Add("absorbedKW", instant.ReceiverAbsorbedKW(dniWPerM2)[index], "absorbed power", "N1", "kW"));

    /// <summary>Adds to each receiver's entries, if the project lists its receivers by name.</summary>
    public static Summary AddByReceiver(this Summary summary, Plant plant, Action<Summary, int> add)
    {
        foreach (var (index, receiver) in plant.Receivers.Index().Where(entry => entry.Item.Name is not null))
        {
            add(summary.Receiver(receiver.Name!), index);
        }

        return summary;
    }

    public static Summary AddReceivers(this Summary summary, FieldResult result, IReadOnlyList<double> efficiencies) => summary.AddByReceiver(result.Plant, (part, index) => part
        .Add("count", result.Field.ReceiverIndices?.Count(chosen => (chosen ?? 0) == index) ?? result.Field.Count, "heliostats", "N0")
        .Add("efficiency", efficiencies[index], "part of the efficiency", Summary.Share));

    /// <summary>A map for each receiver. Several have no cells in common, so the plant gets only their total and their peak.</summary>
    public static Summary AddFlux(this Summary summary, IReadOnlyList<FluxMap> maps) => (maps is [var only] ? summary.AddFlux(only) : summary
        .Add("incidentKW", maps.Sum(map => map.IncidentKW), "Incident power", "N1", "kW")
        .Add("peakFluxKWPerM2", maps.Max(map => map.PeakKWPerM2), "Peak flux", "N1", "kW/m²"))
        .AddSpread(maps)
        .AddByReceiver(maps[0].Result.Plant, (part, index) => part.AddFlux(maps[index]));

    public static Summary AddFlux(this Summary summary, FluxMap map)
    {
        summary.Add("incidentKW", map.IncidentKW, "Incident power", "N1", "kW")
            .Add("peakFluxKWPerM2", map.PeakKWPerM2, "Peak flux", "N1", Invariant($"kW/m², of {map.Columns} x {map.Rows} cells"));
        if (map.EdgePeakKWPerM2 is { } edge)
        {
            summary.Add("edgeFluxKWPerM2", edge, "  beyond the edges", "N1", "kW/m²");
        }

        return summary.AddNode("fluxKWPerM2", new JsonArray(
            [.. Enumerable.Range(0, map.Columns).Select(column => Summary.ListOf(Enumerable.Range(0, map.Rows).Select(row => map.FluxKWPerM2(column, row))))]));
    }

    public static Summary AddSpecies(this Summary summary, SearchResult search) => search.Species.Count == 0 ? summary : summary.AddNode("species", new JsonArray(
    [
        .. search.Species.Select(species => new JsonObject
        {
            ["efficiency"] = species.Center.Score.Value,
            ["parameters"] = Summary.ObjectOf(search.Variables.Zip(species.Center.Point, (variable, value) => KeyValuePair.Create(variable.Name, value))),
        }),
    ]));

    public static Summary AddCurves(this Summary summary, IEnumerable<SizingCurve> curves) => summary.AddNode("curves", new JsonObject(curves.Select(curve => KeyValuePair.Create(
        curve.Variable.Name, (JsonNode?)new JsonObject { ["values"] = Summary.ListOf(curve.Values), ["costPerAnnualMWh"] = Summary.ListOf(curve.CostsPerAnnualMWh) }))));

    public static Summary AddSearchSettings(this Summary summary, Effort effort, int seed) => summary.Add("effort", Words.Of(effort), "Effort").Add("seed", seed, "Seed");

    public static Summary AddCancelled(this Summary summary, bool wasCancelled) =>
        summary.AddNode("cancelled", wasCancelled).AddRow(wasCancelled ? "Cancelled" : null, "this is the best so far");

    private static Summary AddSpread(this Summary summary, IReadOnlyList<FluxMap> maps) =>
        maps.FirstOrDefault(map => map.SpreadSpillage is not null) is { SpreadSpillage: { } spillage, SpreadEfficiencyLoss: { } loss }
            ? summary.Add("spreadSpillage", spillage, "Spillage from spreading", Summary.Share).Add("spreadEfficiencyLoss", loss, "  in efficiency", Summary.Share)
            : summary;

    private static Summary AddUnlessInfinite(this Summary summary, string key, double value, string label) =>
        double.IsFinite(value) ? summary.Add(key, value, label, "N2") : summary.AddNode(key, null);

    private static Summary AddAiming(this Summary summary, FieldResult result) =>
        result.AimingLoss is not { } loss ? summary
        : (result.Field.Defocused is { } flags ? summary.Add("defocused", flags.Count(isOff => isOff), "Defocused", "N0") : summary)
            .Add("aimingLoss", loss, "Lost to the flux limit", Summary.Share);

    private static Summary AddSun(this Summary summary, SunPosition sun) => summary
        .Add("sunAzimuthDegrees", sun.AzimuthDegrees)
        .Add("sunElevationDegrees", sun.ElevationDegrees)
        .AddRow("Sun", sun.ToString(), sun.IsUp ? "" : "(night)");
}
