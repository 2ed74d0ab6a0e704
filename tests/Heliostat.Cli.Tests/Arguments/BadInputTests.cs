namespace Heliostat.Cli.Tests;

[SetCulture("de-DE")]
public class BadInputTests : ToolFixture
{
    [TestCase("evalute ~", "The command is \"evalute\"; it must be one of init, evaluate,*")]
    [TestCase("evaluate", "*argument*See `heliostat evaluate --help`.")]
    [TestCase("evaluate ~/absent.json", "*absent.json: There is no such file.")]
    [TestCase("evaluate --thread 2 ~", "evaluate has no option --thread; it has --sun, *")]
    [TestCase("evaluate ~ --sun 180", "*--sun*")]
    [TestCase("evaluate ~ --sun 180 37,5", "The ELEVATION of --sun is \"37,5\"; it must be a number from -90 to 90, with a point*")]
    [TestCase("evaluate ~ --sun NaN 10", "The AZIMUTH of --sun is \"NaN\"; it must be a number from -360 to 360*")]
    [TestCase("evaluate ~ --sun 50 180", "The ELEVATION of --sun is \"180\"*")]
    [TestCase("evaluate ~ --sun 180 50 --sun 90 20", "--sun is given more than once.*")]
    [TestCase("evaluate ~ --dni 900", "--dni applies only together with --sun*")]
    [TestCase("evaluate ~ --threads 0", "--threads is \"0\"; it must be a whole number from 1 to 1024.")]
    [TestCase("evaluate ~ --engine 1", "--engine is \"1\"; it must be one of fast, reference.")]
    [TestCase("evaluate ~ --sampling daily", "--sampling is \"daily\"; it must be fast, hourly,*")]
    [TestCase("evaluate ~ --sampling 7min", "*step in minutes is 7*")]
    [TestCase("evaluate ~ --layout ~/absent.csv", "*absent.csv: There is no such file.")]
    [TestCase("evaluate ~ --weather ~/project.json", "*project.json*")]
    [TestCase("optimize ~ --optimizer annealing", "*annealing*uego*")]
    [TestCase("optimize ~ --pattern rings", "*rings*spiral*")]
    [TestCase("optimize ~ --count -5", "--count is \"-5\"; it must be a whole number from 1 to*")]
    [TestCase("optimize ~ --count 2.5", "--count is \"2.5\"*")]
    [TestCase("optimize ~ --max-evaluations 0", "--max-evaluations is \"0\"*")]
    [TestCase("optimize ~ --seed 1e10", "--seed is \"1e10\"*")]
    [TestCase("design ~ --layout a.csv", "design has no option --layout*")]
    [TestCase("design ~ --effort high", "--effort is \"high\"; it must be one of quick, normal, thorough.")]
    [TestCase("design ~ --count 5 --thermal-mw 1", "*one target.")]
    [TestCase("flux ~", "*--sun*required*")]
    [TestCase("flux ~ --sun 180 50 --grid 24 0", "The ROWS of --grid is \"0\"*")]
    [TestCase("flux ~ --sun 180 50 --dni -1", "--dni is \"-1\"*")]
    [TestCase("trace ~ --rays 0", "--rays is \"0\"*")]
    [TestCase("export ~ --format sam", "*--out*required*")]
    [TestCase("export ~ --format tonatiuh --out ~/out", "--format is \"tonatiuh\"; it must be one of sam, solarpilot, *")]
    [TestCase("export ~ --format soltrace --out ~/out", "--format soltrace needs --sun*")]
    [TestCase("export ~ --format soltrace --sun 180 -5 --out ~/out", "The elevation of SolTrace's sun is -5*")]
    [TestCase("export ~ --format sam --sun 180 50 --out ~/out", "--sun applies only to --format soltrace.")]
    [TestCase("export ~ --format kml --out ~/out", "*Give site.longitude.")]
    [TestCase("export ~ --format solarpilot --sectors 12 --out ~/out", "--sectors applies only to --format sam.")]
    [TestCase("init trough ~/new", "The template is \"trough\"; it must be one of paper, tower.")]
    [TestCase("init tower ~", "*There is a project here already*")]
    [TestCase("init tower ~/new --weather ~/absent.csv", "*absent.csv: There is no such file.")]
    public void A_wrong_argument_is_named_and_nothing_is_written(string commandLine, string message)
    {
        Run(commandLine).ShouldBeRefused(message);

        Directory.GetFileSystemEntries(Folder).Should().Equal(ProjectPath);
    }

    [TestCase("evaluate", "37.4", "95", "*project.json, line 2: site.latitude is 95; it must be a number from -90 to 90.")]
    [TestCase("evaluate", "\"width\": 5", "\"width\": -5.5", "*heliostat.width is -5.5; it must be a number from 0.001 to*")]
    [TestCase("evaluate", "\"count\": 20", "\"count\": 20, \"a\": 0.5", "*layout: Heliostats * apart*")]
    [TestCase("optimize", "\"count\": 20", "\"count\": 20, \"bounds\": {\"a\": [0.5, 0.6], \"b\": [0.45, 0.5]}", "No feasible point was found with a from 0.5 to 0.6*")]
    [TestCase("design", "\"minRadius\": 12", "\"minRadius\": 12, \"maxRadius\": 13", "*12*")]
    [TestCase("design", "\"target\": {\"count\": 12}", "", "*target is missing*")]
    public void A_wrong_project_is_named(string command, string right, string wrong, string message)
    {
        EditProject(right, wrong);

        Run($"{command} ~ --json").ShouldBeRefused(message);
    }

    [Test]
    public void An_empty_field_is_refused() => Run(["evaluate", ProjectPath, "--layout", Write("empty.csv", "x,y\n")]).ShouldBeRefused("*empty.csv*");

    [Test]
    public void An_empty_path_is_refused([Values("--layout", "--weather", "--out")] string option) => Run(["evaluate", ProjectPath, option, ""]).ShouldBeRefused("*path*");

    [Test]
    public void Help_names_the_tool_and_the_manual_names_every_option([Values("init", "evaluate", "optimize", "design", "size", "refine", "flux", "trace", "export", "import")] string command)
    {
        string help = Run($"{command} --help").Succeeded().Output;
        string manual = File.ReadAllText(Path.Combine(TestData.RepositoryRoot, "docs", "command-line.md"));

        help.Should().Contain($"heliostat {command} ");
        Run($"help {command}").Succeeded().Output.Should().Be(help);
        Run("").Succeeded().Output.Should().Contain(command);
        help.Split(' ', '\n').Where(word => word.StartsWith("--", StringComparison.Ordinal)).Should().OnlyContain(option => manual.Contains('`' + option, StringComparison.Ordinal));
    }

    [Test]
    public void The_version_is_printed() => Run("--version").Succeeded().Output.Should().MatchRegex(@"^\d+\.\d+\.\d+");
}
