using System.Diagnostics;

namespace Heliostat.Benchmarks;

/// <summary>Watches the real tool sweep 5,000 small cases: how busy it keeps the processors, and whether it slows or swells.</summary>
internal static class SweepThroughput
{
    private const int Cases = 5000;
    private const int Part = 1000;

    private const string Project = """
        {
          "site": {"latitude": 37.4},
          "tower": {"height": 60},
          "receiver": {"type": "cylinder", "height": 6, "diameter": 5},
          "heliostat": {"width": 6, "height": 6, "pivotHeight": 3.5, "slopeErrorMrad": 2},
          "land": {"sectorDegrees": 180, "minRadius": 25},
          "layout": {"pattern": "spiral", "count": 100}
        }
        """;

    public static void Print()
    {
        string folder = Directory.CreateTempSubdirectory("heliostat-sweep").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "project.json"), Project);
            Print(folder);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Print(string folder)
    {
        string[] grid = ["--vary", "heliostat.slopeErrorMrad=1:2.96:0.04", "--vary", "tower.height=50:74.75:0.25", "--out", "all"];
        List<Sample> samples = Watch(folder, grid);
        DateTime[] saved = [.. Directory.EnumerateFiles(Path.Combine(folder, "all"), "result.json", SearchOption.AllDirectories).Select(File.GetLastWriteTimeUtc).Order()];
        if (saved.Length != Cases)
        {
            throw new InvalidOperationException($"{saved.Length} of {Cases} cases have a result.");
        }

        Console.WriteLine("| Cases | Each, ms | Processors busy | Memory, MB |\n|---|--:|--:|--:|");
        foreach (var (index, part) in saved.Chunk(Part).Index())
        {
            Row($"{index * Part + 1} to {(index + 1) * Part}", [.. samples.Where(sample => sample.Time >= part[0] && sample.Time <= part[^1])], Part);
        }

        Row("all, with start-up, checks and the report", samples, Cases);
        double each = samples[^1].Cpu.TotalSeconds / Cases;
        double startUp = Seconds(Watch(folder, ["--vary", "tower.height=60", "--out", "one"]));
        double gathering = Seconds(Watch(folder, grid));
        Console.WriteLine($"\nA case takes {1000 * each:F1} ms of processor time. A process for one case takes {startUp:F2} s, and to check and gather all {gathering:F1} s.");
    }

    private static double Seconds(List<Sample> samples) => (samples[^1].Time - samples[0].Time).TotalSeconds;

    private static void Row(string name, List<Sample> samples, int cases) => Console.WriteLine(
        $"| {name} | {1000 * Seconds(samples) / cases:F1} | {(samples[^1].Cpu - samples[0].Cpu).TotalSeconds / Seconds(samples) / Environment.ProcessorCount:P0} | {samples.Max(sample => sample.Bytes) / 1e6:F0} |");

    private static List<Sample> Watch(string folder, string[] options)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Heliostat.Cli.dll");
        List<Sample> samples = [new(DateTime.UtcNow, TimeSpan.Zero, 0)];
        using Process sweep = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [tool, "sweep", ".", "--run", "evaluate", .. options])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        })!;
        while (!sweep.WaitForExit(50))
        {
            try
            {
                sweep.Refresh();
                samples.Add(new(DateTime.UtcNow, sweep.TotalProcessorTime, sweep.WorkingSet64));
            }
            catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        return samples;
    }

    private readonly record struct Sample(DateTime Time, TimeSpan Cpu, long Bytes);
}
