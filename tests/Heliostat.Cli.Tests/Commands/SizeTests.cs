using System.Text.Json.Nodes;
using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli.Tests;

public class SizeTests : ToolFixture
{
    private const string Ranges = """
        "sizing": {"tower.height": [20, 25], "receiver.height": [2, 2], "receiver.diameter": [1.5, 1.5], "heliostat.height": [3, 3]}
        """;

    [SetUp]
    public void NameFilesAndRanges()
    {
        Write("pond.geojson", """{"type": "Polygon", "coordinates": [[[0, 20], [9, 20], [9, 29], [0, 20]]]}""");
        EditProject("\"minRadius\": 12", "\"minRadius\": 12, \"exclude\": \"pond.geojson\"");
        EditProject("\"target\": {\"count\": 12}", "\"target\": {\"netMW\": 0.2, \"dni\": 900}, // A comment\n" + Ranges);
    }

    [Test]
    public void The_sized_project_runs_as_it_is_and_the_library_agrees()
    {
        JsonNode sized = Json("size ~ --effort quick --no-refine --sampling fast:40 --out ~/a/sized");

        JsonNode again = Json("simulate ~/a/sized");
        foreach (string key in (string[])["count", "netMW", "netMWh", "installedCost", "costPerAnnualMWh", "landAreaM2", "efficiency"])
        {
            again.Number(key).Should().Be(sized.Number(key), key);
        }

        again.Number("netMW").Should().BeInRange(0.2, 0.22);
        Project saved = ProjectFile.Read(PathOf("a/sized/project.json"));
        (saved.Plant.Tower.HeightMeters, saved.Plant.Mirror.PivotHeightMeters).Should().Be((sized["parameters"]!.Number("tower.height"), 2));
        saved.Land.FindViolations(saved.Plant, saved.RequireField()).Should().BeEmpty();
        File.ReadAllText(PathOf("a/sized/project.json")).Should().Contain("\"../../pond.geojson\"");
        File.ReadAllText(PathOf("a/sized/report.html")).Should().ContainAll("Cost against tower.height", "What holds it back", "1.5 m, fixed");
        Directory.GetFiles(PathOf("a/sized")).Select(Path.GetFileName).Should()
            .BeEquivalentTo("project.json", "layout.csv", "result.json", "heliostats.csv", "hourly.csv", "flux.csv", "report.html");
        sized["curves"]!.AsObject().Select(curve => curve.Key).Should().Equal("tower.height");
        sized.Number("peakFluxKWPerM2").Should().BePositive();

        Project project = ProjectFile.Read(ProjectPath, new ProjectReadOptions { Sampling = Sampling.FastWithPositions(40) });
        SizingResult twin = PlantSizer.Size(project.Plant, project.RequireTarget(), project.Sizing with { Design = project.Design with { Effort = Effort.Quick, Refine = false } });
        twin.Field.Should().Equal(saved.RequireField());
        FluentActions.Invoking(() => SizedProject.Write(new OutputFolder(PathOf("other")), ProjectFile.Read(Write("b.json", SmallPlant.Replace("0.92", "0.9", StringComparison.Ordinal))), twin))
            .Should().Throw<InvalidInputException>().WithMessage("The sized plant differs from the project's in more than its sizes*");
    }

    [Test]
    public void A_project_that_lists_its_one_receiver_and_heliostat_by_name_is_sized_too()
    {
        EditProject("\"tower\": {\"height\": 40},", "\"towers\": [{\"x\": 0, \"y\": 0, \"diameter\": 2}],");
        EditProject("\"receiver\": {", "\"receivers\": {\"top\": {\"x\": 0, \"y\": 0, \"z\": 40, ");
        EditProject("0.9},", "0.9}},");
        EditProject("\"heliostat\": {", "\"heliostats\": {\"small\": {\"minSpacing\": 7, ");
        EditProject("\"slopeErrorMrad\": 2}", "\"slopeErrorMrad\": 2}}");

        Outcome sized = Run("size ~ --effort quick --no-refine --out ~/sized --json");

        Json("simulate ~/sized").Number("costPerAnnualMWh").Should().Be(sized.Succeeded().Json.Number("costPerAnnualMWh"));
        sized.Json["warnings"]!.AsArray().GetValues<string>().Should().ContainMatch("The receiver is 1.5 m across, and narrower than the tower's shaft of 2 m*");
    }

    [TestCase("[20, 25]", "[25, 20]", "*line 9*The greatest tower.height is 20; it must be no less than the least, 25.")]
    [TestCase("[20, 25]", "20", "*sizing.tower.height is 20; it must be two numbers*")]
    [TestCase("[20, 25]", "[0, 25]", "*sizing.tower.height[0] is 0; it must be*")]
    [TestCase("receiver.diameter", "receiver.width", "*receiver.width cannot be sized, since the receiver is a cylinder*")]
    [TestCase("tower.height\": [", "tower.hieght\": [", "*Did you mean sizing.tower.height?*")]
    [TestCase("\"tower.height\": [20, 25]", "\"tower\": {\"height\": [20, 25]}", "*sizing.tower is not a known key. Write it as one key, such as \"tower.height\".*")]
    [TestCase("\"target\": {\"netMW\": 0.2, \"dni\": 900},", "", "*target is missing*")]
    public void A_wrong_project_is_refused(string from, string to, string message)
    {
        EditProject(from, to);

        Run("size ~").ShouldBeRefused(message);
    }

    [Test]
    public void The_project_is_never_replaced() => Run("size ~ --out ~").ShouldBeRefused("*would replace the input*");

    [Test]
    public void Without_refinement_a_design_stays_on_its_pattern()
    {
        JsonNode regular = Json("design ~ --effort quick --count 12 --no-refine --out ~/regular");

        Project project = ProjectFile.Read(ProjectPath);
        var options = new DesignOptions { Land = project.Land, Effort = Effort.Quick, Refine = false };
        regular.Number("efficiency").Should().Be(FieldDesigner.Design(project.Plant, DesignTarget.FromCount(12), options).Year.Efficiency)
            .And.BeLessThan(Json("design ~ --effort quick --count 12").Number("efficiency"));
    }
}
