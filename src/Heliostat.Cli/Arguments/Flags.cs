using System.CommandLine;
using System.Globalization;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;

namespace Heliostat.Cli;

/// <summary>The options that several commands share. A command offers those that apply to it; the others read as absent.</summary>
internal sealed class Flags
{
    public const int MaxCount = 10_000_000;

    public Argument<string> Project { get; } = new("PROJECT") { Description = "The project file, or a folder that holds project.json" };

    public Flag Layout { get; } = new("--layout", "FILE", "A layout file, in place of the project's layout");

    public Flag Weather { get; } = new("--weather", "FILE", "A weather file, in place of the project's");

    public Flag Sampling { get; } = new("--sampling", "fast|hourly", "The year's sun positions; also fast:N for about N of them, or Nmin for a step of N minutes");

    public Flag Engine { get; } = new("--engine", "fast|reference", "How shading and blocking are computed; reference is slow, for checking [default: fast]");

    public Flag Sun { get; } = new("--sun", "AZIMUTH ELEVATION", "One sun position, in degrees clockwise from north and above the horizon");

    public Flag Dni { get; } = new("--dni", "W/m2", "The direct normal irradiance at that position [default: 1000]");

    public Flag Grid { get; } = new("--grid", "COLUMNS ROWS", "The cells around or across the receiver, and up it [default: the grid of the flux limit, or 24 12]");

    public Flag Count { get; } = new("--count", "N", "The number of heliostats, in place of the project's");

    public Flag Effort { get; } = new("--effort", "quick|normal|thorough", "How hard to search [default: normal]");

    public Option<bool> NoRefine { get; } = new("--no-refine") { Description = "Keep the heliostats on the pattern's regular rows", Arity = ArgumentArity.Zero };

    public Flag Seed { get; } = new("--seed", "N", "The same seed gives the same result, at any thread count [default: 1]");

    public Flag Threads { get; } = new("--threads", "N", "The most threads to use [default: one for each processor]");

    public Flag Out { get; } = new("--out", "DIR", "A folder for result.json, layout.csv, heliostats.csv and report.html");

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object in place of the table", Arity = ArgumentArity.Zero };

    public SunPosition? ReadSun(ParseResult parsed) =>
        Sun.IsIn(parsed) ? SunPosition.FromDegrees(Sun.Number(parsed, -360, 360)!.Value, Sun.Number(parsed, -90, 90, index: 1)!.Value) : null;

    public double ReadDni(ParseResult parsed) => Dni.Number(parsed, 0, 2000) ?? new FluxOptions().DniWPerM2;

    /// <summary>The grid and the beam of a flux map.</summary>
    public FluxOptions ReadFlux(ParseResult parsed, Plant plant, int receiver = 0)
    {
        var options = new FluxOptions { DniWPerM2 = ReadDni(parsed), ReceiverIndex = receiver };
        return Grid.IsIn(parsed) ? options with { Columns = (int)Grid.Whole(parsed, 1, 500)!, Rows = (int)Grid.Whole(parsed, 1, 500, index: 1)! }
            : plant.Receivers[receiver].FluxLimit is { } limit ? options with { Columns = limit.Columns, Rows = limit.Rows }
            : options;
    }

    public int? ReadCount(ParseResult parsed) => (int?)Count.Whole(parsed, 1, MaxCount);

    public int? ReadThreads(ParseResult parsed) => (int?)Threads.Whole(parsed, 1, 1024);

    public int ReadSeed(ParseResult parsed) => (int?)Seed.Whole(parsed, int.MinValue, int.MaxValue) ?? 1;

    public Effort ReadEffort(ParseResult parsed) => Effort.Choice<Effort>(parsed) ?? Optimization.Effort.Normal;

    public DesignOptions ReadDesign(ParseResult parsed, Job job) =>
        job.Project.Design with { Evaluation = job.Evaluation, Effort = ReadEffort(parsed), Seed = ReadSeed(parsed), Refine = !parsed.GetValue(NoRefine) };

    public Sampling? ReadSampling(ParseResult parsed) => Sampling.Text(parsed)?.ToUpperInvariant() switch
    {
        null => null,
        "FAST" => Core.Sampling.Fast,
        "HOURLY" => Core.Sampling.Hourly,
        ['F', 'A', 'S', 'T', ':', .. var digits] when IsWhole(digits, out int positions) => Core.Sampling.FastWithPositions(positions),
        [.. var digits, 'M', 'I', 'N'] when IsWhole(digits, out int minutes) => Core.Sampling.EveryMinutes(minutes),
        _ => throw Sampling.Refuse(parsed, "fast, hourly, a number of sun positions such as fast:96, or a step such as 5min"),
    };

    private static bool IsWhole(string digits, out int value) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out value);
}
