using System.Text;
using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;

namespace Heliostat.IO.Tests;

public class ProjectFileTests
{
    private string _folder = "";

    private static IEnumerable<string> ReferenceProjects => Directory
        .EnumerateFiles(TestData.Reference(""), "*.json", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(TestData.Reference(""), path))
        .Where(name => !name.StartsWith("faults", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    [SetUp]
    public void MakeFolder() => _folder = Directory.CreateTempSubdirectory("heliostat-project").FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(_folder, recursive: true);

    [Test]
    public void The_papers_file_is_the_papers_plant()
    {
        Project project = ReferenceCase.Load("paper/project.json");

        project.Plant.Should().Be(Plant.Cruz2018);
        project.Evaluation.Should().Be(EvaluationOptions.Cruz2018);
        project.Pattern!.Parameters.Should().Equal(new Dictionary<string, double> { ["a"] = 6.7, ["b"] = 0.615 });
        project.RequireField().Should().HaveCount(500).And.OnlyContain(place => place.Y > 0);
        project.Warnings.Should().BeEmpty();
    }

    [TestCaseSource(nameof(ReferenceProjects))]
    public void Every_reference_case_loads(string name) => ReferenceCase.Load(name).RequireField().Count.Should().BeGreaterThan(20);

    [TestCase("utf-8", "\r\n")]
    [TestCase("utf-16", "\r\n")]
    [TestCase("utf-16BE", "\r")]
    [TestCase("iso-8859-1", "\n")]
    [SetCulture("de-DE")]
    public void Any_encoding_gives_the_same_plant_and_lines(string encoding, string newLine)
    {
        string text = ("// Größe in m²\n" + ProjectText.Smallest).ReplaceLineEndings(newLine);
        string path = Path.Combine(_folder, "project.json");

        File.WriteAllText(path, text, Encoding.GetEncoding(encoding));
        ProjectFile.Read(path).Plant.Should().Be(ProjectText.Parse(ProjectText.Smallest).Plant);

        File.WriteAllText(path, text.Replace("10.5", "-10.5", StringComparison.Ordinal), Encoding.GetEncoding(encoding));
        FluentActions.Invoking(() => ProjectFile.Read(path)).Should().Throw<InvalidFileException>().WithMessage("*line 5: receiver.height is -10.5; it must be a number from 0.001 to*");
    }

    [Test]
    public void Paths_are_relative_to_the_project_in_either_spelling()
    {
        string layout = Write("data/field.csv", "x,y\n0,50\n30,50\n");

        Project project = Read(""" "layout": {"file": "data\\field.csv"} """);

        project.RequireField().Should().HaveCount(2);
        project.LayoutPath.Should().Be(layout);
    }

    [Test]
    public void Options_replace_entries_and_both_files_count_as_inputs()
    {
        string own = Write("own.csv", "not a layout"), other = Write("other.csv", "x,y\n0,50\n");

        Project project = Read(""" "layout": {"file": "own.csv"}, "sampling": "fast" """, new() { LayoutPath = other, Sampling = Sampling.Hourly });

        project.RequireField().Should().Equal(new Position(0, 50));
        project.Evaluation.Sampling.Should().Be(Sampling.Hourly);
        project.InputFiles.Should().BeEquivalentTo(Path.Combine(_folder, "project.json"), own, other);
    }

    [Test]
    public void A_skipped_layout_file_need_not_exist()
    {
        Project project = Read(""" "layout": {"file": "out/layout.csv"} """, new() { SkipLayoutFile = true });

        project.InputFiles.Should().ContainSingle();
        project.Invoking(p => p.RequireField()).Should().Throw<InvalidInputException>().WithMessage("*was not read*");
    }

    [Test]
    public void The_weather_gives_the_place_and_takes_the_shift()
    {
        WriteWeather("sun.csv");

        Site site = Read(""" "site": {"weather": "sun.csv"} """).Plant.Site;
        Site shifted = Read(""" "site": {"weather": "sun.csv", "timeShiftMinutes": 20} """).Plant.Site;

        (site.LatitudeDegrees, site.LongitudeDegrees, site.ElevationMeters).Should().Be((35, -120, 500));
        (shifted.Weather!.Records.First().Time - site.Weather!.Records.First().Time).Should().Be(TimeSpan.FromMinutes(20));
    }

    [Test]
    public void A_plain_table_takes_its_place_and_zone_from_the_project()
    {
        Write("sun.csv", "time,dni\n2021-06-01 11:00,800\n2021-06-01 12:00,850\n2021-06-01 13:00,800\n");

        WeatherSeries weather = Read(""" "site": {"weather": "sun.csv", "latitude": 37, "longitude": -6, "utcOffsetHours": 1} """).Plant.Site.Weather!;

        (weather.LatitudeDegrees, weather.LongitudeDegrees).Should().Be((37, -6));
        weather.Records.First().Time.Should().Be(new DateTimeOffset(2021, 6, 1, 10, 0, 0, TimeSpan.Zero));
    }

    [Test]
    public void A_shift_that_was_meant_for_another_file_is_pointed_out()
    {
        Project project = Read(""" "site": {"weather": "old.csv", "timeShiftMinutes": 20} """, new() { WeatherPath = WriteWeather("new.csv") });

        project.Warnings.Should().ContainMatch("*site.timeShiftMinutes was set for \"old.csv\", and is now applied to *new.csv.");
    }

    [Test]
    public void The_projects_latitude_holds_under_other_weather_and_says_so()
    {
        Project project = Read(""" "site": {"latitude": 37.4} """, new() { WeatherPath = WriteWeather("sun.csv") });

        project.Plant.Site.LatitudeDegrees.Should().Be(37.4);
        project.Warnings.Should().ContainMatch("*site.latitude is 37.4, which is used in place of the weather's. Remove it*");
    }

    [Test]
    public void Settings_without_effect_are_pointed_out()
    {
        WriteWeather("sun.csv");

        Project project = Read("""
            "site": {"weather": "sun.csv", "elevation": 0},
            "heliostat": {"width": 5, "height": 5, "slopeErrorMrad": 2, "trackingErrorMrad": 0},
            "sun": {"shape": "buie"}, "models": {"interception": "none"}, "sampling": {"stepMinutes": 5}
            """);

        project.Warnings.Where(warning => warning.Contains("no effect", StringComparison.Ordinal)).Should().HaveCount(4)
            .And.ContainMatch("*line 5: heliostat.slopeErrorMrad has no effect on efficiency while models.interception is \"none\"*")
            .And.ContainMatch("*sun.shape *").And.ContainMatch("*site.elevation *").And.ContainMatch("*sampling.stepMinutes *");
    }

    [Test]
    public void A_layout_without_heights_stands_on_the_terrain_and_is_compared_with_the_land()
    {
        Write("field.csv", "x,y\n0,50\n0,150\n");

        Project project = Read("""
            "land": {"maxRadius": 100, "terrain": [[-500, 0, 0], [500, 0, 0], [0, 500, 50]]}, "layout": {"file": "field.csv"}
            """);

        project.RequireField().Select(place => Math.Round(place.Z, 6)).Should().Equal(5, 15);
        project.Warnings.Should().HaveCount(2).And.ContainMatch("*taken from land.terrain*").And.ContainMatch("*does not allow 1 of the 2 heliostats*Heliostat 2 *");
    }

    [Test]
    public void Inline_terrain_above_sea_level_gets_a_warning() =>
        Read(""" "land": {"terrain": [[-500, -100, 600], [500, -100, 600], [0, 500, 600]]} """)
            .Warnings.Should().ContainSingle().Which.Should().Match("land.terrain*z = 600 m*sea level*");

    [Test]
    public void A_heliostat_inside_the_tower_gets_a_warning_without_any_land()
    {
        Write("field.csv", "x,y\n0,1\n0,150\n");

        Read(""" "layout": {"file": "field.csv"} """).Warnings.Should().ContainSingle().Which.Should().Match("*Heliostat 1 *touch the tower*");
    }

    [TestCase(20, 0)]
    [TestCase(-20, 180)]
    public void A_plate_faces_the_nearer_pole_unless_told(double latitude, double azimuth)
    {
        Project project = Read(Invariant($$""" "site": {"latitude": {{latitude}}}, "receiver": {"type": "Plate", "width": 5, "height": 5} """));

        project.Plant.Receiver.Should().BeOfType<PlateReceiver>().Which.AzimuthDegrees.Should().Be(azimuth);
    }

    [Test]
    public void A_template_runs_as_it_is([Values] ProjectTemplate template)
    {
        IReadOnlyList<string> files = ProjectTemplates.Write(template, Path.Combine(_folder, "new"));
        Project project = ProjectFile.Read(files[0]);

        project.Warnings.Should().BeEmpty();
        project.Target.Should().NotBeNull();
        project.Land.FindViolations(project.Plant, project.RequireField()).Should().BeEmpty();
        File.ReadAllText(files[1]).Should().Be(ProjectFile.GetSchema());
    }

    [Test]
    public void The_paper_template_is_the_papers_case()
    {
        Project template = ProjectFile.Read(ProjectTemplates.Write(ProjectTemplate.Paper, _folder)[0]);

        (template.Plant, template.Evaluation).Should().Be((Plant.Cruz2018, EvaluationOptions.Cruz2018));
        template.RequireField().Should().Equal(ReferenceCase.Load("paper/project.json").RequireField());
    }

    [Test]
    public void A_template_with_weather_takes_its_place([Values] ProjectTemplate template)
    {
        string path = ProjectTemplates.Write(template, Path.Combine(_folder, "new"), Path.GetRelativePath(".", WriteWeather("sün.csv")))[0];

        File.ReadAllText(path).Should().Contain("\"weather\": \"../sün.csv\"");
        ProjectFile.Read(path).Plant.Site.LongitudeDegrees.Should().Be(-120);
    }

    [Test]
    public void A_template_replaces_nothing()
    {
        string schema = Write("project.schema.json", "mine");
        string project = ProjectTemplates.Write(ProjectTemplate.Tower, _folder).Should().ContainSingle().Subject;
        File.WriteAllText(project, "edited");

        FluentActions.Invoking(() => ProjectTemplates.Write(ProjectTemplate.Paper, _folder)).Should().Throw<InvalidFileException>().WithMessage("*already*");
        (File.ReadAllText(project), File.ReadAllText(schema)).Should().Be(("edited", "mine"));
    }

    private Project Read(string sections, ProjectReadOptions? options = null) => ProjectFile.Read(Write("project.json", ProjectText.With(sections)), options);

    private string Write(string name, string text)
    {
        string path = Path.GetFullPath(name, _folder);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    private string WriteWeather(string name) => Write(
        name,
        "Source,Latitude,Longitude,Time Zone,Elevation\ntest,35,-120,-8,500\nYear,Month,Day,Hour,Minute,DNI\n"
        + string.Concat(Enumerable.Range(0, 24).Select(hour => Invariant($"2021,6,1,{hour},30,{(hour is >= 7 and < 17 ? 800 : 0)}\n"))));
}
