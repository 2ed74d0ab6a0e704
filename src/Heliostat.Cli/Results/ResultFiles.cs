using System.Text;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli;

/// <summary>What <c>--out</c> writes.</summary>
internal static class ResultFiles
{
    public const string FluxName = "flux.csv";
    public const string HourlyName = "hourly.csv";
    public const string ProjectName = "project.json";

    private const string ResultName = "result.json";
    private const string LayoutName = "layout.csv";
    private const string HeliostatsName = "heliostats.csv";
    private const string ReportName = "report.html";

    public static IReadOnlyList<string> Names { get; } = [ResultName, LayoutName, HeliostatsName, ReportName];

    /// <summary>A file for each receiver. They are numbered from 1 if any name would not do in a file's name on every system.</summary>
    public static string[] FluxNames(Plant plant) => plant.ReceiverNames switch
    {
        [_] => [FluxName],
        var names when names.All(name => name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ')) => [.. names.Select(name => $"flux-{name}.csv")],
        var names => [.. names.Select((_, index) => FormattableString.Invariant($"flux-{index + 1}.csv"))],
    };

    public static IReadOnlyList<string> Write(Job job, OutputFolder folder, Summary summary, FieldResult result, ReportOptions options)
    {
        Dictionary<string, Action<Stream>> files = Essentials(summary, result.Plant, result.Field);
        files[HeliostatsName] = stream => HeliostatsFile.Write(stream, result);
        foreach (FluxMap map in options.Sizing is null ? options.FluxMaps : [options.Sizing.DesignFlux])
        {
            files[FluxNames(result.Plant)[map.ReceiverIndex]] = stream => FluxFile.Write(stream, map);
        }

        if (options.Simulation is { } simulation)
        {
            files[HourlyName] = stream => HourlyFile.Write(stream, simulation);
        }

        // The figures are safe before the report, which evaluates more, is begun.
        IReadOnlyList<string> written = [.. (options.Sizing is { } sized ? SizedProject.Write(folder, job.Project, sized) : []).Union(folder.WriteAll(files))];
        if (job.IsInSweep)
        {
            return written;
        }

        HtmlReport report = job.Show("Drawing the report", display => Draw(job, result, options, display));
        return [.. written, folder.Write(ReportName, report.Write)];
    }

    /// <summary>The layout of a run that has not ended, with a result that says so in place of an earlier run's.</summary>
    public static void WriteUnfinished(OutputFolder folder, Plant plant, Field field, double efficiency) =>
        folder.WriteAll(Essentials(new Summary().Add("count", field.Count).Add("efficiency", efficiency).AddNode("unfinished", true), plant, field));

    /// <summary>The same for a sizing, whose layout means nothing without its project.</summary>
    public static void WriteUnfinished(OutputFolder folder, Project project, SizingResult sized)
    {
        SizedProject.Write(folder, project, sized);
        WriteUnfinished(folder, sized.Plant, sized.Field, sized.Simulation.Year.Efficiency);
    }

    private static Dictionary<string, Action<Stream>> Essentials(Summary summary, Plant plant, Field field) => new()
    {
        [ResultName] = stream => stream.Write(Encoding.UTF8.GetBytes(summary.ToJson())),
        [LayoutName] = stream => LayoutFile.WriteFor(stream, plant, field),
    };

    private static HtmlReport Draw(Job job, FieldResult result, ReportOptions options, ProgressDisplay display)
    {
        options = options with
        {
            Land = job.Project.Land,
            Warnings = job.Warnings,
            Assumptions = [new("Command", $"heliostat {job.Name}"), new("Project", Path.GetFileName(job.Project.InputFiles[0])), .. options.Assumptions],
        };
        try
        {
            job.CancellationToken.ThrowIfCancellationRequested();
            return HtmlReport.Create(job.Evaluator, result, options, display, job.CancellationToken);
        }
        catch (OperationCanceledException)
        {
            return HtmlReport.Create(job.Evaluator, result, options with { EvaluateExtraPlots = false }, null, CancellationToken.None);
        }
    }
}
