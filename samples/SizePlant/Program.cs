// Sizes a 20 MW plant in South Africa. Besides the tower and the receiver it chooses how good the mirrors are, which has its price.
// Usage: dotnet run -c Release --project samples/SizePlant [FOLDER]
using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;
using Heliostat.Optimization;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "out").FullName;

var plant = new Plant
{
    Site = new Site { LatitudeDegrees = -28.5, ElevationMeters = 800 },
    Tower = new Tower { HeightMeters = 60, DiameterMeters = 5 },
    Receiver = new PlateReceiver
    {
        WidthMeters = 6,
        HeightMeters = 6,
        AzimuthDegrees = 180,
        Absorptance = 0.94,
        FluxLimit = new FluxLimit { KWPerM2 = 850, EdgeKWPerM2 = 400 },
        HeatLoss = new ConstantHeatLoss { KWPerM2 = 30 },
    },
    Mirror = new Mirror { WidthMeters = 6, HeightMeters = 5, PivotHeightMeters = 3, Reflectivity = 0.92 },
    Costs = new PricedMirrors(),
};
var slopeError = new SizingVariable("slopeErrorMrad", 0.5, 4, (trial, mrad) => trial with { Mirror = trial.Mirror with { SlopeErrorMrad = mrad } });
var land = new Land { MinRadiusMeters = 30 };

Console.WriteLine("Sizing, for up to a minute...");
SizingResult sized = PlantSizer.Size(plant, DesignTarget.FromNetPower(20), new SizingOptions
{
    Design = new DesignOptions { Land = land, Effort = Effort.Quick },
    Variables = [slopeError],
});

foreach (var (name, value) in sized.Parameters)
{
    Console.WriteLine($"  {name,-22}{value:G4}");
}

SimulationResult year = sized.Simulation;
Console.WriteLine($"""
    {sized.Field.Count} heliostats on {year.LandAreaM2 / 10_000:F1} ha give {year.NetMW:F2} MW, with a peak of {sized.DesignFlux.PeakKWPerM2:F0} kW/m².
    {year.NetMWh:N0} MWh a year cost {year.Cost.Installed:N0} to build: {year.CostPerAnnualMWh:F1} for each.
    {string.Join(Environment.NewLine, sized.BindingLimits.Union(sized.Warnings))}
    """);

LayoutFile.Write(Path.Combine(folder, "layout.csv"), sized.Field);
var contents = new ReportOptions { Title = "A 20 MW plant in South Africa", Sizing = sized, Land = land };
HtmlReport.Create(new FieldEvaluator(sized.Plant), year.Year, contents).Write(Path.Combine(folder, "report.html"));
Console.WriteLine($"Wrote layout.csv and report.html to {folder}");

/// <summary>The usual prices, but a truer mirror costs more.</summary>
internal sealed class PricedMirrors : ICostModel
{
    public PlantCost Estimate(CostBasis basis) => new CostModel { HeliostatPerM2 = 100 + 65 / basis.Plant.Mirror.SlopeErrorMrad }.Estimate(basis);
}
