using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsvHelper;

namespace Heliostat.Cli.Tests;

public class SweepTests : ToolFixture
{
    [TestCase("evaluate")]
    [TestCase("evaluate --sun -20 35 --dni 800")]
    [TestCase("optimize --optimizer random --max-evaluations 12 --seed 3 --sampling fast:8")]
    [TestCase("design --effort quick --count 5")]
    public void A_row_holds_what_the_command_itself_gives(string command)
    {
        Run($"sweep ~ --vary tower.height=40,47.5 --run {command} --out ~/out").Succeeded();
        EditProject("\"height\": 40", "\"height\": 47.5");

        JsonNode alone = Json($"{command} ~");

        Dictionary<string, string> row = Table()[1];
        row["tower.height"].Should().Be("47.5");
        foreach (var (name, value) in alone.AsObject().Where(entry => entry is { Key: not "seconds", Value: JsonValue }))
        {
            row[name].Should().Be(value!.GetValueKind() == JsonValueKind.Number ? value.GetValue<double>().ToString(CultureInfo.InvariantCulture) : value.ToString());
        }

        Json($"{command} ~/out/{row["folder"]}").Number("efficiency").Should().Be(alone.Number("efficiency"));
        File.Exists(PathOf($"out/{row["folder"]}/result/layout.csv")).Should().BeTrue();
    }

    [Test]
    public void The_commands_options_may_stand_anywhere_and_mean_the_same()
    {
        Run("sweep ~ --vary tower.height=40 --run evaluate --sun 180 30 --dni 700 --out ~/out").Succeeded();

        Json("sweep --dni 700 ~ --sun 180 30 --out ~/out --run=evaluate --vary tower.height=40.0").Number("computed").Should().Be(0);
        Run("sweep ~ --vary tower.height=40 --json --out ~/out --run evaluate -- --dni 700 --sun 180 30").Json.Number("computed").Should().Be(0);
        Run([.. Split("sweep ~ --vary tower.height=40 --json --out ~/out --run"), "evaluate --sun 180 30 --dni 700"]).Json.Number("computed").Should().Be(0);
        Json("sweep ~ --vary tower.height=40 --run evaluate --sun 180 31 --dni 700 --out ~/out").Number("computed").Should().Be(1);
    }

    [Test]
    public void A_layout_from_the_command_line_is_an_input_like_any_other()
    {
        const string Sweep = "sweep ~ --vary tower.height=40,50 --run evaluate --layout ~/own.csv --sun 180 30 --out ~/out";
        Write("own.csv", "x,y\n0,30\n10,40\n");
        Run(Sweep).Succeeded();
        Write("own.csv", "x,y\n0,30\n10,40\n-10,40\n");

        Outcome again = Run(Sweep).Succeeded();

        again.Error.Should().Contain("2 of the saved cases cannot be used");
        Table().Select(row => row["count"]).Should().Equal("3", "3");
    }

    [Test]
    public void A_case_that_fails_is_a_row_and_the_summary_names_the_best()
    {
        JsonNode summary = Json("sweep ~ --vary layout.a=0.1,9,30 --run evaluate --minimize landAreaM2 --out ~/out");

        Table().Select(row => row["status"]).Should().Equal("failed", "done", "done");
        Table()[0]["error"].Should().StartWith("project.json, line ").And.NotContain(Folder);
        (summary.Number("done"), summary.Number("failed"), summary["best"]!["values"]!.Number("layout.a")).Should().Be((2, 1, 9));
    }

    [TestCase("--vary tower.heigth=40 --run evaluate", "Case 1 (tower.heigth=40): tower.heigth is not a known key. Did you mean tower.height?*")]
    [TestCase("--vary tower.height=40,50,-5 --run evaluate", "Case 3 (tower.height=-5): tower.height is -5; it must be*")]
    [TestCase("--vary site.weather=nowhere.csv --run evaluate", "Case 1 *there is no file*")]
    [TestCase("--vary tower.height --run evaluate", "--vary is \"tower.height\"; it must be KEY=VALUES*")]
    [TestCase("--run evaluate", "Nothing is varied*")]
    [TestCase("--vary tower.height=40", "--run is missing; it must be one of evaluate, optimize, *")]
    [TestCase("--vary tower.height=40 --run init", "--run is \"init\"; it must be one of*")]
    [TestCase("--vary tower.height=40 --run evaluate --effort quick", "sweep has no option --effort*")]
    [TestCase("--vary tower.height=40,50 --run design --effort lazy", "No case can run. *--effort is \"lazy\"*")]
    [TestCase("--vary tower.height=40,50 --run optimize --optimizer annealing", "No case can run. *annealing*")]
    [TestCase("--vary tower.height=40 --run flux", "*--sun*required*")]
    [TestCase("--vary layout.count=5,6 --run optimize --count 9", "layout.count is varied, but --count replaces it*")]
    [TestCase("--vary sampling=fast,hourly --run evaluate --sampling fast", "sampling is varied, but an option replaces*")]
    [TestCase("--vary tower.height=40 --run evaluate --partition short", "--partition applies only together with --slurm*")]
    [TestCase("--vary tower.height=40 --run evaluate --slurm-script --sbatch array=1-2", "The sbatch option array cannot be given*")]
    public void Bad_input_is_refused_before_anything_is_written(string options, string message)
    {
        Run($"sweep ~ {options} --out ~/out").ShouldBeRefused(message);

        Directory.Exists(PathOf("out")).Should().BeFalse();
    }

    [Test]
    public void The_files_that_a_result_names_are_there()
    {
        Run("sweep ~ --vary tower.height=40 --run export --format solarpilot --out ~/out").Succeeded();

        JsonNode result = JsonNode.Parse(File.ReadAllText(PathOf($"out/{Table()[0]["folder"]}/result/result.json")))!;

        result["files"]!.AsArray().Select(file => file!.ToString()).Should().NotBeEmpty().And.OnlyContain(file => File.Exists(file));
    }

    [Test]
    public void A_key_that_the_command_does_not_use_is_warned_of() =>
        Run("sweep ~ --vary target.count=5,6 --vary tower.height=40,50 --run evaluate --sun 180 30 --out ~/out").Succeeded()
            .Error.Should().Contain("target.count changed no result").And.NotContain("tower.height changed");

    private List<Dictionary<string, string>> Table()
    {
        using var reader = new CsvReader(new StreamReader(PathOf("out/sweep.csv")), CultureInfo.InvariantCulture);
        return [.. reader.GetRecords<dynamic>().Cast<IDictionary<string, object>>().Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }
}
