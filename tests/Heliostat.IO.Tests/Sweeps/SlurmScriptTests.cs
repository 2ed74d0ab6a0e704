using System.Diagnostics;
using Heliostat.Core;

namespace Heliostat.IO.Tests;

public class SlurmScriptTests : SweepFixture
{
    [Test]
    [Platform("Linux")]
    public void The_shell_passes_every_word_on_as_it_is()
    {
        string[] words = ["a b", "it's", "\"$(touch hit)\"", "`x`\\", "two\n#SBATCH --lines", "*"];
        string script = Prepare(Heights("30")).WriteSlurmScript(new SlurmOptions(["printf", "%s|", .. words]) { SbatchOptions = ["comment=$(touch hit)"] })!;

        using Process shell = Process.Start(new ProcessStartInfo("sh", [script]) { WorkingDirectory = Scratch.Folder, Environment = { ["SLURM_ARRAY_TASK_ID"] = "0" } })!;
        shell.WaitForExit();

        File.ReadAllText(Path.Combine(Path.GetDirectoryName(script)!, "task-0.log")).Split('|')[..^2].Should().Equal(words);
        Scratch.Names.Should().NotContain("hit");
    }

    [Test]
    public void The_tasks_share_the_missing_cases_and_each_has_its_project()
    {
        Prepare(Heights("30,31")).Run(Height);
        Sweep sweep = Prepare(Heights("30:38:1"));

        string script = sweep.WriteSlurmScript(new SlurmOptions("true") { MaxTasks = 3, MaxRunning = 2, CpusPerTask = 4, SbatchOptions = ["time=1:30:00"] })!;

        File.ReadAllLines(script).Should().Contain(["#SBATCH --array=0-2%2", "#SBATCH --cpus-per-task=4", "#SBATCH --time=1:30:00", "#SBATCH --requeue"]);
        OpenCase[][] tasks = [.. Enumerable.Range(0, 3).Select(task => SlurmBatch.ReadTask(Path.Combine(Path.GetDirectoryName(script)!, "tasks.txt"), task).Cases)];
        tasks.Select(task => task.Length).Should().Equal(3, 2, 2);
        tasks.SelectMany(task => task).Select(one => ProjectFile.Read(Scratch[$"out/cases/{one.Id}/project.json"]).Plant.Tower.HeightMeters)
            .Should().BeEquivalentTo([32, 33, 34, 35, 36, 37, 38]);
    }

    [TestCase("partition=a\nb")]
    [TestCase("comment=\" --wrap=\"x")]
    [TestCase("--mem=4G")]
    [TestCase("time=")]
    [TestCase("job-name=mine")]
    public void An_option_that_could_break_the_script_is_refused(string option) =>
        FluentActions.Invoking(() => new SlurmOptions("true") { SbatchOptions = [option] }).Should().Throw<InvalidInputException>();

    [TestCase("MaxArraySize            = 1001\nMaxJobCount             = 10000\n", 1001)]
    [TestCase("MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=250\n", 250)]
    [TestCase("MaxArraySize            = 1001\nMaxJobCount             = 500\n", 250)]
    [TestCase("MaxArraySize            = 0\n", 0)]
    public void The_lowest_of_a_clusters_limits_holds(string configuration, int tasks) => SlurmClient.MaxArrayTasks(configuration).Should().Be(tasks);
}
