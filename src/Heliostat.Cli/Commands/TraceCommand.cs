using System.CommandLine;
using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Cli;

internal sealed class TraceCommand : ProjectCommand
{
    private readonly Flag _rays = new("--rays", "N", "The rays in all, such as 1e7 [default: 1e6]");

    public TraceCommand()
        : base("trace", "Check a layout by Monte Carlo ray tracing, at one sun position or over the year")
    {
        Flags.Grid.Description = "Also map the traced flux, on this many cells around or across the receiver, and up it";
        Offer(Flags.Sun, Flags.Grid, Flags.Dni, _rays, Flags.Seed, Flags.Layout);
    }

    protected override IEnumerable<string> OutputFiles(ParseResult parsed) => Flags.Grid.IsIn(parsed) ? [.. ResultFiles.Names, ResultFiles.FluxName] : ResultFiles.Names;

    protected override void Execute(Job job, ParseResult parsed)
    {
        SunPosition? sun = Flags.ReadSun(parsed);
        FluxOptions flux = Flags.ReadFlux(parsed, job.Project.Plant);
        if (sun is null && (Flags.Grid.IsIn(parsed) || Flags.Dni.IsIn(parsed)))
        {
            throw new InvalidInputException($"{(Flags.Grid.IsIn(parsed) ? "--grid" : "--dni")} applies only together with --sun; a year takes its suns and its DNI from the site.");
        }

        TraceOptions options = ReadOptions(job.Evaluation, parsed);
        Field field = job.Project.RequireField();
        var tracer = new RayTracer(job.Project.Plant, options);
        if (sun is not null)
        {
            WarnIfSamplingIsGiven(job, parsed);
        }

        if (job.Evaluation.Interception is not ConvolutionInterception)
        {
            job.Warn("Rays find the true spillage, which the project's models.interception does not, so the two efficiencies are not expected to agree.");
        }

        FieldResult model = job.Show<FieldResult>("Evaluating", display =>
            sun is { } position ? job.Evaluator.EvaluateAtDni(field, position, flux.DniWPerM2, job.CancellationToken) : job.Evaluator.EvaluateYear(field, display, job.CancellationToken));
        TraceResult traced = job.Compute("Tracing", display =>
            sun is not { } position ? tracer.TraceYear(model.Field, display, job.CancellationToken)
            : Flags.Grid.IsIn(parsed) ? tracer.TraceFlux(model.Field, position, flux, display, job.CancellationToken)
            : tracer.Trace(model.Field, position, display, job.CancellationToken));

        job.Warn(traced.Warnings);
        if (Flags.Dni.IsIn(parsed) && traced.Flux is null && model.AimingLoss is null)
        {
            job.Warn("--dni has no effect here, without --grid or a flux limit to aim under.");
        }

        Summary summary = new Summary().AddFactors(field, traced.Factors)
            .Add("standardError", traced.StandardError, "Standard error", Summary.Share)
            .Add("modelEfficiency", model.Efficiency, "By the analytic model", Summary.Share)
            .AddConditions(model, options.Sampling)
            .Add("rays", traced.Rays, "Rays", "N0")
            .Add("seed", options.Seed, "Seed")
            .AddReceivers(model, traced.ReceiverEfficiencies)
            .AddByReceiver(model.Plant, (part, index) => part.Add("modelEfficiency", model.ReceiverEfficiencies[index], "By the analytic model", Summary.Share));

        // The seed gives the same rays again for each further receiver's map.
        TraceResult[] mapped = traced.Flux is null ? [] : job.Compute<TraceResult[]>("Tracing", display =>
        [
            traced,
            .. model.Plant.OtherReceivers.Select((_, other) => tracer.TraceFlux(model.Field, sun!.Value, flux with { ReceiverIndex = other + 1 }, display, job.CancellationToken)),
        ]);
        FluxMap[] maps = [.. mapped.Select(each => each.Flux!)];
        if (mapped.MaxBy(each => each.Flux!.PeakKWPerM2) is { } hottest)
        {
            AddNoise(summary.Add("dniWPerM2", flux.DniWPerM2, "DNI", "N0", "W/m²").AddFlux(maps), hottest).AddByReceiver(model.Plant, (part, index) => AddNoise(part, mapped[index]));
        }

        string rest = traced.Flux is null ? "the rest of this page is" : "the flux map is traced too, and the rest of this page is";
        string found = FormattableString.Invariant($"{traced.Efficiency:0.00000} ± {traced.StandardError:0.00000} from {traced.Rays:N0} rays; {rest} the analytic model");
        job.Finish(summary, model, new() { FluxMaps = maps, Assumptions = [new("Ray-traced efficiency", found)] });
    }

    private static Summary AddNoise(Summary summary, TraceResult mapped) =>
        summary.Add("peakFluxStandardErrorKWPerM2", mapped.PeakStandardErrorKWPerM2!.Value, "  standard error", "N1", "kW/m²");

    private TraceOptions ReadOptions(EvaluationOptions evaluation, ParseResult parsed)
    {
        var defaults = new TraceOptions();
        return defaults with
        {
            Rays = _rays.Whole(parsed, 1000, 100_000_000_000) ?? defaults.Rays,
            Seed = Flags.ReadSeed(parsed),
            Threads = evaluation.Threads,
            Attenuation = evaluation.Attenuation,

            // Fewer sun positions would not make a trace faster, only less independent.
            Sampling = evaluation.Sampling == Sampling.Fast && !Flags.Sampling.IsIn(parsed) ? defaults.Sampling : evaluation.Sampling,
        };
    }
}
