using System.Text.Json.Nodes;

namespace Heliostat.Cli.Tests;

public sealed class AimTests : ToolFixture
{
    [Test]
    public void The_saved_aims_give_the_same_flux_on_every_route()
    {
        EditProject("\"absorptance\"", "\"maxFlux\": 30, \"absorptance\"");

        JsonNode aimed = Json("aim ~ --sun 170 55 --out ~/aimed");

        aimed.Number("dniWPerM2").Should().Be(950);
        aimed.Number("peakFluxKWPerM2").Should().BeInRange(27, 30).And.BeLessThan(aimed.Number("peakFluxBeforeKWPerM2"));
        aimed.Number("aimingLoss").Should().BeInRange(aimed.Number("aimingLossBound"), 0.3);
        aimed.Number("defocused").Should().Be(0);
        File.ReadAllText(PathOf("aimed/report.html")).Should().ContainAll("Flux before aiming", "Flux under the limit", "Aim points");
        Json("evaluate ~ --sun 170 55 --dni 950").Number("efficiency").Should().Be(aimed.Number("efficiency"));
        Json("flux ~ --sun 170 55 --dni 950")["fluxKWPerM2"]!.ToJsonString().Should().Be(aimed["fluxKWPerM2"]!.ToJsonString());

        Write("project.json", SmallPlant);
        EditProject("\"pattern\": \"spiral\", \"count\": 20", "\"file\": \"aimed/layout.csv\", \"aims\": true");
        Json("flux ~ --sun 170 55 --dni 950 --grid 24 24 --out ~/given").Number("efficiency").Should().Be(aimed.Number("efficiency"));
        File.ReadAllText(PathOf("given/flux.csv")).Should().Be(File.ReadAllText(PathOf("aimed/flux.csv")));
        JsonNode traced = Json("trace ~ --sun 170 55 --dni 950 --grid 24 24 --rays 2e5 --out ~/traced");
        traced.Number("peakFluxKWPerM2").Should().BeApproximately(aimed.Number("peakFluxKWPerM2"), 0.03 * 30 + 3 * traced.Number("peakFluxStandardErrorKWPerM2"));
        File.ReadAllLines(PathOf("traced/flux.csv")).Should().HaveCount(1 + 24 * 24);
    }

    [Test]
    public void The_flag_replaces_the_projects_limit_and_keeps_its_grid()
    {
        EditProject("\"absorptance\"", "\"fluxGrid\": [6, 4], \"absorptance\"");

        JsonNode aimed = Json("aim ~ --sun 170 55 --dni 700 --max-flux 6");

        aimed["fluxKWPerM2"]!.AsArray().Should().HaveCount(6);
        aimed.Number("peakFluxKWPerM2").Should().BeInRange(3, 6);
        aimed.Number("defocused").Should().BePositive();
    }

    [Test]
    public void A_report_names_the_key_where_an_unlimited_peak_is_too_high()
    {
        EditProject("\"count\": 20", "\"count\": 1000");

        Json("flux ~ --sun 180 60 --out ~/hot").Number("peakFluxKWPerM2").Should().BeGreaterThan(1000);

        File.ReadAllText(PathOf("hot/report.html")).Should().Contain("Set receiver.maxFlux");
    }

    [TestCase("", "aim ~ --sun 170 55", "There is no flux limit*receiver.maxFlux*--max-flux.")]
    [TestCase("", "aim ~ --sun 170 55 --max-flux 0", "--max-flux is \"0\"*")]
    [TestCase("\"maxFlux\": 0, ", "aim ~ --sun 170 55", "*receiver.maxFlux is 0; it must be*above 0*")]
    [TestCase("\"maxFlux\": \"limits.csv\", ", "evaluate ~", "*limits.csv*1 by 1 cells*[24, 24]*")]
    [TestCase("\"fluxGrid\": [0, 4], ", "evaluate ~", "*receiver.fluxGrid*1 to 100*")]
    [TestCase("", "trace ~ --grid 4 4", "--grid applies only together with --sun*")]
    public void Bad_limits_are_refused_by_name(string key, string commandLine, string message)
    {
        Write("limits.csv", "i,j,flux_kw_m2\n0,0,800\n");
        EditProject("\"absorptance\"", key + "\"absorptance\"");

        Run(commandLine).ShouldBeRefused(message);
    }
}
