using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Cli;

internal sealed class EvaluateCommand : ProjectCommand
{
    public EvaluateCommand()
        : base("evaluate", "Find a layout's efficiency over the year, or at one sun position") =>
        Offer(Flags.Sun, Flags.Dni, Flags.Engine, Flags.Layout);

    protected override void Execute(Job job, ParseResult parsed)
    {
        Field field = job.Project.RequireField();
        if (Flags.ReadSun(parsed) is { } sun)
        {
            double dni = Flags.ReadDni(parsed);
            WarnIfSamplingIsGiven(job, parsed);
            InstantResult instant = job.Compute("Evaluating", _ => job.Evaluator.EvaluateAtDni(field, sun, dni, job.CancellationToken));
            job.Finish(new Summary().AddInstant(instant, dni), instant);
        }
        else if (Flags.Dni.IsIn(parsed))
        {
            throw new InvalidInputException("--dni applies only together with --sun; a year takes its DNI from the site.");
        }
        else
        {
            AnnualResult year = job.Compute("Evaluating", progress => job.Evaluator.EvaluateYear(field, progress, job.CancellationToken));
            job.Finish(new Summary().AddYear(year, job.Evaluation.Sampling), year);
        }
    }
}
