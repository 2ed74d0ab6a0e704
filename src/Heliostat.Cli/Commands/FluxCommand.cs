using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class FluxCommand : ProjectCommand
{
    public FluxCommand()
        : base("flux", "Map the flux on the receiver at one sun position")
    {
        Flags.Sun.Required = true;
        Flags.Out.Description = "A folder for flux.csv, result.json, layout.csv, heliostats.csv and report.html";
        Offer(Flags.Sun, Flags.Grid, Flags.Dni, Flags.Engine, Flags.Layout);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => [.. ResultFiles.Names, ResultFiles.FluxName];

    protected override void Execute(Job job, ParseResult parsed)
    {
        SunPosition sun = Flags.ReadSun(parsed)!.Value;
        FluxOptions[] grids = [.. job.Project.Plant.Receivers.Select((_, receiver) => Flags.ReadFlux(parsed, job.Project.Plant, receiver))];
        Field field = job.Project.RequireField();
        WarnIfSamplingIsGiven(job, parsed);

        FluxMap[] maps = job.Compute("Mapping the flux", progress =>
            Array.ConvertAll(grids, grid => job.Evaluator.MapFlux(field, sun, grid, progress, job.CancellationToken)));

        job.Warn(maps.SelectMany(map => map.Warnings));
        job.Finish(new Summary().AddInstant(maps[0].Result, maps[0].DniWPerM2).AddFlux(maps), maps[0].Result, new ReportOptions { FluxMaps = maps });
    }
}
