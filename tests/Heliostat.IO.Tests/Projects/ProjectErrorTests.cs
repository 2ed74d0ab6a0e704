using System.Text;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class ProjectErrorTests
{
    [TestCase("37.4", "95", 2, "site.latitude is 95; it must be a number from -90 to 90.")]
    [TestCase("37.4", "NaN", 2, "site.latitude is NaN; it must be a number from -90 to 90.")]
    [TestCase("37.4", "-Infinity", 2, "site.latitude is -Infinity; it must be a number from -90 to 90.")]
    [TestCase("37.4", "1e999", 2, "site.latitude is 1e999; it must be a number from -90 to 90.")]
    [TestCase("37.4", "null", 2, "site.latitude is null; it must be a number from -90 to 90.")]
    [TestCase("37.4", "\"NaN\"", 2, "site.latitude is \"NaN\"; it must be a number from -90 to 90.")]
    [TestCase("37.4", "\"37,4\"", 2, "site.latitude is \"37,4\"; it must be a number from -90 to 90. Write it with a decimal point*")]
    [TestCase("37.4", "37,4", 2, "site.latitude is 37,4; write numbers with a decimal point*")]
    [TestCase("100", "100 m", 3, "tower.height is 100 m; write the number without a unit.")]
    [TestCase("100", "-100", 3, "tower.height is -100; it must be a number from 0.001 to 1000000.")]
    [TestCase("\"cylinder\"", "\"cavity\"", 4, "receiver.type is \"cavity\"; it must be \"cylinder\", \"plate\" or \"circle\".")]
    [TestCase("\"cylinder\"", "'cylinder'", 4, "receiver.type is 'cylinder'; it must be * straight double quotes.")]
    [TestCase("\"latitude\"", "\"lattitude\"", 2, "site.lattitude is not a known key. Did you mean site.latitude? The keys here are latitude, longitude,*")]
    [TestCase("\"latitude\"", "\"Latitude\"", 2, "site.Latitude is not a known key. Did you mean site.latitude?*")]
    [TestCase("\"latitude\"", "\"lat\"", 2, "site.lat is not a known key. Did you mean site.latitude?*")]
    [TestCase("\"heliostat\"", "\"heliostats\"", 5, "heliostats.width needs a name around it*")]
    [TestCase("\"width\": 10", "\"width\": 10, \"slopeError\": 1", 5, "*Did you mean heliostat.slopeErrorMrad?*")]
    [TestCase("\"height\": 100", "\"height\": 100, \"absorptance\": 1", 3, "tower.absorptance is not a known key. Did you mean receiver.absorptance?*")]
    [TestCase("\"height\": 100", "\"height\": 100,\n\"height\": 90", 4, "tower.height is given twice, here and on line 3; keep one.")]
    [TestCase("\"diameter\": 8.5", "\"diameter\": 8.5, \"tiltDegrees\": 5", 4, "receiver.tiltDegrees applies only when receiver.type is \"plate\" or \"circle\".")]
    [TestCase("\"cylinder\"", "\"plate\"", 4, "receiver.diameter applies only when receiver.type is \"cylinder\" or \"circle\".")]
    [TestCase(", \"diameter\": 8.5", "", 4, "receiver.diameter is missing; it must be a number from*")]
    [TestCase("\"type\": \"cylinder\", ", "", 4, "receiver.type is missing; it must be \"cylinder\", \"plate\" or \"circle\".")]
    [TestCase("\"latitude\": 37.4", "", 2, "site.latitude is missing*weather*")]
    [TestCase("37.4", "37.4, \"timeShiftMinutes\": 30", 2, "site.timeShiftMinutes applies only to a weather file*")]
    [TestCase("37.4", "37.4, \"weather\": \"C:\\data\\sun.csv\"", 2, "site.weather is*write / or \\\\ in a path.")]
    [TestCase("37.4", "37.4, \"weather\": \"data\\new.csv\"", 2, "site.weather is*write / or \\\\ in a path.")]
    [TestCase("37.4", "37.4, \"weather\": \"absent.csv\"", 2, "site.weather is \"absent.csv\", but there is no file *absent.csv.*")]
    [TestCase("100},", "100}", 4, "A comma is missing after tower.")]
    [TestCase("9}\n}", "9}\n", 6, "The file ends before the bracket of line 1 is closed.")]
    [TestCase("9}\n}", "9}\n}\n{}", 7, "This is not valid JSON.*")]
    [TestCase("\"site\"", "\"version\": 2, \"storage\": 1, \"site\"", 2, "version is 2; this release reads version 1.*")]
    public void A_slip_is_named_with_its_line(string right, string wrong, int line, string message)
    {
        string text = ProjectText.Smallest.Replace(right, wrong, StringComparison.Ordinal);

        FluentActions.Invoking(() => ProjectText.Parse(text)).Should().Throw<InvalidFileException>()
            .WithMessage(FormattableString.Invariant($"plant.json, line {line}: {message}")).Which.Line.Should().Be(line);
    }

    [TestCase("""
        "sun": {"shape": "gaussian", "halfAngleMrad": 4}
        """, "sun.halfAngleMrad applies only when sun.shape is \"pillbox\".")]
    [TestCase("""
        "models": {"attenuation": [0.1, 0.2]}
        """, "models.attenuation is a list of 2; it must be \"noone\" or \"none\", or four numbers*")]
    [TestCase("""
        "models": {"attenuation": [-0.1, 0, 0, 0]}
        """, "models.attenuation[0] is -0.1; it must be a number from 0 to 1.")]
    [TestCase("""
        "sampling": {"stepMinutes": 7}
        """, "sampling: *is 7; it must be*")]
    [TestCase("""
        "land": {"minRadius": 200, "maxRadius": 100}
        """, "land.maxRadius is 100; it must be above land.minRadius, which is 200.")]
    [TestCase("""
        "land": {"exclude": [[[0, 0], [9, 0], [9, 9]], [[0, 0], [1, 1], [2]]]}
        """, "land.exclude[1][2] is a list of 1; it must be a corner [x, y].")]
    [TestCase("""
        "land": {"include": [[0, 0], [1, 1], [2, 2]]}
        """, "land.include: The area of the polygon*")]
    [TestCase("""
        "layout": {"file": "a.csv", "pattern": "spiral", "count": 5}
        """, "layout needs either file or pattern, not both.")]
    [TestCase("""
        "layout": {"file": "a.csv", "count": 5}
        """, "layout.count applies only together with layout.pattern.")]
    [TestCase("""
        "layout": {"pattern": "spiral", "count": 0}
        """, "layout.count is 0; it must be a whole number from 1 to 10000000.")]
    [TestCase("""
        "layout": {"pattern": "spiral", "count": 2.5}
        """, "layout.count is 2.5; it must be a whole number*")]
    [TestCase("""
        "layout": {"pattern": "radialStagger", "count": 5, "a": 3}
        """, "layout.a applies only when layout.pattern is \"spiral\".")]
    [TestCase("""
        "layout": {"pattern": "radialStagger", "count": 5, "bounds": {"a": [1, 2]}}
        """, "layout.bounds.a is no parameter of the pattern radialStagger, which has*")]
    [TestCase("""
        "layout": {"pattern": "spiral", "count": 5, "bounds": {"a": [3, 2]}}
        """, "layout.bounds.a[1] is 2; it must be at least layout.bounds.a[0], which is 3.")]
    [TestCase("""
        "target": {}
        """, "target needs either count, thermalMW or netMW.")]
    [TestCase("""
        "target": {"count": 5, "dni": 900}
        """, "target.dni applies only together with target.thermalMW or target.netMW.")]
    public void A_wrong_section_is_named(string section, string message) =>
        FluentActions.Invoking(() => ProjectText.ParseWith(section)).Should().Throw<InvalidFileException>().WithMessage($"plant.json, line 6: {message}");

    [TestCase("x,y\n1,2", "*This is not JSON*")]
    [TestCase("// nothing", "*a project starts with {*")]
    [TestCase("[1, 2]", "*The project is a list of 2; it must be an object*")]
    [TestCase("{}", "*tower is missing*")]
    public void Something_else_is_refused(string text, string message) =>
        FluentActions.Invoking(() => ProjectText.Parse(text)).Should().Throw<InvalidFileException>().WithMessage(message);

    [Test]
    public void Deep_nesting_is_refused_without_overflowing_the_stack() =>
        FluentActions.Invoking(() => ProjectText.Parse(new string('[', 100_000))).Should().Throw<InvalidFileException>();

    [Test]
    public void A_colliding_pattern_fails_only_when_its_field_is_wanted()
    {
        Project project = ProjectText.ParseWith(""" "layout": {"pattern": "spiral", "count": 50, "a": 2, "b": 0.45} """);

        project.Pattern!.Count.Should().Be(50);
        project.Invoking(p => p.RequireField()).Should().Throw<InvalidFileException>().WithMessage("plant.json, line 6: layout: Heliostats * apart*");
    }

    [Test]
    public void A_missing_layout_or_target_says_what_to_add()
    {
        Project project = ProjectText.Parse(ProjectText.Smallest);

        project.Invoking(p => p.RequireField()).Should().Throw<InvalidFileException>().WithMessage("*layout is missing*\"pattern\"*");
        project.Invoking(p => p.RequireTarget()).Should().Throw<InvalidFileException>().WithMessage("*target is missing*\"count\"*");
    }

    [Test]
    public void A_mutated_project_loads_or_gets_our_own_error()
    {
        string path = Path.Combine(TestData.RepositoryRoot, "tests", "data", "version-1", "every-key.json");
        string original = File.ReadAllText(path);
        string[] scraps = ["", "{", "}", "[", "]", "[]", "\"", ",", ":", "-", "0", "9e99", "null", "\\", "\\ud800", "/*", "\n", "\0", "é", "true"];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            var text = new StringBuilder(original);
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(text.Length - 8);
                text.Remove(at, random.Next(3) == 0 ? random.Next(8) : 0).Insert(at, scraps[random.Next(scraps.Length)]);
            }

            try
            {
                ProjectFile.Parse(text.ToString(), path).RequireField();
            }
            catch (InvalidInputException refusal)
            {
                refusal.Should().BeOfType<InvalidFileException>();
                refused++;
            }
        }

        refused.Should().BeInRange(400, 599, "most edits break the file, and those in comments do not");
    }
}
