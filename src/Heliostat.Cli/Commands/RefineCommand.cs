using System.CommandLine;
using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.Cli;

internal sealed class RefineCommand : ProjectCommand
{
    public RefineCommand()
        : base("refine", "Improve a layout by moving its heliostats freely") =>
        Offer(Flags.Effort, Flags.Seed, Flags.Layout);

    protected override void Execute(Job job, ParseResult parsed)
    {
        Field field = job.Project.RequireField();
        var options = new RefineOptions { Land = job.Project.Land, Evaluation = job.Evaluation, Effort = Flags.ReadEffort(parsed), Seed = Flags.ReadSeed(parsed) };

        RefineResult refined = LayoutSaver.Run(job, "Refining", progress => FieldRefiner.Refine(job.Project.Plant, field, options, progress, job.CancellationToken));

        job.Warn(refined.Warnings);
        Summary summary = new Summary().AddYear(refined.Year, job.Evaluation.Sampling)
            .Add("initialEfficiency", refined.InitialYear.Efficiency, "Efficiency as given", Summary.Share)
            .AddSearchSettings(options.Effort, options.Seed)
            .AddCancelled(refined.WasCancelled);
        job.Finish(summary, refined.Year);
    }
}
