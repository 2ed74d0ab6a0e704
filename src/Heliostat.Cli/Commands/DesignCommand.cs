using System.CommandLine;
using Heliostat.Core;
using Heliostat.Optimization;

namespace Heliostat.Cli;

internal sealed class DesignCommand : ProjectCommand
{
    private readonly Flag _thermalMW = new("--thermal-mw", "MW", "The power to absorb at summer-solstice noon, in place of the project's target");

    public DesignCommand()
        : base("design", "Make a whole field for the project's target on its land") =>
        Offer(Flags.Effort, Flags.NoRefine, Flags.Count, _thermalMW, Flags.Seed);

    protected override void Execute(Job job, ParseResult parsed)
    {
        DesignTarget target = (Flags.ReadCount(parsed), _thermalMW.Number(parsed, 0.001, 1e5)) switch
        {
            (null, null) => job.Project.RequireTarget(),
            ({ } count, null) => DesignTarget.FromCount(count),
            (null, { } power) => job.Project.Target is { } own ? DesignTarget.FromThermalPower(power, own.DniWPerM2).WithReceiverShares(own.ReceiverShares) : DesignTarget.FromThermalPower(power),
            _ => throw new InvalidInputException("--count and --thermal-mw are both given; a design has one target."),
        };
        DesignOptions options = Flags.ReadDesign(parsed, job);

        DesignResult design = LayoutSaver.Run(job, "Designing", progress => FieldDesigner.Design(job.Project.Plant, target, options, progress, job.CancellationToken));

        job.Warn(design.Warnings);
        Summary summary = new Summary().AddYear(design.Year, job.Evaluation.Sampling)
            .Add("thermalMW", design.ThermalMW, "Power at solstice noon", "N2", FormattableString.Invariant($"MW at {target.DniWPerM2} W/m²"))
            .Add("netMW", design.NetMW, "  net, to the fluid", "N2", "MW")
            .AddByReceiver(job.Project.Plant, (part, index) => part.Add("thermalMW", design.ReceiverThermalMW[index], "Power at solstice noon", "N2", "MW"))
            .Add("pattern", design.PatternName, "Grown from")
            .Add("patternEfficiency", design.PatternEfficiency, "  before refinement", Summary.Share)
            .AddSearchSettings(options.Effort, options.Seed)
            .AddCancelled(design.WasCancelled);
        job.Finish(summary, design.Year);
    }
}
