using System.CommandLine;
using Heliostat.Efficiency;
using Heliostat.IO;
using Heliostat.Optimization;

namespace Heliostat.Cli;

internal sealed class SizeCommand : ProjectCommand
{
    public SizeCommand()
        : base("size", "Find the tower, receiver and field with the cheapest heat for the project's target")
    {
        Flags.Out.Description = "A folder for the sized project.json, with layout.csv, result.json, heliostats.csv, hourly.csv, flux.csv and report.html";
        Offer(Flags.Effort, Flags.NoRefine, Flags.Seed);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => [ResultFiles.ProjectName, .. ResultFiles.Names, ResultFiles.HourlyName, ResultFiles.FluxName];

    protected override void Execute(Job job, ParseResult parsed)
    {
        DesignTarget target = job.Project.RequireTarget();
        SizingOptions options = job.Project.Sizing with { Design = Flags.ReadDesign(parsed, job) };

        SizingResult sized = LayoutSaver.Run(job, "Sizing", saver => PlantSizer.Size(job.Project.Plant, target, options, saver, job.CancellationToken));

        job.Warn(sized.Warnings);
        job.Evaluator = new FieldEvaluator(sized.Plant, job.Evaluation);
        Summary summary = new Summary()
            .AddRow("Sizes", "")
            .Add("parameters", sized.Parameters)
            .AddSimulation(sized.Simulation, job.Evaluation.Sampling)
            .Add("thermalMW", sized.DesignFlux.AbsorbedKW / 1000)
            .Add("peakFluxKWPerM2", sized.DesignFlux.PeakKWPerM2, "Peak flux at solstice noon", "N1", "kW/m²")
            .Add("bindingLimits", sized.BindingLimits)
            .Add("variablesAtRangeEnd", sized.VariablesAtRangeEnd)
            .AddCurves(sized.Curves)
            .AddSearchSettings(options.Design.Effort, options.Design.Seed)
            .AddCancelled(sized.WasCancelled);
        job.Finish(summary, sized.Simulation.Year, new ReportOptions { Title = "Heliostat plant report", Sizing = sized });
    }
}
