using System.Text.Json.Nodes;

namespace Heliostat.Cli.Tests;

public sealed class ImportTests : ToolFixture
{
    [SetUp]
    public void CopyProject() => File.Copy(TestData.Reference("faults/reported/three-heliostats.spt"), PathOf("plant.spt"));

    [Test]
    public void An_imported_project_evaluates_with_its_layout_in_either_form()
    {
        JsonNode import = Json("import ~/plant.spt --out ~/ours");

        import["notCarriedOver"]!.AsArray().Select(setting => (string?)setting!["name"]).Should().Contain("fluxsim.0.aim_method");
        JsonNode result = Json("evaluate ~/ours");
        result.Number("count").Should().Be(3);
        Json("evaluate ~/ours --layout ~/plant.spt").Number("efficiency").Should().Be(result.Number("efficiency"));
    }

    [Test]
    public void The_summary_lists_what_was_not_carried_over() =>
        Run("import ~/plant.spt --out ~/ours").Succeeded().Output.Should().Contain("3 heliostats").And.Contain("ambient.0.weather_file").And.Contain("Next: heliostat simulate");

    [TestCase("import ~/plant.spt", "*--out is missing*")]
    [TestCase("import ~/project.json --out ~/ours", "*no SolarPILOT project*")]
    [TestCase("import ~/plant.spt --out ~", "*project.json*left as it is*")]
    public void Misuse_is_refused(string commandLine, string message) => Run(commandLine).ShouldBeRefused(message);
}
