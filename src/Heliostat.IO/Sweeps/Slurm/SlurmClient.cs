using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>One task of a job array, as the queue lists it.</summary>
internal sealed record SlurmTask(string JobName, string JobId, string State, string Reason)
{
    /// <summary>In any other state, suspended and requeued among them, a task may still run.</summary>
    public bool HasEnded => State is "BOOT_FAIL" or "CANCELLED" or "COMPLETED" or "DEADLINE" or "FAILED" or "NODE_FAIL" or "OUT_OF_MEMORY" or "PREEMPTED" or "TIMEOUT";
}

/// <summary>Calls Slurm's own commands, never through a shell. One that fails throws an <see cref="IOException"/> with Slurm's words.</summary>
internal static partial class SlurmClient
{
    private static string OwnJobs => $"--user={Environment.UserName}";

    public static void CheckInstalled()
    {
        if (!(Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "sbatch"))))
        {
            throw new InvalidInputException("Slurm's sbatch was not found on the PATH. Start the sweep on a login node of the cluster, or run it on this machine without Slurm.");
        }
    }

    /// <summary>The most tasks that the cluster takes in one array.</summary>
    public static int MaxArrayTasks() => MaxArrayTasks(Call("scontrol", ["show", "config"]));

    /// <summary>An array may fill half of the cluster's job table, in which each task counts.</summary>
    public static int MaxArrayTasks(string configuration) => Limit().Matches(configuration)
        .Select(limit => int.Parse(limit.Groups["count"].Value, CultureInfo.InvariantCulture) is var count && limit.Groups["jobs"].Success ? (count + 1) / 2 : count)
        .DefaultIfEmpty(int.MaxValue)
        .Min();

    /// <summary>The options are repeated here because a user's SBATCH_ variables override a script's, but not these.</summary>
    public static void Submit(SlurmBatch batch) => Call("sbatch", [.. batch.Options.Select(option => "--" + option), batch.ScriptPath], batch.Folder);

    /// <summary>The user's tasks, with those that ended in the last few minutes.</summary>
    public static List<SlurmTask> Queue() =>
    [
        .. Call("squeue", [OwnJobs, "--all", "--array", "--states=all", "--noheader", "--format=%F|%T|%r|%j"]).Split('\n')
            .Select(line => line.Split('|', 4, StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length == 4)
            .Select(cells => new SlurmTask(cells[3], cells[0], cells[1], cells[2])),
    ];

    /// <summary>By name, which also reaches a job whose sbatch was interrupted before it told the number.</summary>
    public static void Cancel(SlurmBatch batch) => Call("scancel", [OwnJobs, $"--name={batch.Name}"]);

    private static string Call(string program, string[] arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // These would hide jobs from the list, spare them from cancelling, or make sbatch wait.
        foreach (string variable in start.Environment.Keys.Where(name => Meddling().IsMatch(name)).ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new IOException($"Slurm's {program} failed: {error.Result.Trim().ReplaceLineEndings("; ")}");
        }
        catch (Win32Exception failure)
        {
            throw new IOException($"Slurm's {program} could not be started: {failure.Message}", failure);
        }
    }

    [GeneratedRegex(@"\b(MaxArraySize|max_array_tasks|(?<jobs>MaxJobCount))\s*=\s*(?<count>[0-9]{1,9})\b")]
    private static partial Regex Limit();

    [GeneratedRegex("^(SQUEUE_.*|SCANCEL_.*|SBATCH_WAIT)$")]
    private static partial Regex Meddling();
}
