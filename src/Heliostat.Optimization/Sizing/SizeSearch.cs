using Heliostat.Core;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>
/// Finds the best plant with the target's power, by a stand-in's figures. The power has a price, and missing it a penalty (an
/// augmented Lagrangian). So no plant is refused for its power, and the valley stays wide even where the receiver is so full that
/// further heliostats add nothing to it.
/// </summary>
/// <param name="space">The plants.</param>
/// <param name="seed">Of the optimizers.</param>
/// <param name="threads">The most to use.</param>
internal sealed class SizeSearch(SizingSpace space, int seed, int threads)
{
    /// <summary>The surplus within which a plant has the power.</summary>
    public const double Tolerance = 1e-3;

    private const int MostClimbs = 8;

    /// <summary>The penalty for a surplus of 1, in the objective's changes for steps of a tenth of the ranges.</summary>
    private const double Stiffness = 30;

    private const double Stiffening = 4;

    /// <summary>A shortfall that a higher price and penalty leave at this share of itself is one that cannot be made up.</summary>
    private const double Stuck = 0.8;

    /// <summary>Of a climb, for each variable.</summary>
    private const int ClimbEvaluations = 40;

    /// <summary>What a unit of surplus gains.</summary>
    public double PowerPrice { get; set; }

    /// <summary>The objective, with the price of the power that is over or short.</summary>
    public double Priced(double[] point, Estimate estimate) =>
        space.ObjectiveOf(space.TrialAt(point, estimate.Field.Plant, estimate.Figures)) + PowerPrice * space.SurplusOf(estimate.Figures);

    /// <exception cref="InvalidInputException">There is no such plant.</exception>
    public Estimate EstimateAt(StandIn standIn, IReadOnlyList<double> point)
    {
        Plant plant = space.PlantAt(point);
        return standIn.Estimate(plant, space.CountAt(plant, point));
    }

    /// <summary>The best point with the power; if none has it, one of those with most.</summary>
    /// <param name="standIn">Gives the figures.</param>
    /// <param name="start">A point.</param>
    /// <param name="optimizer">Searches the whole box first; null to stay near the start.</param>
    /// <param name="held">The index of a variable that keeps its value, or null.</param>
    /// <param name="cancellationToken">Ends the search, which then gives its best so far.</param>
    /// <exception cref="InvalidInputException">The ranges hold no plant.</exception>
    public double[] Run(StandIn standIn, double[] start, IOptimizer? optimizer, int? held, CancellationToken cancellationToken)
    {
        Variable[] box = [.. space.Box.Select((variable, index) => index == held ? new Variable(variable.Name, start[index], start[index]) : variable)];
        var climber = new LocalSearch { InitialStep = 0.02, Tolerance = 1e-3 };
        double[] point = start;
        double penalty = Stiffness * TypicalChange(standIn, start), lastSurplus = double.PositiveInfinity, price = PowerPrice;
        for (int climb = 0; climb < MostClimbs; climb++)
        {
            var problem = new Problem { Variables = box, Goal = Goal.Minimize, Objective = trial => Rate(standIn, trial, penalty) };
            bool isWide = climb == 0 && optimizer is not null;
            var options = new SearchOptions
            {
                Seed = seed,
                Start = point,
                MaxEvaluations = isWide ? null : ClimbEvaluations * box.Length,
                BatchEvaluator = new ParallelBatchEvaluator { Threads = threads },
            };
            try
            {
                point = [.. (isWide ? optimizer! : climber).Optimize(problem, options, null, cancellationToken).Point];
            }
            catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
            {
                return point;
            }
            catch (NoFeasiblePointException none)
            {
                // Why there is no such plant says more. If there is one, it gives no heat, and its field is the place to find out why.
                EstimateAt(standIn, none.Closest.Point);
                return [.. none.Closest.Point];
            }

            double surplus = space.SurplusOf(EstimateAt(standIn, point).Figures);
            PowerPrice += 2 * penalty * surplus;
            if (Math.Abs(surplus) < Tolerance && !isWide)
            {
                return point;
            }

            if (climb > 1 && surplus < -10 * Tolerance && -surplus > Stuck * lastSurplus)
            {
                break;
            }

            (penalty, lastSurplus) = (Math.Abs(surplus) > lastSurplus / 3 ? Stiffening * penalty : penalty, Math.Abs(surplus));
        }

        // The price of a power that cannot be had means nothing.
        PowerPrice = lastSurplus < 10 * Tolerance ? PowerPrice : price;
        return point;
    }

    private Score Rate(StandIn standIn, IReadOnlyList<double> point, double penalty)
    {
        if (!space.HasPlantAt(point))
        {
            return Score.Infeasible(100);
        }

        Plant plant = space.PlantAt(point);
        space.CheckFixedParts(plant);
        double wanted = space.CountAt(plant, point);
        Estimate estimate = standIn.Estimate(plant, wanted);
        double surplus = space.SurplusOf(estimate.Figures), value = Priced([.. point], estimate);

        // Heliostats that the land has no room for would otherwise cost nothing, and leave the search on a plain.
        double overflow = Math.Log(wanted / Math.Max(estimate.Figures.Count, 1e-3));
        return double.IsFinite(value) ? value + penalty * (surplus * surplus + overflow * overflow) : Score.Infeasible(1 + Math.Abs(surplus));
    }

    /// <summary>The scale of the objective, which may be the user's.</summary>
    private double TypicalChange(StandIn standIn, double[] point)
    {
        var unpriced = new SizeSearch(space, seed, threads);
        Score here = unpriced.Rate(standIn, point, 0);
        double[] changes = [.. space.Box.Index().Where(variable => variable.Item.Max > variable.Item.Min).Select(variable =>
        {
            double[] moved = [.. point];
            double step = (variable.Item.Max - variable.Item.Min) / 10;
            moved[variable.Index] += moved[variable.Index] - step >= variable.Item.Min ? -step : step;
            return unpriced.Rate(standIn, moved, 0);
        }).Where(score => score.IsFeasible).Select(score => Math.Abs(score.Value - here.Value))];
        return changes.DefaultIfEmpty().Max() is > 0 and var change ? change : 1;
    }
}
