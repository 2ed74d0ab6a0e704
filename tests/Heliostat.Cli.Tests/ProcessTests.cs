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

    [Test]
    public void A_sweep_that_is_killed_and_restarted_gives_the_same_table()
    {
        const string Sweep = "sweep ~ --vary tower.height=30:49:1 --vary heliostat.focus=flat,slant --run evaluate --sampling hourly --threads 2";
        using Process tool = Start($"{Sweep} --out ~/killed");
        SpinWait.SpinUntil(() => Saved() > 2 || tool.HasExited);
        tool.Kill();
        tool.WaitForExit();
        int saved = Saved();

        Json($"{Sweep} --out ~/killed").Number("computed").Should().Be(40 - saved).And.BeLessThan(40);

        Run($"{Sweep} --out ~/whole").Succeeded();
        File.ReadAllText(PathOf("killed/sweep.csv")).Should().Be(File.ReadAllText(PathOf("whole/sweep.csv")));

        int Saved() => Directory.Exists(PathOf("killed/cases")) ? Directory.GetDirectories(PathOf("killed/cases")).Count(one => Directory.Exists(Path.Combine(one, "result"))) : 0;
    }

    [Test]
    [Platform("Linux")]
    public void Without_sbatch_the_error_says_so()
    {
        // The shell finds dotnet before the PATH is lost.
        using Process tool = Start("sweep ~ --vary tower.height=30,40 --run evaluate --out ~/out --slurm", "sh", "-c", "p=$(command -v \"$0\"); PATH=/nowhere exec \"$p\" \"$@\"");

        Finish(tool).ShouldBeRefused("Slurm's sbatch was not found*");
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
