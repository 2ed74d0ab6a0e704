using System.CommandLine;
using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class ExportCommand : ProjectCommand
{
    private readonly Flag _format = new("--format", "sam|solarpilot", "The program that will read the files") { Required = true };
    private readonly Flag _sectors = new("--sectors", "N", "The columns of SAM's flux_maps [default: 20]");

    public ExportCommand()
        : base("export", "Write a layout's files for SAM or SolarPILOT")
    {
        Flags.Out.Required = true;
        Flags.Out.Description = "A folder for the files";
        Offer(_format, _sectors, Flags.Layout);
    }

    private enum Format
    {
        Sam,
        SolarPilot,
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => IsForSam(parsed) ? SamExport.FileNames : SolarPilotExport.FileNames;

    protected override void Execute(Job job, ParseResult parsed)
    {
        Field field = job.Project.RequireField();
        WarnIfSamplingIsGiven(job, parsed);
        Summary summary = new Summary().Add("count", field.Count, "Heliostats", "N0");
        IReadOnlyList<string> files = IsForSam(parsed) ? ExportSam(job, parsed, field, summary) : ExportSolarPilot(job, parsed, field, summary);
        job.Print(summary.Add("files", files));
        job.Announce(files);
    }

    private bool IsForSam(ParseResult parsed) => _format.Choice<Format>(parsed) == Format.Sam;

    private IReadOnlyList<string> ExportSam(Job job, ParseResult parsed, Field field, Summary summary)
    {
        var defaults = new SamExportOptions();
        SamExportOptions options = defaults with
        {
            Sectors = (int?)_sectors.Whole(parsed, 2, 250) ?? defaults.Sectors,
            DesignDniWPerM2 = job.Project.Target?.DniWPerM2 ?? defaults.DesignDniWPerM2,
        };
        SamExport export = job.Compute("Mapping the sky", display => SamExport.Create(job.Evaluator, field, options, display, job.CancellationToken));
        job.Warn(export.Warnings);
        summary.Add("sunPositions", export.SunPositionCount, "Sun positions")
            .Add("thermalMW", export.DesignMW, "Receiver's rating", "N2", FormattableString.Invariant($"MW at {options.DesignDniWPerM2} W/m²"));
        return export.Write(job.Folder!);
    }

    private IReadOnlyList<string> ExportSolarPilot(Job job, ParseResult parsed, Field field, Summary summary)
    {
        SolarPilotExport export = _sectors.IsIn(parsed)
            ? throw new InvalidInputException("--sectors applies only to --format sam.")
            : job.Compute("Exporting", _ => new SolarPilotExport(job.Project.Plant, field));
        job.Warn(export.Warnings);
        summary.Add("towerHeightMeters", export.TowerHeightMeters, "Optical height to enter", "0.###", "m");
        return export.Write(job.Folder!);
    }
}
