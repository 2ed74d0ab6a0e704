using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using Heliostat.Optimizers;

namespace Heliostat.IO;

/// <summary>A picture of a result as SVG, which needs no other file. Colour scales are viridis, which colour-blind readers can follow. Immutable.</summary>
public sealed class Plot
{
    internal Plot(string title, string svg) => (Title, Svg) = (title, svg);

    /// <summary>What the plot shows, in a few words.</summary>
    public string Title { get; }

    /// <summary>The whole <c>svg</c> element, to save or to put in a web page.</summary>
    public string Svg { get; }

    /// <summary>The field from above. Beyond 20,000 heliostats, neighbours are averaged into squares to keep the file small.</summary>
    /// <param name="result">A year or one sun position.</param>
    /// <param name="quantity">What the colour shows.</param>
    /// <param name="land">Its polygons are drawn too; or null.</param>
    public static Plot FieldMap(FieldResult result, FieldQuantity quantity = FieldQuantity.Efficiency, Land? land = null) =>
        FieldMapPlot.Draw(Check.NotNull(result, nameof(result)), Check.Defined(quantity, nameof(quantity)), land, FieldMapPlot.MostMarkers);

    /// <summary>The waterfall from the beam on the mirrors to the receiver.</summary>
    /// <param name="result">A year or one sun position.</param>
    public static Plot Losses(FieldResult result) => LossPlot.Draw(Check.NotNull(result, nameof(result)));

    /// <summary>Efficiency over the sun's path above 5° of elevation, interpolated between 27 sun positions that are evaluated for it.</summary>
    /// <param name="evaluator">The plant and the models.</param>
    /// <param name="field">The heliostats.</param>
    /// <param name="progress">Told the share done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The field cannot be evaluated.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Plot Sky(FieldEvaluator evaluator, Field field, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        SkyPlot.Draw(new SkySurvey(Check.NotNull(evaluator, nameof(evaluator)), field, progress, cancellationToken));

    /// <summary>Efficiency and absorbed energy by month.</summary>
    /// <param name="year">The year.</param>
    public static Plot Months(AnnualResult year) => MonthPlot.Draw(Check.NotNull(year, nameof(year)));

    /// <summary>The waterfall from the beam on the mirrors to net heat.</summary>
    /// <param name="result">A simulated year.</param>
    public static Plot HeatLosses(SimulationResult result) => LossPlot.Draw(Check.NotNull(result, nameof(result)).Year, result);

    /// <summary>Net power by day and hour. Several years are averaged.</summary>
    /// <param name="result">A simulated year.</param>
    public static Plot Hours(SimulationResult result) => HourPlot.Draw(Check.NotNull(result, nameof(result)));

    /// <summary>The installed cost by item.</summary>
    /// <param name="cost">The cost.</param>
    public static Plot Costs(PlantCost cost) => CostPlot.Draw(Check.NotNull(cost, nameof(cost)));

    /// <summary>The cost of heat against each variable of a sizing, about its optimum.</summary>
    /// <param name="sized">The sizing.</param>
    public static IReadOnlyList<Plot> Sizes(SizingResult sized) => [.. Check.NotNull(sized, nameof(sized)).Curves.Select(curve => SizingPlot.Draw(sized, curve))];

    /// <summary>The flux on the receiver, a cylinder's wall being unrolled.</summary>
    /// <param name="map">The map.</param>
    public static Plot Flux(FluxMap map) => FluxPlot.Draw(Check.NotNull(map, nameof(map)), "Flux on the receiver", map.PeakKWPerM2);

    /// <summary>Where on a map's receiver its field's <see cref="Field.AimPoints"/> lie.</summary>
    /// <param name="map">Such as <see cref="AimResult.Flux"/>.</param>
    public static Plot AimPoints(FluxMap map) => AimPlot.Draw(Check.NotNull(map, nameof(map)));

    /// <summary>A search's best value against its evaluations.</summary>
    /// <param name="search">Any search.</param>
    public static Plot Convergence(SearchResult search) => SearchPlots.Convergence(Check.NotNull(search, nameof(search)));

    /// <summary>The objective over a grid. Of more than two variables it shows the two with most nodes, with the others at their best.</summary>
    /// <param name="search">A search by <see cref="GridSearch"/>.</param>
    /// <exception cref="InvalidInputException">The search has no <see cref="SearchResult.Landscape"/>.</exception>
    public static Plot Landscape(SearchResult search) => Check.NotNull(search, nameof(search)).Landscape is { } landscape
        ? SearchPlots.Landscape(search, landscape)
        : throw new InvalidInputException($"The optimizer is {search.OptimizerName}; only the grid search gives a landscape.");

    /// <summary>Writes an SVG file, whole or not at all.</summary>
    /// <param name="path">The file, which is replaced if it exists. <see cref="OutputFolder"/> protects inputs from that.</param>
    /// <exception cref="InvalidInputException">No file can be written there.</exception>
    public void Write(string path) => OutputFile.Write(path, Write);

    /// <summary>Writes the SVG as UTF-8.</summary>
    /// <param name="stream">Left open.</param>
    public void Write(Stream stream)
    {
        using StreamWriter text = OutputFile.TextOn(stream);
        text.WriteLine(Svg);
    }
}
