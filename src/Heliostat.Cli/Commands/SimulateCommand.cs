using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.IO;

namespace Heliostat.Cli;

internal sealed class SimulateCommand : ProjectCommand
{
    public SimulateCommand()
        : base("simulate", "Run the year record by record, to net heat and its cost")
    {
        Flags.Out.Description = "A folder for hourly.csv, result.json, layout.csv, heliostats.csv and report.html";
        Offer(Flags.Engine, Flags.Layout);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => [.. ResultFiles.Names, ResultFiles.HourlyName];

    protected override void Execute(Job job, ParseResult parsed)
    {
        Field field = job.Project.RequireField();
        SimulationResult result = job.Compute("Simulating", progress => job.Evaluator.Simulate(field, job.Project.Simulation, progress, job.CancellationToken));

        job.Warn(result.Warnings);
        job.Finish(new Summary().AddSimulation(result, job.Evaluation.Sampling), result.Year, new ReportOptions { Simulation = result });
    }
}
