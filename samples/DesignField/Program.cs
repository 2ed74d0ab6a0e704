// Designs two fields: one south of the equator for a thermal power, and one on a hillside with a road through it.
// Usage: dotnet run --project samples/DesignField [FOLDER]
using System.Globalization;
using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "out").FullName;

var southern = new Plant
{
    Site = new Site { LatitudeDegrees = -28.5, ElevationMeters = 800 },
    Tower = new Tower { HeightMeters = 80, DiameterMeters = 6 },
    Receiver = new PlateReceiver { WidthMeters = 8, HeightMeters = 8, AzimuthDegrees = 180, TiltDegrees = 25, Absorptance = 0.94 },
    Mirror = new Mirror { WidthMeters = 7, HeightMeters = 6, PivotHeightMeters = 3.5, Reflectivity = 0.92, SlopeErrorMrad = 1.5 },
};
bool southernIsLegal = Design("south", southern, new Land { MinRadiusMeters = 30 }, DesignTarget.FromThermalPower(20));

Plant northern = southern with
{
    Site = new Site { LatitudeDegrees = 37 },
    Receiver = new CylinderReceiver { DiameterMeters = 7, HeightMeters = 8, Absorptance = 0.94 },
};
int[] surveyLines = [.. Enumerable.Range(-10, 21).Select(line => 50 * line)];
var hillside = new Land
{
    MinRadiusMeters = 30,
    Include = [new Polygon([new(-260, -120), new(240, -160), new(300, 330), new(-200, 400)])],

    // A road 12 m wide, from the west to the north-east.
    Exclude = [new Polygon([new(-300, 60), new(20, 110), new(320, 290), new(320, 304), new(16, 122), new(-300, 72)])],

    // The ground rises by 8% to the north, and rolls from east to west.
    Terrain = new Terrain(surveyLines.SelectMany(x => surveyLines.Select(y => new Position(x, y, 0.08 * y + 3 * Math.Sin(x / 120.0))))),
};
bool hillsideIsLegal = Design("hillside", northern, hillside, DesignTarget.FromCount(900));

return southernIsLegal && hillsideIsLegal ? 0 : 1;

bool Design(string name, Plant plant, Land land, DesignTarget target)
{
    Console.WriteLine($"{name}: designing for {target} at latitude {plant.Site.LatitudeDegrees}°...");
    DesignResult design = FieldDesigner.Design(plant, target, new DesignOptions { Land = land, Effort = Effort.Quick });
    IReadOnlyList<LayoutViolation> violations = land.FindViolations(plant, design.Field);

    string path = Path.Combine(folder, name);
    LayoutFile.Write(path + ".csv", design.Field);
    Plot.FieldMap(design.Year, land: land).Write(path + ".svg");

    Console.WriteLine($"""
          Heliostats         {design.Field.Count}, of which {design.Field.Count(place => place.Y > 0)} north of the tower
          Annual efficiency  {design.Year.Efficiency:F4}, from {design.PatternEfficiency:F4} on the pattern {design.PatternName}
          Thermal power      {design.ThermalMW:F2} MW
          Land               {design.LandAreaM2 / 10_000:F1} ha, z from {design.Field.Min(place => place.Z):F1} to {design.Field.Max(place => place.Z):F1} m
          Rules broken       {violations.Count}
          Layout and map     {path}.csv, .svg

        """);
    foreach (string doubt in design.Warnings.Concat(violations.Select(violation => violation.Message)))
    {
        Console.Error.WriteLine(doubt);
    }

    return violations.Count == 0;
}
