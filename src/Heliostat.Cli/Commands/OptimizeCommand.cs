using System.CommandLine;
using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;
using Heliostat.Optimizers;

namespace Heliostat.Cli;

internal sealed class OptimizeCommand : ProjectCommand
{
    private readonly Flag _optimizer = new("--optimizer", "NAME", $"{string.Join(", ", Optimizer.Names)}, or several joined by + [default: {Optimizer.Default.Name}]");
    private readonly Flag _pattern = new("--pattern", "NAME", $"{string.Join(", ", LayoutPatterns.All.Select(pattern => pattern.Name))}; in place of the project's");
    private readonly Flag _maxEvaluations = new("--max-evaluations", "N", "The most layouts to try, infeasible ones included [default: the optimizer's own]");
    private readonly Option<bool> _start = new("--start") { Description = "Try the project's parameters first; the result is then no worse", Arity = ArgumentArity.Zero };

    public OptimizeCommand()
        : base("optimize", "Search a pattern's parameters for the best annual efficiency") =>
        Offer(_optimizer, _pattern, Flags.Count, _maxEvaluations, _start, Flags.Seed, Flags.Engine);

    protected override void Execute(Job job, ParseResult parsed)
    {
        Project project = job.Project;
        int count = Flags.ReadCount(parsed) ?? project.Pattern?.Count ?? project.Target?.Count
            ?? throw new InvalidInputException("The number of heliostats is missing; give --count, or layout.count or target.count in the project.");
        ILayoutPattern pattern = ChoosePattern(job, parsed);
        ProjectPattern? own = project.Pattern?.Pattern.Name == pattern.Name ? project.Pattern : null;
        var options = new PatternSearchOptions
        {
            Land = project.Land,
            Evaluation = job.Evaluation,
            Optimizer = _optimizer.Text(parsed) is { } name ? Optimizer.FromName(name) : Optimizer.Default,
            Seed = Flags.ReadSeed(parsed),
            MaxEvaluations = (int?)_maxEvaluations.Whole(parsed, 1, int.MaxValue),
            Bounds = own?.Bounds ?? [],
            Start = parsed.GetValue(_start) ? own?.Parameters ?? new Dictionary<string, double>() : null,
        };

        PatternSearchResult best = job.Compute("Searching", display =>
        {
            var progress = new InlineProgress<SearchProgress>(step => display.Report((double)step.Evaluations / step.MaxEvaluations, step.Best?.Score.Value));
            return PatternSearch.Optimize(project.Plant, pattern, count, options, progress, job.CancellationToken);
        });

        if (best.Year.AimingLoss is not null)
        {
            job.Warn("Layouts were compared without the flux limit; the result is evaluated under it.");
        }

        SearchResult search = best.Search;
        Summary summary = new Summary().AddYear(best.Year, job.Evaluation.Sampling)
            .Add("pattern", pattern.Name, "Pattern")
            .Add("parameters", best.Parameters)
            .Add("optimizer", search.OptimizerName, "Optimizer")
            .Add("seed", options.Seed, "Seed")
            .Add("evaluations", search.Evaluations, "Evaluations")
            .Add("infeasibleEvaluations", search.InfeasibleEvaluations, "  infeasible")
            .Add("stopReason", Words.Of(search.StopReason), "Stop reason")
            .AddSpecies(search)
            .AddCancelled(search.StopReason == StopReason.Cancelled);
        job.Finish(summary, best.Year, new ReportOptions { Search = search });
    }

    private ILayoutPattern ChoosePattern(Job job, ParseResult parsed)
    {
        if ((_pattern.Text(parsed) is { } name ? LayoutPatterns.FromName(name) : job.Project.Pattern?.Pattern) is { } chosen)
        {
            return chosen;
        }

        job.Warn("The project's layout is no pattern, so the spiral is searched. --pattern chooses another, and refine improves a given layout.");
        return new SpiralPattern();
    }
}
