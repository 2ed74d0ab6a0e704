using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>Surveys every pattern, tunes the best one, and keeps the best draft that meets the target.</summary>
internal sealed class PatternContest : IContest
{
    private const double SurveyStep = 0.08;
    private const double TuningStep = 0.025;

    /// <summary>The share of the trials that the survey may use.</summary>
    private const double SurveyShare = 0.4;

    /// <summary>A pattern whose trials rate below this share of another's is not worth a draft.</summary>
    private const double CloseRating = 0.995;

    /// <summary>A better layout meets a power with fewer heliostats. The survey is repeated when the count falls below this share.</summary>
    private const double SameCount = 0.95;

    private const int MaxSurveys = 3;

    /// <summary>With fewer trials than this a search learns nothing, and is left out.</summary>
    private const int LeastTrials = 24;

    private static readonly double[] ClusterSpacings = [1.5, 2.5, 4, 7, 12];

    private readonly LandRules _rules;
    private readonly DesignTarget _target;
    private readonly DesignOptions _options;
    private readonly DesignBudget _budget;
    private readonly FieldEvaluator _evaluator;
    private readonly PromiseMap _map;
    private readonly DraftCutter _cutter;
    private readonly DesignProgress _progress;
    private Draft? _best;

    public PatternContest(LandRules rules, FieldEvaluator judge, DesignTarget target, DesignOptions options, DesignProgress progress)
    {
        (_rules, _target, _options, _progress) = (rules, target, options, progress);
        _budget = DesignBudget.For(options.Effort, options.Refine);
        _evaluator = judge.With(rules.Plant, judge.Options with { Sampling = Sampling.Fast, Engine = ShadowEngine.Fast });
        _map = new PromiseMap(rules, _evaluator, options.Valuation);
        _cutter = new DraftCutter(rules, _map, _evaluator);
        Point = new DesignPoint(judge.With(judge.Plant, _evaluator.Options), target);
        Sizer = SizerFor(Point);
    }

    public DesignPoint Point { get; }

    public PowerSizer Sizer { get; }

    public Draft Best => _best ?? throw new InvalidOperationException("The contest has no first draft yet.");

    public Field ToRefine => Best.Field;

    public void Open()
    {
        Draft first = new FirstDraft(_rules, _options.Patterns, _cutter, Point, _target).Find();
        Keep(Judge(Fit(first) ?? first));
    }

    public void Run(CancellationToken cancellationToken)
    {
        PatternTrial[] trials = ParallelBlocks.Fill(_options.Patterns.Count, 1, _evaluator.Options.Threads, i =>
            PatternTrial.Start(new PatternGenerator(_options.Patterns[i], _rules, Best.Field.Count)));
        int winner = 0, count = int.MaxValue;
        for (int survey = 0; survey < MaxSurveys && Best.Field.Count < SameCount * count; survey++)
        {
            count = Best.Field.Count;
            winner = Survey(trials, count, cancellationToken);
        }

        PatternTrial? tuned = Search("Tuning", TunerFor(trials[winner].Pattern, Best.Field.Count), trials[winner], TuningStep, (SurveyShare, 1), cancellationToken)?.Best;
        if (tuned is not null || Best.Field.Count != count)
        {
            Enter(_cutter.FromPattern(tuned ?? trials[winner], Best.Field.Count));
        }

        TryClusters(cancellationToken);
    }

    /// <summary>A sizer of this contest's fields for another measure of their power.</summary>
    public PowerSizer SizerFor(DesignPoint point) => new(_rules, point, _cutter);

    public Field? Fit(Field field, double targetMW) => Sizer.Fit(field, Best.Spares, targetMW);

    public Field RemoveSpare(Field field, double targetMW) => Sizer.RemoveSpare(field, targetMW);

