using System.Globalization;
using System.Text.Json.Nodes;

namespace Heliostat.Cli.Tests;

/// <summary>Runs the tool in this process, on a small plant in a folder of its own.</summary>
public abstract class ToolFixture
{
    protected const string SmallPlant = """
        {
          "site": {"latitude": 37.4},
          "tower": {"height": 40},
          "receiver": {"type": "cylinder", "height": 5, "diameter": 4, "absorptance": 0.9},
          "heliostat": {"width": 5, "height": 4, "pivotHeight": 2.5, "reflectivity": 0.92, "slopeErrorMrad": 2},
          "land": {"sectorDegrees": 180, "minRadius": 12},
          "layout": {"pattern": "spiral", "count": 20},
          "target": {"count": 12}
        }
        """;

    protected string Folder { get; private set; } = "";

    protected string ProjectPath => PathOf("project.json");

    [SetUp]
    public void MakeFolder()
    {
        Folder = Directory.CreateTempSubdirectory("heliostat-cli").FullName;
        Write("project.json", SmallPlant);
    }

    [TearDown]
    public void RemoveFolder() => Directory.Delete(Folder, recursive: true);

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    protected void EditProject(string from, string to) => Write("project.json", File.ReadAllText(ProjectPath).Replace(from, to, StringComparison.Ordinal));

    /// <summary>Splits at spaces. <c>~</c> stands for the folder, which also names its project.</summary>
    protected string[] Split(string commandLine) =>
        [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace("~", Folder, StringComparison.Ordinal))];

    private protected static Outcome Run(string[] args, CancellationToken cancellationToken = default)
    {
        using StringWriter output = new(CultureInfo.CurrentCulture), error = new(CultureInfo.CurrentCulture);
        ExitCode code = Application.Run(args, new Terminal { Output = output, Error = TextWriter.Synchronized(error) }, cancellationToken);
        return new Outcome((int)code, output.ToString(), error.ToString());
    }

    private protected Outcome Run(string commandLine, CancellationToken cancellationToken = default) => Run(Split(commandLine), cancellationToken);

    /// <summary>Runs a command that must succeed, with <c>--json</c>.</summary>
    protected JsonNode Json(string commandLine) => Run(commandLine + " --json").Succeeded().Json;
}

internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>Fails unless the whole output is one JSON value.</summary>
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Succeeded()
    {
        Code.Should().Be(0, Error);
        return this;
    }

    public void ShouldBeRefused(string message)
    {
        Error.TrimEnd().Split('\n')[^1].Should().Match($"error: {message}");
        (Code, Output).Should().Be((2, ""));
    }
}

internal static class JsonNumbers
{
    public static double Number(this JsonNode node, string key) => node[key]!.GetValue<double>();
}
