using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>Finds the parameters with which a layout pattern gives the best field.</summary>
/// <example><c>PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), 500, PatternSearchOptions.Cruz2018)</c></example>
public static class PatternSearch
{
    /// <summary>Searches the pattern's parameter box. A layout that breaks the spacing or does not fit the land is rejected without evaluating its year.</summary>
    /// <remarks>Layouts are compared without the plant's flux limits, which would take a hundred times as long. The result's year is under them.</remarks>
    /// <param name="plant">The site, tower, receiver and mirror.</param>
    /// <param name="pattern">The family of layouts.</param>
    /// <param name="count">The number of heliostats.</param>
    /// <param name="options">The land, the optimizer and the rest; null for the defaults.</param>
    /// <param name="progress">Told of each layout that is tried.</param>
    /// <param name="cancellationToken">Ends the search, which then returns its best so far.</param>
    /// <exception cref="InvalidInputException">No layout that was tried is feasible, or an input does not suit the pattern or the plant.</exception>
    /// <exception cref="ArgumentException">The optimizer does not suit the problem, or the objective returned NaN or infinity.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled before it had a feasible layout.</exception>
    public static PatternSearchResult Optimize(
        Plant plant,
        ILayoutPattern pattern,
        int count,
        PatternSearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new PatternSearchOptions();
        var generator = new PatternGenerator(pattern, plant, count, options.Land);
        var box = new ParameterBox(generator, options.Bounds);
        var search = new SearchOptions
        {
            Seed = options.Seed,
            MaxEvaluations = options.MaxEvaluations,
            Start = options.Start is { } start ? box.PointOf(start) : null,
            BatchEvaluator = options.BatchEvaluator,
        };
        var judge = new FieldEvaluator(plant, options.Evaluation);
        var objective = new LayoutObjective(generator, judge.WithPlant(plant.WithoutFluxLimits()), options.Objective);
        var problem = new Problem { Variables = box.Variables, Objective = values => objective.Score(values, cancellationToken) };
        try
        {
            SearchResult result = options.Optimizer.Optimize(problem, search, progress, cancellationToken);
            AnnualResult year = objective.YearAt(result.Point);
            return new PatternSearchResult(plant.HasFluxLimit ? judge.EvaluateYear(year.Field, null, CancellationToken.None) : year, result);
        }
        catch (NoFeasiblePointException failure)
        {
            string cause = generator.GenerateAt(failure.Closest.Point).Problem ?? "The objective rejects its field.";
            throw new InvalidInputException($"{failure.Message} At the closest point: {cause}", failure);
        }
    }
}
