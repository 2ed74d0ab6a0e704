using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.IO;

/// <summary>A result as one web page that needs no network and no other file. The same inputs give the same page. Immutable.</summary>
public sealed class HtmlReport
{
    private HtmlReport(string html) => Html = html;

    /// <summary>The whole page.</summary>
    public string Html { get; }

    /// <summary>Draws the report. Unless the options say otherwise, it evaluates 27 sun positions and a flux map of each receiver for that.</summary>
    /// <param name="evaluator">The plant and the models that gave the result.</param>
    /// <param name="result">A year or one sun position.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The result is for another plant than the evaluator's, or is not the simulation's year.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static HtmlReport Create(
        FieldEvaluator evaluator, FieldResult result, ReportOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        if (Check.NotNull(evaluator, nameof(evaluator)).Plant != Check.NotNull(result, nameof(result)).Plant)
        {
            throw new InvalidInputException("The result is for another plant than the evaluator's; a report needs the evaluator that gave the result.");
        }

        options ??= new ReportOptions();
        if ((options.Simulation?.Year ?? result) != result || (options.Sizing?.Simulation.Year ?? result) != result)
        {
            throw new InvalidInputException("The simulation is of another year than the result; pass the simulation's Year as the result.");
        }

        List<Plot> plots = options.Simulation is { } heat ? [Plot.HeatLosses(heat), Plot.Hours(heat), Plot.Costs(heat.Cost)] : [Plot.Losses(result)];
        plots.InsertRange(0, options.Sizing is { } sized ? Plot.Sizes(sized) : []);
        if (result is AnnualResult year)
        {
            plots.Add(Plot.Months(year));
        }

        if (options.EvaluateExtraPlots)
        {
            // Both engines give the same figures.
            FieldEvaluator fast = evaluator.Options.Engine == ShadowEngine.Fast ? evaluator : new(evaluator.Plant, evaluator.Options with { Engine = ShadowEngine.Fast });
            plots.Add(Plot.Sky(fast, result.AimingLoss is null ? result.Field : result.Field.WithoutAims(), progress, cancellationToken));
            options = FluxSection.Complete(fast, result, options, cancellationToken);
        }

        plots.AddRange(FluxSection.Plots(options));
        if (options.Search is { } search)
        {
            plots.AddRange(search.Landscape is null ? [Plot.Convergence(search)] : [Plot.Convergence(search), Plot.Landscape(search)]);
        }

        return new HtmlReport(ReportPage.Render(evaluator.Options, result, options with { FluxMaps = options.Flux is null ? options.Aim?.FluxMaps ?? [] : options.FluxMaps }, plots));
    }

    /// <summary>Writes the page, whole or not at all.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public void Write(string path) => OutputFile.Write(path, Write);

    /// <summary>Writes the page as UTF-8.</summary>
    /// <param name="stream">Left open.</param>
    public void Write(Stream stream)
    {
        using StreamWriter text = OutputFile.TextOn(stream);
        text.Write(Html);
    }
}
