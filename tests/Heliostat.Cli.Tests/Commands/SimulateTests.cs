using System.Globalization;
using System.Text.Json.Nodes;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli.Tests;

[SetCulture("de-DE")]
public class SimulateTests : ToolFixture
{
    [Test]
    public void The_json_and_the_hours_add_up_and_are_the_librarys()
    {
        EditProject("\"absorptance\": 0.9}", """
            "absorptance": 0.9, "heatLoss": {"kWPerM2": 0.5}}, "operation": {"minLoad": 0.3, "startupHours": 0.2}, "costs": {"chargeRate": 0.1, "operatingPerYear": 500}
            """);
        EditProject("{\"count\": 12}", "{\"thermalMW\": 1, \"dni\": 700}");
        Project project = ProjectFile.Read(ProjectPath);
        SimulationResult library = new FieldEvaluator(project.Plant, project.Evaluation).Simulate(project.RequireField(), new SimulationOptions { DesignDniWPerM2 = 700 });

        JsonNode json = Json("simulate ~ --out ~/out");

        double net = json.Number("netMWh"), installed = json.Number("installedCost");
        (net, json.Number("netMW"), json.Number("efficiency")).Should().Be((library.NetMWh, library.NetMW, Json("evaluate ~").Number("efficiency")));
        (json.Number("absorbedMWh") - json.Number("heatLossMWh") - json.Number("startupMWh") - json.Number("dumpedMWh")).Should().BeApproximately(net, 1e-9);
        json["costs"]!.AsObject().Sum(item => item.Value!.GetValue<double>()).Should().BeApproximately(installed, 1e-6);
        (json.Number("costPerAnnualMWh"), json.Number("levelizedCostPerMWh")).Should().Be((installed / net, (0.1 * installed + 500) / net));

        string[] lines = File.ReadAllLines(PathOf("out/hourly.csv"));
        lines.Should().HaveCount(8761);
        lines[0].Should().StartWith("time,sunAzimuthDegrees,sunElevationDegrees,dniWPerM2,efficiency,absorbedKW,heatLossKW,netKW,");
        lines[13].Should().StartWith("2001-01-01T12:00:00,180,");
        lines.Skip(1).Sum(line => double.Parse(line.Split(',')[7], CultureInfo.InvariantCulture) / 1000).Should().BeApproximately(net, 1e-9);
        File.ReadAllText(PathOf("out/report.html")).Should().Contain("Net heat by day and hour");
    }

    [Test]
    public void A_plant_without_heat_has_no_cost_for_it_and_still_a_report()
    {
        EditProject("\"absorptance\": 0.9", "\"heatLoss\": {\"kWPerM2\": 30}");

        JsonNode json = Json("simulate ~ --out ~/out");

        json.Number("netMWh").Should().Be(0);
        json.AsObject().Should().ContainKey("costPerAnnualMWh").WhoseValue.Should().BeNull();
        File.ReadAllText(PathOf("out/report.html")).Should().Contain("The plant delivers no heat");
    }
}
