using System.Text.Json.Nodes;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli.Tests;

public class EvaluateTests : ToolFixture
{
    private static readonly string[] Factors = ["cosine", "shadowBlock", "reflectivity", "attenuation", "interception"];

    [Test]
    [SetCulture("de-DE")]
    public void It_gives_the_known_answers([Values("fast", "reference")] string engine)
    {
        foreach (var row in TestData.ReferenceRows("exact/expected.csv").Where(row => row["case"] == "spiral-50" && (engine == "fast" || row["azimuth"] != "year")))
        {
            string[] sun = row["azimuth"] == "year" ? [] : ["--sun", row["azimuth"], row["elevation"]];

            JsonNode result = Run(["evaluate", .. sun, TestData.Reference("exact/spiral-50.json"), "--engine", engine, "--json"]).Succeeded().Json;

            result.Number("efficiency").Should().BeApproximately(row.Number("efficiency"), 1e-8);
            result.Number("shadowBlock").Should().BeApproximately(row.Number("shadowBlock"), 1e-8);
        }
    }

    [TestCase("evaluate ~", "annualDniKWhPerM2")]
    [TestCase("evaluate ~ --sun -60 30", "absorbedKW")]
    [TestCase("optimize ~ --max-evaluations 40", "evaluations")]
    [TestCase("design ~ --effort quick", "landAreaM2")]
    [TestCase("refine ~ --effort quick", "initialEfficiency")]
    [TestCase("flux ~ --sun 180 50", "peakFluxKWPerM2")]
    [TestCase("trace ~ --rays 2e4", "standardError")]
    public void Every_command_prints_the_common_keys_and_its_own(string commandLine, string ownKey)
    {
        JsonNode result = Json(commandLine);

        result["count"]!.GetValue<int>().Should().BeOneOf(20, 12);
        Factors.Aggregate(1.0, (product, key) => product * result.Number(key)).Should().BeApproximately(result.Number("efficiency"), 1e-12);
        result.Number("reflectivity").Should().Be(0.92);
        result.Number("seconds").Should().BePositive();
        result.Number(ownKey).Should().BePositive();
        result["warnings"]!.AsArray().Should().BeEmpty();
    }

    [Test]
    public void It_gives_the_librarys_bits_at_any_thread_count([Values(1, 3)] int threads)
    {
        Project project = ProjectFile.Read(ProjectPath);
        AnnualResult year = new FieldEvaluator(project.Plant, project.Evaluation).EvaluateYear(project.RequireField());

        JsonNode result = Json(FormattableString.Invariant($"evaluate ~/project.json --threads {threads}"));

        (result.Number("efficiency"), result.Number("absorbedMWh")).Should().Be((year.Efficiency, year.AbsorbedMWh));
        result["monthlyAbsorbedMWh"]!.AsArray().GetValues<double>().Should().Equal(year.MonthlyAbsorbedMWh);
    }

    [TestCase("hourly", "hourly")]
    [TestCase("FAST", "fast")]
    [TestCase("fast:96", "fast, about 96 sun positions")]
    [TestCase("30min", "every 30 minutes")]
    public void The_sampling_can_be_replaced(string given, string used) => Json($"evaluate ~ --sampling {given}")["sampling"]!.GetValue<string>().Should().Be(used);

    [Test]
    public void The_weather_can_be_replaced_and_its_warnings_reach_both_streams_once()
    {
        EditProject("\"site\": {\"latitude\": 37.4},", "");
        Write("day.csv", "Source,Latitude,Longitude,Time Zone\ntest,35,-120,-8\nYear,Month,Day,Hour,Minute,DNI\n2021,6,1,11,30,900\n2021,6,1,12,30,800\n2021,6,1,13,30,700\n");

        Outcome outcome = Run("evaluate ~ --weather ~/day.csv --json").Succeeded();

        outcome.Json.Number("annualDniKWhPerM2").Should().BeApproximately(2.4, 1e-9);
        string[] warnings = [.. outcome.Json["warnings"]!.AsArray().GetValues<string>()];
        warnings.Should().NotBeEmpty("three hours are no year").And.OnlyHaveUniqueItems();
        outcome.Error.ReplaceLineEndings("\n").Should().Be(string.Concat(warnings.Select(warning => $"warning: {warning}\n")));
    }

    [Test]
    public void Night_gives_zero([Values("evaluate", "flux", "trace")] string command) => Json($"{command} ~ --sun 0 -5 --out ~/out").Number("efficiency").Should().Be(0);

    [Test]
    public void An_option_without_effect_is_pointed_out() =>
        Json("evaluate ~ --sun 180 50 --sampling hourly")["warnings"]![0]!.GetValue<string>().Should().StartWith("--sampling has no effect");

    [Test]
    [SetCulture("de-DE")]
    public void The_table_has_points_for_decimals() =>
        Run(["evaluate", TestData.Reference("exact/spiral-50.json")]).Succeeded().Output.Should().MatchRegex(@"Efficiency +│ 0\.844522").And.Contain("5,000 m²");

    [Test]
    public void A_flux_map_adds_up_and_follows_the_grid_and_the_beam()
    {
        JsonNode result = Json("flux ~ --sun 180 50 --grid 8 5 --dni 500 --out ~/out");

        double[][] cells = [.. result["fluxKWPerM2"]!.AsArray().Select(column => column!.AsArray().GetValues<double>().ToArray())];
        cells.Should().HaveCount(8).And.OnlyContain(column => column.Length == 5);
        cells.SelectMany(column => column).Max().Should().Be(result.Number("peakFluxKWPerM2"));
        result.Number("absorbedKW").Should().BeApproximately(0.5 * 20 * 5 * 4 * result.Number("efficiency") * 0.9, 1e-9);
        (cells.SelectMany(column => column).Average() * Math.PI * 4 * 5 * 0.9).Should().BeApproximately(result.Number("absorbedKW"), 1e-9);
        File.ReadAllLines(PathOf("out/flux.csv")).Should().HaveCount(1 + 8 * 5);
    }

    [TestCase("--sun 120 25")]
    [TestCase("")]
    public void A_trace_agrees_with_the_model_and_follows_its_seed(string sun)
    {
        JsonNode traced = Json($"trace ~ {sun} --rays 50000 --seed 3");

        traced.Number("modelEfficiency").Should().Be(Json($"evaluate ~ {sun}").Number("efficiency"));
        traced.Number("efficiency").Should().BeApproximately(traced.Number("modelEfficiency"), 0.003 + 4 * traced.Number("standardError"))
            .And.Be(Json($"trace ~ {sun} --rays 50000 --seed 3 --threads 1").Number("efficiency"))
            .And.NotBe(Json($"trace ~ {sun} --rays 50000 --seed 4").Number("efficiency"));
    }
}
