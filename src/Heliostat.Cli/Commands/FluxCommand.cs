using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class FluxCommand : ProjectCommand
{
    private readonly Flag _grid = new("--grid", "COLUMNS ROWS", "The cells around or across the receiver, and up it [default: 24 12]");

    public FluxCommand()
        : base("flux", "Map the flux on the receiver at one sun position")
    {
        Flags.Sun.Required = true;
        Flags.Out.Description = "A folder for flux.csv, result.json, layout.csv, heliostats.csv and report.html";
        Offer(Flags.Sun, _grid, Flags.Dni, Flags.Engine, Flags.Layout);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => [.. ResultFiles.Names, ResultFiles.FluxName];

    protected override void Execute(Job job, ParseResult parsed)
    {
        SunPosition sun = Flags.ReadSun(parsed)!.Value;
        var options = new FluxOptions { DniWPerM2 = Flags.ReadDni(parsed) };
        if (_grid.IsIn(parsed))
        {
            options = options with { Columns = (int)_grid.Whole(parsed, 1, 500)!, Rows = (int)_grid.Whole(parsed, 1, 500, index: 1)! };
        }

        Field field = job.Project.RequireField();
        WarnIfSamplingIsGiven(job, parsed);

        FluxMap map = job.Evaluate("Mapping the flux", field, (evaluator, part, progress) => evaluator.MapFlux(part, sun, options, progress, job.CancellationToken));

        job.Warn(map.Warnings);
        job.Finish(new Summary().AddInstant(map.Result, map.DniWPerM2).AddFlux(map), map.Result, new ReportOptions { Flux = map });
    }
}
