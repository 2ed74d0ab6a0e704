using System.CommandLine;
using Heliostat.Core;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class ExportCommand : ProjectCommand
{
    private readonly Flag _format = new("--format", "sam|solarpilot|soltrace|geojson|kml", "The program that will read the files, or the format of a map") { Required = true };
    private readonly Flag _sectors = new("--sectors", "N", "The columns of SAM's flux_maps [default: 20]");

    public ExportCommand()
        : base("export", "Write a layout's files for SAM, SolarPILOT, SolTrace or a map")
    {
        Flags.Out.Required = true;
        Flags.Out.Description = "A folder for the files";
        Offer(_format, _sectors, Flags.Sun, Flags.Layout);
    }

    private enum Format
    {
        Sam,
        SolarPilot,
        SolTrace,
        GeoJson,
        Kml,
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => _format.Choice<Format>(parsed) switch
    {
        Format.Sam => SamExport.FileNames,
        Format.SolarPilot => SolarPilotExport.FileNames,
        Format.SolTrace => SolTraceExport.FileNames,
        Format.GeoJson => ["layout.geojson"],
        _ => ["layout.kml"],
    };

    protected override void Execute(Job job, ParseResult parsed)
    {
        Format? format = _format.Choice<Format>(parsed);
        if (format != Format.Sam && _sectors.IsIn(parsed))
        {
            throw new InvalidInputException("--sectors applies only to --format sam.");
        }

        if (format == Format.SolTrace != Flags.Sun.IsIn(parsed))
        {
            throw new InvalidInputException(format == Format.SolTrace ? "--format soltrace needs --sun, since SolTrace does not track." : "--sun applies only to --format soltrace.");
        }

        if (format is not (Format.GeoJson or Format.Kml))
        {
            WarnIfSamplingIsGiven(job, parsed);
        }

        Field field = job.Project.RequireField();
        Summary summary = new Summary().Add("count", field.Count, "Heliostats", "N0");
        IReadOnlyList<string> files = format switch
        {
            Format.Sam => ExportSam(job, parsed, field, summary),
            Format.SolarPilot => ExportSolarPilot(job, field, summary),
            Format.SolTrace => ExportSolTrace(job, field, Flags.ReadSun(parsed)!.Value, summary),
            _ => ExportMap(job, field, OutputFiles(parsed).Single(), format == Format.Kml),
        };
        job.Print(summary.Add("files", files));
        job.Announce(files);
    }

    private IReadOnlyList<string> ExportSam(Job job, ParseResult parsed, Field field, Summary summary)
    {
        var defaults = new SamExportOptions();
        SamExportOptions options = defaults with
        {
            Sectors = (int?)_sectors.Whole(parsed, 2, 250) ?? defaults.Sectors,
            DesignDniWPerM2 = job.Project.Simulation.DesignDniWPerM2,
        };
        SamExport export = job.Compute("Mapping the sky", display => SamExport.Create(job.Evaluator, field, options, display, job.CancellationToken));
        job.Warn(export.Warnings);
        summary.Add("sunPositions", export.SunPositionCount, "Sun positions")
            .Add("ratedMW", export.RatedMW, "Receiver's rating", "N2", FormattableString.Invariant($"MW at {options.DesignDniWPerM2} W/m²"));
        return export.Write(job.Folder!);
    }

    private static IReadOnlyList<string> ExportSolarPilot(Job job, Field field, Summary summary)
    {
        SolarPilotExport export = job.Compute("Exporting", _ => new SolarPilotExport(job.Project.Plant, field));
        job.Warn(export.Warnings);
        summary.Add("towerHeightMeters", export.TowerHeightMeters, "Optical height to enter", "0.###", "m");
        return export.Write(job.Folder!);
    }

    private static IReadOnlyList<string> ExportSolTrace(Job job, Field field, SunPosition sun, Summary summary)
    {
        SolTraceExport export = job.Compute("Aiming", _ => SolTraceExport.Create(job.Evaluator, field, sun, job.CancellationToken));
        job.Warn(export.Warnings);
        summary.Add("efficiency", export.Result.Efficiency, "Efficiency to compare", "0.0000").Add("mirrorAreaM2", export.Result.MirrorAreaM2, "Mirror area", "N1", "m²");
        return export.Write(job.Folder!);
    }

    private static IReadOnlyList<string> ExportMap(Job job, Field field, string fileName, bool isKml)
    {
        MapExport export = job.Compute("Evaluating", progress => new MapExport(job.Evaluator.EvaluateYear(field, progress, job.CancellationToken)));
        job.Warn(export.Warnings);
        return [job.Folder!.Write(fileName, isKml ? export.WriteKml : export.WriteGeoJson)];
    }
}
