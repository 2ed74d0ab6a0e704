using System.Text.Json.Nodes;
using Heliostat.IO;

namespace Heliostat.Cli.Tests;

public class SearchTests : ToolFixture
{
    [Test]
    public void The_papers_template_reaches_the_best_known_spiral()
    {
        Run("init paper ~/paper").Succeeded();

        JsonNode result = Json("optimize ~/paper --count 50");

        result.Number("efficiency").Should().BeApproximately(TestData.ReferenceRows("paper/best-known.csv").First().Number("efficiency"), 1e-6);
        result["parameters"]!.AsObject().Select(parameter => parameter.Key).Should().Equal("a", "b");
    }

    [Test]
    public void The_parameters_that_are_printed_give_the_same_field()
    {
        JsonNode best = Json("optimize ~ --optimizer random --max-evaluations 60 --seed 5");

        EditProject("\"count\": 20", $"\"count\": 20, {best["parameters"]!.ToJsonString().Trim('{', '}')}");

        (best.Number("evaluations"), best["optimizer"]!.GetValue<string>()).Should().Be((60, "random"));
        Json("evaluate ~").Number("efficiency").Should().Be(best.Number("efficiency"));
        Json("optimize ~ --start --max-evaluations 1").Number("efficiency").Should().Be(best.Number("efficiency"));
        Json("optimize ~ --optimizer random --max-evaluations 60 --seed 6").Number("efficiency").Should().NotBe(best.Number("efficiency"));
    }

    [Test]
    public void The_projects_bounds_hold_and_another_pattern_can_be_chosen()
    {
        EditProject("\"count\": 20", "\"count\": 20, \"bounds\": {\"b\": [0.68, 0.68]}");

        Json("optimize ~ --max-evaluations 20")["parameters"]!.Number("b").Should().Be(0.68);
        Json("optimize ~ --max-evaluations 20 --start --pattern staggeredRows")["pattern"]!.GetValue<string>().Should().Be("staggeredRows");
    }

    [Test]
    public void A_design_meets_a_power_on_the_land_without_opening_the_layout()
    {
        EditProject("{\"pattern\": \"spiral\", \"count\": 20}", "{\"file\": \"out/layout.csv\"}");

        JsonNode design = Json("design ~ --effort quick --thermal-mw 0.2 --out ~/out");

        Project project = ProjectFile.Read(ProjectPath);
        design.Number("thermalMW").Should().BeInRange(0.2, 0.2 + 20 * 0.95e-3, "one heliostat gives less than its area times the beam");
        project.Land.FindViolations(project.Plant, project.RequireField()).Should().BeEmpty();
        Json("evaluate ~").Number("efficiency").Should().Be(design.Number("efficiency"));
    }

    [Test]
    public void A_refinement_is_no_worse_than_its_start()
    {
        JsonNode refined = Json("refine ~ --effort quick");

        refined.Number("initialEfficiency").Should().Be(Json("evaluate ~").Number("efficiency")).And.BeLessThanOrEqualTo(refined.Number("efficiency"));
    }

    [TestCase("design")]
    [TestCase("refine")]
    public void A_cancelled_search_gives_and_writes_its_best(string command)
    {
        Outcome outcome = Run($"{command} ~ --json --out ~/out", new CancellationToken(canceled: true));

        (outcome.Code, outcome.Json["cancelled"]!.GetValue<bool>()).Should().Be((130, true));
        Json("evaluate ~ --layout ~/out/layout.csv").Number("efficiency").Should().Be(outcome.Json.Number("efficiency"));
        File.Exists(PathOf("out/report.html")).Should().BeTrue();
    }

    [TestCase("evaluate")]
    [TestCase("optimize")]
    [TestCase("trace")]
    public void Cancelling_before_any_result_prints_none(string command)
    {
        Outcome outcome = Run($"{command} ~ --json --out ~/out", new CancellationToken(canceled: true));

        (outcome.Code, outcome.Output, Directory.Exists(PathOf("out"))).Should().Be((130, "", false));
    }
}