    /// <summary>Searches each pattern briefly, moves its trial to the best point, and returns the winner's index.</summary>
    private int Survey(PatternTrial[] trials, int count, CancellationToken cancellationToken)
    {
        double[] ratings = new double[trials.Length], efficiencies = new double[trials.Length];
        double weights = trials.Sum(trial => trial.Shares.Count + 1), done = 0;
        PatternTuner[] tuners = Array.ConvertAll(trials, trial => TunerFor(trial.Pattern, count));
        var spread = ParallelBlocks.Fill(trials.Length, 1, _evaluator.Options.Threads, i => tuners[i].FindDensity(trials[i], cancellationToken));
        for (int i = 0; i < trials.Length; i++)
        {
            double share = SurveyShare * (trials[i].Shares.Count + 1) / weights;
            (trials[i], ratings[i]) = Search("Trying", tuners[i], spread[i].Best, SurveyStep, (done, done + share), cancellationToken) ?? spread[i];
            efficiencies[i] = ratings[i] >= CloseRating * ratings.Max() ? Enter(_cutter.FromPattern(trials[i], count)) : 0;
            cancellationToken.ThrowIfCancellationRequested();
            done += share;
        }

        return Enumerable.Range(0, trials.Length).MaxBy(i => (efficiencies[i], ratings[i]));
    }

    /// <summary>Patterns grow outwards from the tower, so a field of few or small mirrors may end before the best land begins.</summary>
    private void TryClusters(CancellationToken cancellationToken)
    {
        if (_map.BestPlace is { } best && Best.Field.All(place => FromTower(place) < FromTower(best)))
        {
            Sampling year = DesignBudget.ClusterYear(Best.Field.Count);
            _best = Judge(Best, year);
            PromiseMap map = _rules.Plant.Towers.Any(tower => tower.DiameterMeters > 0) ? new PromiseMap(_rules, _evaluator, _options.Valuation, countsTowerShadow: true) : _map;
            var cutter = new DraftCutter(_rules, map, _evaluator);
            foreach (double spacings in ClusterSpacings.TakeWhile(_ => !cancellationToken.IsCancellationRequested))
            {
                Enter(cutter.FromCluster(map.BestPlace ?? best, spacings * _rules.Spacing, Best.Field.Count), year);
            }
        }

        double FromTower(Position place) => double.Hypot(place.X - _rules.Foot.X, place.Y - _rules.Foot.Y);
    }

    private PatternTuner TunerFor(ILayoutPattern pattern, int count) =>
        (pattern is IScaleFreePattern ? PatternTuner.ScaleModel(_rules, count, _map, _evaluator, _budget.ModelCount) : null)
        ?? PatternTuner.FullSize(_rules, count, _map, _evaluator);

    /// <summary>A search with the trials of one part of the whole budget; null if they are too few, or there is nothing to vary.</summary>
    private (PatternTrial Best, double Rating)? Search(
        string verb, PatternTuner tuner, PatternTrial start, double step, (double From, double To) part, CancellationToken cancellationToken)
    {
        string stage = $"{verb} {start.Pattern.Name}";
        _progress.Reach(stage, part.From);
        int trials = (int)((part.To - part.From) * _budget.Trials(tuner.Count));
        var report = new Relay<SearchProgress>(search => _progress.Reach(stage, double.Lerp(part.From, part.To, Math.Min(1, (double)search.Evaluations / trials))));
        return trials < LeastTrials || start.Shares.Count == 0 ? null : tuner.Tune(start, step, trials, _options.Seed, report, cancellationToken);
    }

    /// <summary>Judges a draft, and keeps it if it is the best. Its efficiency is 0 if it misses the target.</summary>
    /// <remarks>It cannot be cancelled: the best point of a stopped search is worth the moment that this takes.</remarks>
    private double Enter(Draft? cut, Sampling? year = null)
    {
        Draft? draft = cut is not null && Fit(cut) is { } fitted ? Judge(fitted, year) : null;
        if (draft?.Efficiency > Best.Efficiency)
        {
            Keep(draft);
        }

        return draft?.Efficiency ?? 0;
    }

    private void Keep(Draft draft)
    {
        _best = draft;
        _progress.Found(draft.Field, draft.Efficiency);
    }

    private Draft? Fit(Draft draft) =>
        _target.PowerMW is not { } megawatts ? draft
        : Sizer.Fit(draft.Field, draft.Spares, megawatts) is { } field ? draft with { Field = field, Spares = [.. draft.Field.Concat(draft.Spares).Except(field)] }
        : null;

    private Draft Judge(Draft draft, Sampling? year = null) =>
        draft with { Efficiency = Valuation.Merit(_options.Valuation, _evaluator.With(year ?? DesignBudget.JudgingYear(draft.Field.Count)).EvaluateYear(draft.Field)) };
}
