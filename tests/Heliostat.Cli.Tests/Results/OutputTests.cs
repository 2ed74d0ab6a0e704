using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli.Tests;

public class OutputTests : ToolFixture
{
    private const string Named = "name,x,y\nA1,0,20\n=1+1,10,30\n";

    [Test]
    public void The_files_hold_what_was_printed()
    {
        Outcome outcome = Run("optimize ~ --max-evaluations 30 --json --out ~/a/b").Succeeded();

        Directory.GetFiles(PathOf("a/b")).Select(Path.GetFileName).Should().BeEquivalentTo("result.json", "layout.csv", "heliostats.csv", "report.html");
        File.ReadAllText(PathOf("a/b/result.json")).Should().Be(outcome.Output);
        File.ReadLines(PathOf("a/b/layout.csv")).Should().HaveCount(21).And.StartWith("x,y,z");
        Json("evaluate ~ --layout ~/a/b/layout.csv").Number("efficiency").Should().Be(outcome.Json.Number("efficiency"));
    }

    [Test]
    public void The_files_are_written_even_if_standard_output_fails()
    {
        using var full = new FullDisk();

        ExitCode code = Application.Run(Split("evaluate ~ --sun 180 50 --json --out ~/out"), new Terminal { Output = full, Error = TextWriter.Null }, default);

        code.Should().Be(ExitCode.Failed);
        Directory.GetFiles(PathOf("out")).Should().HaveCount(4);
    }

    [Test]
    public void Names_survive()
    {
        Write("named.csv", Named);

        Run("refine ~ --effort quick --layout ~/named.csv --out ~/out").Succeeded();

        LayoutFile.Read(PathOf("out/layout.csv")).Field.Names.Should().Equal("A1", "=1+1");
    }

    [TestCase("evaluate ~ --out ~")]
    [TestCase("evaluate ~ --layout ~/other.csv --out ~/.")]
    [TestCase("refine ~ --out ~")]
    [TestCase("design ~ --out ~")]
    [TestCase("optimize ~ --out ~")]
    public void An_input_is_never_replaced(string commandLine)
    {
        EditProject("{\"pattern\": \"spiral\", \"count\": 20}", "{\"file\": \"layout.csv\"}");
        Write("layout.csv", Named);
        Write("other.csv", Named);

        Run(commandLine).ShouldBeRefused("*would replace the input*layout.csv*");

        File.ReadAllText(PathOf("layout.csv")).Should().Be(Named);
        Directory.GetFiles(Folder).Should().HaveCount(3);
    }

    [Test]
    public void A_folder_that_cannot_be_made_is_found_before_the_work() =>
        Run("trace ~ --rays 1e11 --out ~/project.json/out").ShouldBeRefused("*is a file, not a folder*");

    [TestCase("sam", "helio_positions.csv")]
    [TestCase("SolarPILOT", "solarpilot_layout.csv")]
    public void An_export_lists_its_files_and_reads_back(string format, string layout)
    {
        IEnumerable<string> files = Json($"export ~ --format {format} --out ~/out")["files"]!.AsArray().GetValues<string>();

        files.Should().BeEquivalentTo(Directory.GetFiles(PathOf("out")));
        Json($"evaluate ~ --layout ~/out/{layout}").Number("efficiency").Should().Be(Json("evaluate ~").Number("efficiency"));
    }

    [Test]
    public void A_map_reads_back_to_the_same_year([Values("geojson", "kml")] string format)
    {
        EditProject("37.4", "37.4, \"longitude\": -6.25");

        Json($"export ~ --format {format} --sampling fast --out ~/out")["warnings"]!.AsArray().Should().BeEmpty();

        Json($"evaluate ~ --layout ~/out/layout.{format}").Number("efficiency").Should().BeApproximately(Json("evaluate ~").Number("efficiency"), 1e-6);
        Run($"export ~ --format {format} --layout ~/out/layout.{format} --out ~/out").ShouldBeRefused("*input*");
    }

    [Test]
    public void The_SAM_export_is_rated_under_the_target_s_DNI()
    {
        double usual = Json("export ~ --format sam --out ~/out").Number("ratedMW");
        EditProject("{\"count\": 12}", "{\"thermalMW\": 1, \"dni\": 475}");

        Json("export ~ --format sam --out ~/out").Number("ratedMW").Should().BePositive().And.BeApproximately(usual / 2, 1e-12);
    }

    [Test]
    public void A_search_that_crashes_leaves_its_best_layout()
    {
        Project project = ProjectFile.Read(ProjectPath);
        var job = new Job
        {
            Name = "refine",
            Project = project,
            Evaluation = project.Evaluation,
            Folder = new OutputFolder(PathOf("out")),
            PrintsJson = false,
            Terminal = new Terminal { Output = TextWriter.Null, Error = TextWriter.Null },
            CancellationToken = default,
        };
        Field? reported = null;

        FluentActions.Invoking(() => LayoutSaver.Run(job, "Refining", saver =>
            FieldRefiner.Refine(project.Plant, project.RequireField(), null, new InlineProgress<LayoutProgress>(step =>
            {
                saver.Report(step);
                reported = step.BestField;
                ObjectDisposedException.ThrowIf(reported is not null, this);
            })))).Should().Throw<ObjectDisposedException>();

        LayoutFile.Read(PathOf("out/layout.csv")).Field.Should().Equal(reported!);
        File.ReadAllText(PathOf("out/result.json")).Should().Contain("\"unfinished\": true");
    }

    [TestCase("init ~/new", "collado")]
    [TestCase("init Tower ~/new", "thermalMW")]
    public void Init_writes_a_project_that_runs(string commandLine, string sign)
    {
        Run(commandLine).Succeeded();

        File.ReadAllText(PathOf("new/project.json")).Should().Contain(sign);
        File.Exists(PathOf("new/project.schema.json")).Should().BeTrue();
        Json("evaluate ~/new --sun 180 60")["warnings"]!.AsArray().Should().BeEmpty();
    }

    private sealed class FullDisk : TextWriter
    {
        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
