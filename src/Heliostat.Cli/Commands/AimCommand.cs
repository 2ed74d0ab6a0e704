using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli;

internal sealed class AimCommand : ProjectCommand
{
    private readonly Flag _maxFlux = new("--max-flux", "kW/m2", "The limit of every cell, in place of the project's receiver.maxFlux");

    public AimCommand()
        : base("aim", "Choose the aim points with the most power under the flux limit, at one sun position")
    {
        Flags.Sun.Required = true;
        Flags.Dni.Description = "The direct normal irradiance at that position [default: the project's target.dni, or 950]";
        Flags.Out.Description = "A folder for layout.csv with the aims, flux.csv, result.json, heliostats.csv and report.html";
        Offer(Flags.Sun, Flags.Dni, _maxFlux, Flags.Engine, Flags.Layout);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => [.. ResultFiles.Names, ResultFiles.FluxName];

    protected override void Execute(Job job, ParseResult parsed)
    {
        Plant plant = job.Project.Plant;
        if (_maxFlux.Number(parsed, 0.001, 1e5) is { } limit)
        {
            job.Evaluator = job.Evaluator.WithPlant(plant with { Receiver = Under(limit, plant.Receiver), OtherReceivers = [.. plant.OtherReceivers.Select(other => Under(limit, other))] });
        }
        else if (plant.Receivers.All(receiver => receiver.FluxLimit is null or { KWPerM2: null, CellsKWPerM2: null, EdgeKWPerM2: null }))
        {
            throw new InvalidInputException("There is no flux limit to aim under; set receiver.maxFlux in the project, or give --max-flux.");
        }

        SunPosition sun = Flags.ReadSun(parsed)!.Value;
        double dni = Flags.Dni.IsIn(parsed) ? Flags.ReadDni(parsed) : (job.Project.Target ?? DesignTarget.FromCount(1)).DniWPerM2;
        Field field = job.Project.RequireField();
        WarnIfSamplingIsGiven(job, parsed);

        AimResult aimed = job.Compute("Aiming", progress => job.Evaluator.Aim(field, sun, dni, progress, job.CancellationToken));

        Summary summary = new Summary().AddInstant(aimed.Result, dni)
            .Add("aimingLossBound", aimed.AimingLossBound, "  least possible", Summary.Share)
            .Add("peakFluxBeforeKWPerM2", aimed.FluxMapsBefore.Max(map => map.PeakKWPerM2), "Peak before aiming", "N1", "kW/m²")
            .AddFlux(aimed.FluxMaps)
            .AddByReceiver(plant, (part, index) => part
                .Add("peakFluxBeforeKWPerM2", aimed.FluxMapsBefore[index].PeakKWPerM2, "Peak before aiming", "N1", "kW/m²")
                .Add("aimingLoss", aimed.FluxMapsBefore[index].IncidentKW is > 0 and var before ? 1 - aimed.FluxMaps[index].IncidentKW / before : 0, "Lost to the flux limit", Summary.Share));
        job.Finish(summary, aimed.Result, new ReportOptions { FluxMaps = aimed.FluxMaps, Aim = aimed });
    }

    private static Receiver Under(double kwPerM2, Receiver receiver) =>
        receiver with { FluxLimit = (receiver.FluxLimit ?? new FluxLimit()) with { KWPerM2 = kwPerM2, CellsKWPerM2 = null } };
}
