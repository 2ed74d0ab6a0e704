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
        FluxOptions options = Flags.ReadFlux(parsed);
        Field field = job.Project.RequireField();
        WarnIfSamplingIsGiven(job, parsed);

        FluxMap map = job.Evaluate("Mapping the flux", field, (evaluator, part, progress) => evaluator.MapFlux(part, sun, options, progress, job.CancellationToken));

        job.Warn(map.Warnings);
        job.Finish(new Summary().AddInstant(map.Result, map.DniWPerM2).AddFlux(map), map.Result, new ReportOptions { Flux = map });
    }
}
