using System.Diagnostics;
using System.Globalization;

namespace Heliostat.Cli.Tests;

/// <summary>What only a real process shows: the locale of its environment, its signals and its exit code.</summary>
[Category("Slow")]
public class ProcessTests : ToolFixture
{
    [Test]
    public void A_German_locale_changes_nothing()
    {
        using Process tool = Start("evaluate ~ --sun 123.5 37.5 --json");

        Finish(tool).Succeeded().Json.Number("efficiency").Should().Be(Json("evaluate ~ --sun 123.5 37.5").Number("efficiency"));
    }

    [Test]
    public void Bad_input_gives_one_line_and_code_2()
    {
        EditProject("37.4", "NaN");
        using Process tool = Start("evaluate ~");

        Outcome outcome = Finish(tool);

        outcome.ShouldBeRefused("*site.latitude is NaN; it must be a number from -90 to 90.");
        outcome.Error.TrimEnd().Should().NotContain("\n");
    }

    [Test]
    [Platform("Linux")]
    public void An_interrupt_gives_the_best_so_far()
    {
        EditProject("{\"count\": 12}", "{\"count\": 150}");

        // A shell starts its background jobs, CI among them, with SIGINT ignored; env undoes that.
        using Process tool = Start("design ~ --effort thorough --threads 1 --json --out ~/out", "env", "--default-signal=INT");
        SpinWait.SpinUntil(() => File.Exists(PathOf("out/layout.csv")) || tool.WaitForExit(20));
        using (var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -INT {tool.Id}")]))
        {
            kill.WaitForExit();
        }

        Outcome outcome = Finish(tool);

        (outcome.Code, outcome.Json.Number("count"), outcome.Json["cancelled"]!.GetValue<bool>()).Should().Be((130, 150, true));
        File.ReadAllText(PathOf("out/result.json")).Should().Be(outcome.Output);
    }

    private static Outcome Finish(Process tool)
    {
        Task<string> error = tool.StandardError.ReadToEndAsync();
        string output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        return new Outcome(tool.ExitCode, output, error.Result);
    }

    private Process Start(string commandLine, params string[] launcher)
    {
        string[] words = [.. launcher, Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(Application).Assembly.Location, .. Split(commandLine)];
        return Process.Start(new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LANG"] = "de_DE.UTF-8", ["LC_ALL"] = "de_DE.UTF-8" },
        })!;
    }
}
