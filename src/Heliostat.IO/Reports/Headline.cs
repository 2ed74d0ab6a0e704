using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The few figures at the top of a report.</summary>
internal static class Headline
{
    private const double NominalDniWPerM2 = 1000;

    public static string Summary(FieldResult result)
    {
        Site site = result.Plant.Site;
        string period = result is InstantResult ? "with the " + FieldMapPlot.Period(result)
            : site.Weather is null ? "over a clear-sky year"
            : "over a year of measured weather";
        IReadOnlyList<Tower> towers = result.Plant.Towers;
        string plant = towers is [var only] ? Invariant($"A {only.HeightMeters:0.#} m tower") : Invariant($"{towers.Count} towers of up to {towers.Max(tower => tower.HeightMeters):0.#} m");
        string receivers = result.Plant.Receivers.Count > towers.Count ? Invariant($" with {result.Plant.Receivers.Count} receivers") : "";
        return $"{plant}{receivers} at {Assumptions.Latitude(site)}, {period}";
    }

    public static IEnumerable<(string Label, string Value, string Unit)> Figures(FieldResult result, IReadOnlyList<FluxMap> maps, SimulationResult? heat)
    {
        if (heat is not null)
        {
            yield return Energy("Net heat in a year", heat.NetMWh);
            yield return ("Net at the design point", Rounded(heat.NetMW), "MW");
            string installed = result.Plant.Costs is CostModel prices && prices.UsesOnlyDefaults() ? "Cost at default prices" : "Installed cost";
            yield return Math.Abs(heat.Cost.Installed) >= 1e6 ? (installed, Rounded(heat.Cost.Installed / 1e6), "million") : (installed, Rounded(heat.Cost.Installed), "");
            yield return ("Cost per annual MWh", heat.NetMWh > 0 ? Rounded(heat.CostPerAnnualMWh) : "none", "");
            yield return ("Levelized cost of heat", heat.NetMWh > 0 ? Rounded(heat.LevelizedCostPerMWh) : "none", "per MWh");
        }

        FluxMap? flux = maps.MaxBy(map => map.PeakKWPerM2);
        yield return (result is AnnualResult ? "Annual efficiency" : "Efficiency", Invariant($"{result.Efficiency:0.0000}"), "");
        yield return ("Heliostats", Invariant($"{result.Field.Count:N0}"), "");
        yield return ("Mirror area", Rounded(result.MirrorAreaM2), "m²");
        if (result is AnnualResult year)
        {
            yield return Energy("Absorbed in a year", heat?.AbsorbedMWh ?? year.AbsorbedMWh);
            yield return ("Annual DNI", Rounded(year.AnnualDniKWhPerM2), "kWh/m²");
        }
        else
        {
            double dni = ((InstantResult)result).AimedForDniWPerM2 ?? flux?.DniWPerM2 ?? NominalDniWPerM2;
            double power = ((InstantResult)result).AbsorbedKW(dni);
            yield return (Invariant($"Absorbed at DNI {dni:N0} W/m²"), Rounded(power >= 1000 ? power / 1000 : power), power >= 1000 ? "MW" : "kW");
        }

        if (result.AimingLoss is { } loss)
        {
            yield return ("Lost to the flux limit", Invariant($"{100 * Math.Max(0, loss):0.00}"), "%");
        }

        if (flux is not null)
        {
            yield return (maps.Count > 1 ? "Peak of the flux maps" : "Peak of the flux map", Rounded(flux.PeakKWPerM2), "kW/m²");
        }
    }

    /// <summary>Each receiver's figures; none for a plant with one.</summary>
    public static IEnumerable<AssumptionGroup> ByReceiver(FieldResult result, IReadOnlyList<FluxMap> maps, SimulationResult? heat) => result.Plant.OtherReceivers.Count == 0 ? []
        : result.Plant.ReceiverNames.Select((name, index) => new AssumptionGroup(name,
        [
            ("Heliostats", Invariant($"{result.Field.ReceiverIndices!.Count(chosen => chosen == index):N0}")),
            ("Part of the efficiency", Invariant($"{result.ReceiverEfficiencies[index]:0.0000}")),
            .. result is AnnualResult year ? [("Absorbed in a year", $"{Rounded((heat?.ReceiverAbsorbedMWh ?? year.ReceiverAbsorbedMWh)[index])} MWh")] : ((string, string)[])[],
            .. heat is null ? ((string, string)[])[] : [("Heat loss", $"{Rounded(heat.ReceiverHeatLossMWh[index])} MWh"), ("Net heat", $"{Rounded(heat.ReceiverNetMWh[index])} MWh")],
            .. maps.Where(map => map.ReceiverIndex == index).Select(map => ("Peak of the flux map", $"{Rounded(map.PeakKWPerM2)} kW/m²")),
        ]));

    private static (string, string, string) Energy(string label, double mwh) => mwh >= 10_000 ? (label, Rounded(mwh / 1000), "GWh") : (label, Rounded(mwh), "MWh");

    /// <summary>At least four significant digits.</summary>
    private static string Rounded(double value) => value.ToString(value switch { >= 1000 or 0 => "N0", >= 100 => "N1", >= 10 => "N2", _ => "N3" }, CultureInfo.InvariantCulture);
}
