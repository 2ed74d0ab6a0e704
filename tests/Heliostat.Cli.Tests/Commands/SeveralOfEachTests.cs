using System.Text.Json.Nodes;

namespace Heliostat.Cli.Tests;

public class SeveralOfEachTests : ToolFixture
{
    [SetUp]
    public void WritePlant()
    {
        Write("project.json", """
            {
              "site": {"latitude": 37.4},
              "receivers": {
                "west": {"type": "cylinder", "height": 4, "diameter": 3, "absorptance": 0.9, "x": -50, "y": 0, "z": 40},
                "east": {"type": "plate", "height": 4, "width": 4, "tiltDegrees": 25, "x": 50, "y": 0, "z": 45}
              },
              "heliostats": {"small": {"width": 3, "height": 2, "maxRadius": 45}, "large": {"width": 5, "height": 4, "reflectivity": 0.9, "minRadius": 45}},
              "land": {"minRadius": 25},
              "layout": {"file": "field.csv"}
            }
            """);
        Write("field.csv", "x,y,type,receiver\n-50,30,small,\n-50,60,large,\n50,30,small,\n50,60,large,\n70,60,large,west\n");
    }

    [TestCase("evaluate ~", "absorbedMWh")]
    [TestCase("evaluate ~ --sun 150 40 --dni 800", "absorbedKW")]
    [TestCase("flux ~ --sun 150 40", "incidentKW")]
    [TestCase("trace ~ --rays 5000", "modelEfficiency")]
    [TestCase("trace ~ --rays 5000 --sun 150 40 --grid 4 4", "incidentKW")]
    public void The_receivers_add_up_to_the_plant(string command, string quantity)
    {
        JsonNode result = Json(command), west = result["receivers"]!["west"]!, east = result["receivers"]!["east"]!;

        (west.Number("count"), east.Number("count")).Should().Be((3, 2));
        (west.Number("efficiency") + east.Number("efficiency")).Should().BeApproximately(result.Number("efficiency"), 1e-12);
        (west.Number(quantity) + east.Number(quantity)).Should().BeApproximately(result.Number(quantity), 1e-9);
    }

    [Test]
    public void The_cost_of_spreading_is_the_whole_plants()
    {
        double unspread = Json("evaluate ~ --sun 150 40").Number("efficiency");
        EditProject("\"tiltDegrees\"", "\"aim\": \"spread\", \"tiltDegrees\"");

        JsonNode result = Json("flux ~ --sun 150 40");

        result.Number("spreadEfficiencyLoss").Should().BeApproximately(unspread - result.Number("efficiency"), 1e-12);
        result["receivers"]!["east"]!["spreadEfficiencyLoss"].Should().BeNull();
    }

    [Test]
    public void Heat_loss_and_cost_go_by_receiver()
    {
        EditProject("\"tiltDegrees\"", "\"heatLoss\": {\"kWPerM2\": 0.5}, \"tiltDegrees\"");
        EditProject("\"land\"", "\"operation\": {\"startupHours\": 0.5, \"minLoad\": 0.4, \"maxLoad\": 0.9, \"stowElevationDegrees\": 8}, \"land\"");

        JsonNode result = Json("simulate ~"), west = result["receivers"]!["west"]!, east = result["receivers"]!["east"]!;

        west.Number("heatLossMWh").Should().Be(0);
        east.Number("heatLossMWh").Should().BePositive().And.BeApproximately(result.Number("heatLossMWh"), 1e-9);
        (west.Number("netMWh") + east.Number("netMWh")).Should().BeApproximately(result.Number("netMWh"), 1e-9);
        (east.Number("netMWh") / east.Number("absorbedMWh")).Should().BeLessThan(0.9 * west.Number("netMWh") / west.Number("absorbedMWh"));
        (west.Number("cost") + east.Number("cost")).Should().BeApproximately(result["costs"]!.Number("receiver"), 1e-6);
    }

    [Test]
    public void Each_receiver_is_aimed_under_its_own_limit()
    {
        EditProject("\"tiltDegrees\"", "\"maxFlux\": 12, \"tiltDegrees\"");

        JsonNode result = Json("aim ~ --sun 150 40 --out ~/out"), west = result["receivers"]!["west"]!, east = result["receivers"]!["east"]!;

        east.Number("peakFluxBeforeKWPerM2").Should().BeGreaterThan(12);
        east.Number("peakFluxKWPerM2").Should().BeLessThanOrEqualTo(12);
        west.Number("aimingLoss").Should().BeApproximately(0, 1e-3);
        File.Exists(PathOf("out/flux-east.csv")).Should().BeTrue();
        File.ReadAllText(PathOf("out/report.html")).Should().Contain("Flux on the receiver").And.Contain("Flux under the limit");
    }

    [Test]
    public void Each_receiver_has_its_map_and_the_written_layouts_read_back()
    {
        JsonNode result = Json("flux ~ --sun 150 40 --out ~/out");

        File.ReadLines(PathOf("out/flux-west.csv")).First().Should().Contain("azimuth_from_deg");
        File.ReadLines(PathOf("out/flux-east.csv")).First().Should().Contain("u_from_m");
        File.ReadLines(PathOf("out/layout.csv")).Should().StartWith(["x,y,z,type,receiver", "-50,30,0,small,west"]);
        File.ReadAllText(PathOf("out/report.html")).Should().Contain("Flux on the receiver: west").And.Contain("Flux on the receiver: east").And.Contain("Heliostat: large");
        Json("evaluate ~ --sun 150 40 --layout ~/out/heliostats.csv").Number("efficiency").Should().Be(result.Number("efficiency"));
    }

    [Test]
    public void A_design_meets_the_shares_and_its_layout_reads_back()
    {
        EditProject("\"land\"", "\"target\": {\"thermalMW\": 9, \"shares\": {\"east\": 0.25}}, \"land\"");

        JsonNode design = Json("design ~ --thermal-mw 0.4 --effort quick --out ~/out");

        design["receivers"]!["east"]!.Number("thermalMW").Should().BeInRange(0.1, 0.12);
        Json("evaluate ~ --layout ~/out/layout.csv").Number("efficiency").Should().Be(design.Number("efficiency"));
    }

    [Test]
    public void A_sweep_varies_a_listed_tower_and_the_shape_of_a_named_receiver()
    {
        EditProject("\"land\"", "\"towers\": [{\"x\": -50, \"y\": 0}, {\"x\": 50, \"y\": 0}], \"land\"");

        Run("sweep ~ --vary towers[0].diameter=0,3 --vary receivers.east.type=cylinder --vary receivers.east.diameter=4 --run evaluate --out ~/out").Succeeded();

        string[][] rows = [.. File.ReadLines(PathOf("out/sweep.csv")).Select(line => line.Split(','))];
        rows[1..].Select(row => row[Array.IndexOf(rows[0], "efficiency")]).Should().HaveCount(2).And.OnlyHaveUniqueItems().And.NotContain("");
    }

    [TestCase("optimize ~ --count 9", "A pattern cannot take several types of heliostat*")]
    [TestCase("export ~ --format sam --out ~/out", "The SAM export takes one*")]
    [TestCase("export ~ --format solarpilot --out ~/out", "The SolarPILOT export takes one*")]
    public void What_a_command_cannot_do_it_refuses(string command, string message) => Run(command).ShouldBeRefused(message);
}
