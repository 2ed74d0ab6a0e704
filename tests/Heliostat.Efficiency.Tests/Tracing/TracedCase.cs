using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Efficiency.Tests;

/// <summary>One plant at one sun position, as other people's ray tracers found it.</summary>
public sealed record TracedCase(string Plant, string ProjectFileName, SunPosition Sun, Dictionary<string, string> Row)
{
    public static IEnumerable<TracedCase> SolTrace => new[] { "north-flat", "north-focused", "south-plate", "surround-slope" }.SelectMany(Read);

    public static IEnumerable<TracedCase> Wang => Read("wang2020");

    public static IEnumerable<TracedCase> All => SolTrace.Concat(Wang);

    public double Efficiency => Row.Number("total");

    /// <summary>Wang's rows are a mean of five programs, and come with none.</summary>
    public double StandardError => Row.ContainsKey("total_se") ? Row.Number("total_se") : 0;

    public Project Load() => ProjectFile.Read(
        TestData.Reference($"traced/{Plant}/{ProjectFileName}"),
        new ProjectReadOptions { LayoutPath = Plant == "wang2020" ? TestData.Public("layouts/wang2020.csv") : null });

    public override string ToString() => $"{Plant}/{ProjectFileName}, {Sun}";

    private static IEnumerable<TracedCase> Read(string plant) => TestData.ReferenceRows($"traced/{plant}/expected.csv").Select(row => new TracedCase(
        plant,
        row.GetValueOrDefault("project", "project.json"),
        SunPosition.FromDegrees(row.Number("sun_azimuth_deg"), row.Number("sun_elevation_deg")),
        row));
}
