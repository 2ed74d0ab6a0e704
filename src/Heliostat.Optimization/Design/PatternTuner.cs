using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>Searches a pattern's parameters for the oversized layout whose best heliostats are best.</summary>
internal sealed class PatternTuner
{
    private const double Oversize = 1.1;
    private const double DensityStep = 0.15;

    private readonly LandRules _rules;
    private readonly PromiseMap _map;
    private readonly FieldEvaluator _evaluator;

    /// <summary>For trials that run side by side.</summary>
    private readonly FieldEvaluator _onOneThread;
    private readonly int _fullCount;

    private PatternTuner(LandRules rules, int count, PromiseMap map, FieldEvaluator evaluator, int fullCount)
    {
        (_rules, Count, _map, _fullCount) = (rules, count, map, fullCount);
        _evaluator = evaluator.With(rules.Plant, evaluator.Options with { Sampling = DesignBudget.TrialYear(count) });
        _onOneThread = _evaluator.With(rules.Plant, _evaluator.Options with { Threads = 1 });
    }

    /// <summary>The heliostats that a trial keeps.</summary>
    public int Count { get; }

    public static PatternTuner FullSize(LandRules rules, int count, PromiseMap map, FieldEvaluator evaluator) => new(rules, count, map, evaluator, count);

    /// <summary>
    /// A tuner that covers the same ground with fewer, larger mirrors, or null if that would save little. Shading and
    /// blocking hardly depend on the scale; all other losses do, and come from the real plant's map.
    /// </summary>
    public static PatternTuner? ScaleModel(LandRules rules, int count, PromiseMap map, FieldEvaluator evaluator, int modelCount)
    {
        // Mirrors must stay small beside the tower.
        var (plant, mirror) = (rules.Plant, rules.Plant.Mirror);
        double scale = Math.Min(Math.Sqrt((double)count / modelCount), plant.Tower.HeightMeters / (3 * Math.Max(mirror.DiagonalMeters, rules.Spacing)));
        if (scale < 1.1)
        {
            return null;
        }

        Plant model = plant with
        {
            Mirror = mirror with { WidthMeters = scale * mirror.WidthMeters, HeightMeters = scale * mirror.HeightMeters, MinSpacingMeters = scale * rules.Spacing },
            Receiver = plant.Receiver with { Aim = AimStrategy.Center },
        };
        FieldEvaluator shadowsOnly = evaluator.With(model, evaluator.Options with { Interception = new FullInterception() });
        return new(new LandRules(model, rules.Land) { Claim = rules.Claim }, (int)(count / (scale * scale)), map, shadowsOnly, count);
    }

    /// <summary>
    /// Spreads a pattern out for as long as that pays; where land has a price, it may close it up instead. Density matters more
    /// than any other choice, and a few trials find it.
    /// </summary>
    public (PatternTrial Best, double Rating) FindDensity(PatternTrial start, CancellationToken cancellationToken)
    {
        var generator = new PatternGenerator(start.Pattern, _rules, Count);
        double rating = Rate(_evaluator, generator, start.Shares, cancellationToken).Value;
        foreach (double step in _map.Valuation is null ? [-DensityStep] : (double[])[-DensityStep, DensityStep])
        {
            while (start.Squeezed(generator, step) is var moved && Rate(_evaluator, generator, moved.Shares, cancellationToken).Value is var next && next > rating)
            {
                (start, rating) = (moved, next);
            }
        }

        return (start, rating);
    }

    /// <summary>Searches by CMA-ES, which the small jumps of a layout's efficiency do not trap.</summary>
    /// <returns>The best point and its efficiency; if none gives enough places, the one that comes nearest, and 0.</returns>
    public (PatternTrial Best, double Rating) Tune(PatternTrial start, double step, int trials, int seed, IProgress<SearchProgress> progress, CancellationToken cancellationToken)
    {
        var generator = new PatternGenerator(start.Pattern, _rules, Count);
        var problem = new Problem
        {
            Variables = [.. generator.Parameters.Select(parameter => new Variable(parameter.Name, 0, 1))],
            Objective = shares => Rate(_onOneThread, generator, shares, cancellationToken),
        };
        var options = new SearchOptions { Seed = seed, MaxEvaluations = trials, Start = start.Shares, BatchEvaluator = new ParallelBatchEvaluator { Threads = _evaluator.Options.Threads } };
        try
        {
            SearchResult search = new CmaEs { InitialStep = step, Tolerance = 1e-3 }.Optimize(problem, options, progress, cancellationToken);
            return (start with { Shares = search.Point }, search.Value);
        }
        catch (NoFeasiblePointException tight)
        {
            return (start with { Shares = tight.Closest.Point }, 0);
        }
    }

    private Score Rate(FieldEvaluator evaluator, PatternGenerator generator, IReadOnlyList<double> shares, CancellationToken cancellationToken)
    {
        Position[] places = _map.Shortlist(generator.AllowedPlaces(PatternTrial.Values(generator, shares)), _rules, (int)(Oversize * Count) + 2);
        if (places.Length < Count)
        {
            return Score.Infeasible(1 - (double)places.Length / Count);
        }

        IReadOnlyList<EfficiencyFactors> factors = evaluator.EvaluateYear(new Field(places), null, cancellationToken).HeliostatFactors;
        double[] worth = [.. places.Select((place, i) => Count < _fullCount ? factors[i].ShadowBlock * _map.At(place.X, place.Y).Promise : factors[i].Efficiency)];
        if (_map.Valuation is { } valuation)
        {
            int[] kept = Ranking.Falling([.. places.Zip(worth, valuation.Rank)])[..Count];
            double groundM2 = _rules.Plant.LandAreaM2(new Field(kept.Select(i => places[i]))) / _fullCount;
            return kept.Average(i => valuation.Worth(places[i], worth[i])) - valuation.LandCharge(groundM2);
        }

        return Ranking.Rising(worth)[^Count..].Average(i => worth[i]);
    }
}
