using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Heliostat.Cli.Tests;

/// <summary>On the real Slurm that <c>.ci/with-slurm</c> starts, and never on a cluster that the machine happens to belong to.</summary>
[Category("Slurm")]
public class SlurmTests : ToolFixture
{
    private const string Small = "sweep ~ --vary tower.height=30,40 --run evaluate --sun 180 40 --out ~/out";

    [OneTimeSetUp]
    public void RequireCluster()
    {
        if (Environment.GetEnvironmentVariable("HELIOSTAT_TEST_SLURM") != "1")
        {
            Assert.Ignore("These tests need the cluster of .ci/with-slurm.");
        }
    }

    [Test]
    public void Two_nodes_give_the_table_of_one_process_whatever_the_path()
    {
        string[] sweep = Split("sweep ~ --vary layout.a=0.1,9,12 --vary tower.height=30,40,50 --run evaluate --json");
        string odd = PathOf("it's \"a\" $(touch hit) `x` 100%j \\ #1");

        JsonNode summary = Run([.. sweep, "--out", odd, .. Split("--slurm --partition all --time 5 --max-running 2 --sbatch"), "comment=a b # $(c)"]).Succeeded().Json;

        Run([.. sweep, "--out", PathOf("here")]).Succeeded();
        File.ReadAllText(Path.Combine(odd, "sweep.csv")).Should().Be(File.ReadAllText(PathOf("here/sweep.csv")));
        (summary.Number("done"), summary.Number("failed")).Should().Be((6, 3));
        Directory.GetFiles(Folder, "hit", SearchOption.AllDirectories).Should().BeEmpty();

        // Nine cases, where an array holds four tasks.
        string job = Path.GetFileName(Directory.GetDirectories(Path.Combine(odd, "slurm")).Single());
        Directory.GetFiles(Path.Combine(odd, "slurm", job), "*.log").SelectMany(File.ReadLines).Should().HaveCount(9);
        Slurm("squeue", "-h", "-r", "-t", "all", "-n", job, "-o", "%N|%l|%k").Should().HaveCount(4).And.BeSubsetOf(["one|5:00|a b # $(c)", "two|5:00|a b # $(c)"]);
    }

    [Test]
    public async Task A_task_that_is_cancelled_in_mid_case_is_done_by_the_next_run()
    {
        const string Sweep = "sweep ~ --vary target.count=2,40 --run design --effort quick --json";
        Task<Outcome> first = Task.Run(() => Run($"{Sweep} --out ~/out --slurm --max-tasks 1"));

        // The larger case comes first, and a design saves its best so far long before it ends.
        SpinWait.SpinUntil(() => first.IsCompleted || (Directory.Exists(PathOf("out/cases")) && Directory.GetDirectories(PathOf("out/cases")).Any(one => Directory.GetDirectories(one).Length > 0)));
        Slurm("scancel", "--name", JobNames().Single());
        Outcome cut = await first;
        Outcome second = Run($"{Sweep} --out ~/out --slurm").Succeeded();

        cut.Code.Should().Be(1);
        cut.Error.Should().Contain("1 cancelled");
        second.Json.Number("computed").Should().Be(cut.Json.Number("missing")).And.BePositive();
        Run($"{Sweep} --out ~/here").Succeeded();
        File.ReadAllText(PathOf("out/sweep.csv")).Should().Be(File.ReadAllText(PathOf("here/sweep.csv")));
    }

    [Test]
    public async Task Stopping_the_sweep_cancels_its_job()
    {
        using var stop = new CancellationTokenSource();
        Task<Outcome> sweep = Task.Run(() => Run($"{Small} --slurm --sbatch hold", stop.Token));
        SpinWait.SpinUntil(() => sweep.IsCompleted || JobNames().Any(job => Slurm("squeue", "-h", "-n", job).Length > 0));

        await stop.CancelAsync();

        (await sweep).Code.Should().Be(130);
        Slurm("squeue", "-h", "-t", "all", "-n", JobNames().Single(), "-o", "%T").Should().OnlyContain(state => state == "CANCELLED");
    }

    [Test]
    public void A_script_that_the_user_submitted_is_followed_and_not_submitted_again()
    {
        string script = Run([.. Split($"{Small} --json --slurm-script --sbatch"), "comment=a b # c"]).Succeeded().Json["script"]!.ToString();
        Slurm("sbatch", "--begin=now+2", script);

        Json($"{Small} --slurm").Number("done").Should().Be(2);

        Slurm("squeue", "-h", "-r", "-t", "all", "-n", JobNames().Single(), "-o", "%T|%k").Should().Equal("COMPLETED|a b # c", "COMPLETED|a b # c");
    }

    [Test]
    public void A_refusal_comes_in_Slurms_own_words()
    {
        Outcome outcome = Run($"{Small} --slurm --partition none");

        outcome.Code.Should().Be(1);
        outcome.Error.Should().Contain("sbatch failed").And.Contain("invalid partition");
    }

    private string[] JobNames() => Directory.Exists(PathOf("out/slurm")) ? [.. Directory.GetDirectories(PathOf("out/slurm")).Select(folder => Path.GetFileName(folder))] : [];

    private string[] Slurm(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, WorkingDirectory = Folder })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        process.ExitCode.Should().Be(0);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
