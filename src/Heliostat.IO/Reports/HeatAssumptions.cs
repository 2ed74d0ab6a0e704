using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>What a plant's heat and cost rest on, in words, with every default marked.</summary>
internal static class HeatAssumptions
{
    private const string Default = " (default)";
    private const string Off = "none" + Default;

    public static AssumptionGroup[] Of(SimulationResult result) =>
    [
        new("Heat loss", [.. LossRows(result)]),
        new("Operation", OperationRows(result, result.Year.Plant.Operation)),
        new("Prices", result.Year.Plant.Costs is CostModel prices ? PriceRows(prices) : [("Model", result.Year.Plant.Costs.GetType().Name)]),
    ];

    private static IEnumerable<(string, string)> LossRows(SimulationResult result)
    {
        Plant plant = result.Year.Plant;
        foreach (var (index, receiver) in plant.Receivers.Index())
        {
            string which = plant.OtherReceivers.Count > 0 ? $", {plant.ReceiverNames[index]}" : "";
            yield return ("Surface" + which, receiver.HeatLoss switch
            {
                null => Off,
                ConstantHeatLoss constant => Invariant($"{constant.KWPerM2} kW/m²"),
                HotWallHeatLoss wall => Invariant($"a wall at {wall.WallCelsius} °C, emissivity {wall.Emissivity}{(wall.Given.Contains(nameof(wall.Emissivity)) ? "" : Default)}"),
                var own => own.GetType().Name,
            });
            yield return ("Piping" + which, receiver.PipingLossKWPerM > 0 ? Invariant($"{receiver.PipingLossKWPerM} kW for each metre of tower") : Off);
        }

        if (result.AssumedAirCelsius is { } air)
        {
            yield return ("Air", Invariant($"{air} °C{Default}"));
        }

        if (result.AssumedWindMPerS is { } wind)
        {
            yield return ("Wind", Invariant($"{wind} m/s{Default}"));
        }

        yield return ("Optics of each record", result.InterpolationError > 0 ? Invariant($"interpolated; within {result.InterpolationError:0.0000} where checked") : "evaluated");
    }

    private static (string, string)[] OperationRows(SimulationResult result, Operation operation) =>
    [
        ("Design point", Invariant($"noon of the summer solstice, DNI {result.Options.DesignDniWPerM2} W/m²")),
        ("Rating", operation.RatedMW is null ? Invariant($"{result.RatedMW:0.##} MW, the design point's{Default}") : Invariant($"{result.RatedMW} MW")),
        ("Stow for a low sun", operation.StowElevationDegrees > 0 ? Invariant($"below {operation.StowElevationDegrees}°") : Off),
        ("Stow for wind", operation.StowWindMPerS is { } wind ? Invariant($"above {wind} m/s") : Off),
        ("Minimum load", operation.MinLoad > 0 ? Invariant($"{operation.MinLoad} of the rating") : Off),
        ("Maximum load", operation.MaxLoad is { } load ? Invariant($"{load} of the rating") : Off),
        ("Start-up time", operation.StartupHours > 0 ? Invariant($"{operation.StartupHours} h") : Off),
        ("Start-up heat", operation.StartupEnergyHours > 0 ? Invariant($"{operation.StartupEnergyHours} h of the rating") : Off),
    ];

    private static (string, string)[] PriceRows(CostModel prices)
    {
        return
        [
            Row("Heliostats, per m²", nameof(prices.HeliostatPerM2), prices.HeliostatPerM2),
            Row("Each heliostat", nameof(prices.PerHeliostat), prices.PerHeliostat),
            Row("Site, per m² of mirror", nameof(prices.SitePerM2), prices.SitePerM2),
            Row("Tower, fixed", nameof(prices.TowerFixed), prices.TowerFixed),
            Row("Tower, exponent per m", nameof(prices.TowerExponentPerM), prices.TowerExponentPerM),
            Row("Reference receiver", nameof(prices.ReceiverReference), prices.ReceiverReference),
            Row("Its area, m²", nameof(prices.ReceiverReferenceM2), prices.ReceiverReferenceM2),
            Row("Receiver, exponent", nameof(prices.ReceiverExponent), prices.ReceiverExponent),
            Row("Fixed", nameof(prices.Fixed), prices.Fixed),
            Row("Contingency", nameof(prices.Contingency), prices.Contingency),
            Row("Land, per ha", nameof(prices.LandPerHa), prices.LandPerHa),
            Row("Land over field", nameof(prices.LandFactor), prices.LandFactor),
            Row("Extra land, ha", nameof(prices.LandExtraHa), prices.LandExtraHa),
            Row("Sales tax", nameof(prices.SalesTax), prices.SalesTax),
            Row("Charge rate", nameof(prices.ChargeRate), prices.ChargeRate),
            Row("Operating, per year", nameof(prices.OperatingPerYear), prices.OperatingPerYear),
        ];

        (string, string) Row(string label, string name, double value) => (label, value.ToString(value < 1e6 ? "#,0.########" : "N0", CultureInfo.InvariantCulture) + (prices.Given.Contains(name) ? "" : Default));
    }
}
