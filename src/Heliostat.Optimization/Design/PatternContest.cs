using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimizers;

namespace Heliostat.Optimization;

/// <summary>Surveys every pattern, tunes the best one, and keeps the best draft that meets the target.</summary>
internal sealed class PatternContest
{
    /// <summary>Drafts are judged on other and more sun positions than they were searched on.</summary>
    private const int JudgingPositions = 108;

    private const double SurveyStep = 0.15;
    private const double TuningStep = 0.04;
    private const double SurveyShare = 0.4;

    /// <summary>A better layout meets a power with fewer heliostats. The survey is repeated when the count falls below this share.</summary>
    private const double SameCount = 0.95;

    private const int MaxSurveys = 3;

    /// <summary>With fewer trials than this a search learns nothing.</summary>
    private const int LeastTrials = 24;

    private readonly LandRules _rules;
    private readonly DesignTarget _target;
    private readonly DesignOptions _options;
    private readonly DesignBudget _budget;
    private readonly EvaluationOptions _search;
    private readonly PromiseMap _map;
    private readonly DraftCutter _cutter;
    private readonly FieldEvaluator _judge;
    private readonly DesignProgress _progress;

    public PatternContest(LandRules rules, DesignTarget target, DesignOptions options, DesignProgress progress)
    {
        (_rules, _target, _options, _progress) = (rules, target, options, progress);
        _budget = DesignBudget.For(options.Effort);
        _search = options.Evaluation with { Sampling = Sampling.Fast, Engine = ShadowEngine.Fast };
        _judge = new FieldEvaluator(rules.Plant, _search with { Sampling = Sampling.FastWithPositions(JudgingPositions) });
        _map = new PromiseMap(rules, _search);
        var evaluator = new FieldEvaluator(rules.Plant, _search);
        _cutter = new DraftCutter(rules, _map, evaluator);
        Sizer = new PowerSizer(rules, evaluator, _cutter, target.DniWPerM2);
        Draft first = new FirstDraft(rules, options.Patterns, _cutter, Sizer, target).Find();
        Best = Judge(Fit(first) ?? first);
        progress.Found(Best.Field, Best.Efficiency);
    }

    public PowerSizer Sizer { get; }

    public Draft Best { get; private set; }

    /// <summary>Improves <see cref="Best"/>, which stays valid if this is cancelled.</summary>
    public void Run(CancellationToken cancellationToken)
    {
        PatternTrial[] trials = [.. _options.Patterns.Select(pattern => PatternTrial.Default(new PatternGenerator(pattern, _rules, Best.Field.Count)))];
        double[] efficiencies = new double[trials.Length];
        for (int survey = 0, count = int.MaxValue; survey < MaxSurveys && Best.Field.Count < SameCount * count; survey++)
        {
            count = Best.Field.Count;
            PatternTuner fullSize = PatternTuner.FullSize(_rules, count, _map, _search);
            PatternTuner? model = PatternTuner.ScaleModel(_rules, count, _map, _search, _budget.ModelCount);
            for (int i = 0; i < trials.Length; i++)
            {
                PatternTuner tuner = trials[i].Pattern is IScaleFreePattern ? model ?? fullSize : fullSize;
                int allowed = Math.Max(LeastTrials, Math.Min(_budget.SurveyTrialsPerParameter * trials[i].Shares.Count, tuner == model ? int.MaxValue : _budget.FullSizeWork / count));
                var report = _progress.Stage($"Trying {trials[i].Pattern.Name}", SurveyShare * i / trials.Length, SurveyShare * (i + 1) / trials.Length, allowed);
                trials[i] = trials[i] with { Shares = tuner.Tune(trials[i], SurveyStep, allowed, _options.Seed, report, cancellationToken) };
                efficiencies[i] = Enter(trials[i], count, cancellationToken);
            }
        }

        Tune(trials[Array.IndexOf(efficiencies, efficiencies.Max())], cancellationToken);
    }

    private void Tune(PatternTrial winner, CancellationToken cancellationToken)
    {
        int count = Best.Field.Count;
        int allowed = Math.Min(_budget.TuningTrials, _budget.FullSizeWork / count);
        if (allowed >= LeastTrials)
        {
            IProgress<SearchProgress> report = _progress.Stage($"Tuning {winner.Pattern.Name}", SurveyShare, 1, allowed);
            IReadOnlyList<double> shares = PatternTuner.FullSize(_rules, count, _map, _search).Tune(winner, TuningStep, allowed, _options.Seed, report, cancellationToken);
            Enter(winner with { Shares = shares }, count, cancellationToken);
        }
    }

    /// <summary>Cuts and judges a draft, and keeps it if it is the best. Its efficiency is 0 if it misses the target.</summary>
    private double Enter(PatternTrial trial, int count, CancellationToken cancellationToken)
    {
        // A search that was stopped has a best point all the same, and it is worth the moment that this takes.
        Draft? draft = _cutter.FromPattern(trial, count) is { } cut && Fit(cut) is { } fitted ? Judge(fitted) : null;
        if (draft?.Efficiency > Best.Efficiency)
        {
            Best = draft;
            _progress.Found(Best.Field, Best.Efficiency);
        }

        cancellationToken.ThrowIfCancellationRequested();
        return draft?.Efficiency ?? 0;
    }

    private Draft? Fit(Draft draft) =>
        _target.ThermalMW is not { } megawatts ? draft
        : Sizer.Fit(draft.Field, draft.Spares, megawatts) is { } field ? draft with { Field = field, Spares = [.. draft.Field.Concat(draft.Spares).Except(field)] }
        : null;

    private Draft Judge(Draft draft) => draft with { Efficiency = _judge.EvaluateYear(draft.Field).Efficiency };
}
