using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// The pattern stage for a plant with several designs, receivers or towers. A first layout says how many heliostats each zone
/// holds; each zone then has a <see cref="PatternContest"/> on its own land, and the winners are cut to the target together.
/// </summary>
internal sealed class ZoneContest : IContest
{
    /// <summary>A zone with fewer heliostats keeps the places of the first layout.</summary>
    private const int LeastForContest = 10;

    private readonly FieldEvaluator _evaluator;
    private readonly Zones _zones;
    private readonly MixedSizer _sizer;
    private readonly FirstSelection _first;
    private readonly DesignOptions _options;
    private readonly DesignProgress _progress;
    private readonly bool _hasShares;
    private (Draft Draft, Selection Selection)? _best;

    public ZoneContest(FieldEvaluator judge, DesignTarget target, DesignOptions options, DesignProgress progress)
    {
        (_options, _progress, _hasShares) = (options, progress, target.ReceiverShares is not null);
        _evaluator = judge.With(judge.Plant.WithoutFluxLimits(), judge.Options with { Sampling = Sampling.Fast, Engine = ShadowEngine.Fast });
        Point = new DesignPoint(judge.With(judge.Plant, _evaluator.Options), target);
        _zones = new Zones(_evaluator, options.Land);
        _sizer = new MixedSizer(_evaluator, Point, target);
        _first = new FirstSelection(_zones, _sizer, Point, options.Patterns[0], target);
    }

    public DesignPoint Point { get; }

    public Draft Best => _best?.Draft ?? throw new InvalidOperationException("The contest has no first draft yet.");

    /// <summary>Without shares to keep, the refinement may choose the receivers anew.</summary>
    public Field ToRefine => _hasShares ? Best.Field : Best.Field.WithReceiverIndices(null);

    private Selection Chosen => _best!.Value.Selection;

    public void Open() => Enter(_first.Find(), _first.PatternName, []);

    public void Run(CancellationToken cancellationToken)
    {
        var (kept, spares, names, parameters) = (new List<Stand>(), new List<Stand>(), new List<string>(), new Dictionary<string, double>());
        foreach (Zone zone in _zones.All)
        {
            Stand[] own = Array.FindAll(Chosen.Kept, stand => stand.Zone == zone.Index);
            double done = kept.Count, all = Chosen.Kept.Length;
            Draft? winner = own.Length < LeastForContest ? null : Contest(zone, own.Length, _progress.Part(done / all, (done + own.Length) / all), cancellationToken);
            kept.AddRange(winner?.Field.Select(StandAt) ?? own);
            spares.AddRange(winner?.Spares.Select(StandAt) ?? Chosen.Spares.Where(stand => stand.Zone == zone.Index));
            names.AddRange(own.Length == 0 ? [] : [winner?.PatternName ?? _first.PatternName]);
            foreach (var (name, value) in winner?.Parameters ?? new Dictionary<string, double>())
            {
                parameters[$"{_zones.NameOf(zone)}.{name}".TrimStart('.')] = value;
            }

            Stand StandAt(Position place) => new(place, zone.Design, zone.Receiver, zone.Index);
        }

        if (_sizer.Cut(Stand.WithRoom(_zones.Plant, [.. kept, .. spares]), _sizer.Supplied(Chosen.Kept)) is { } cut && _sizer.Fit(cut) is { } fitted)
        {
            Enter(fitted, string.Join('+', names.Distinct()), parameters);
        }
    }

    public Field? Fit(Field field, double targetMW) =>
        _sizer.Fit(new Selection(Stand.AllOf(field), Chosen.Spares)) is { } fitted ? Stand.FieldOf(_zones.Plant, fitted.Kept) : null;

    public Field RemoveSpare(Field field, double targetMW) => Stand.FieldOf(_zones.Plant, _sizer.RemoveSpare(Stand.AllOf(field)));

    /// <summary>Null if the zone's own patterns cannot hold what the first layout put there.</summary>
    private Draft? Contest(Zone zone, int count, DesignProgress progress, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (_zones.LandOf(zone, 1.5 * _first.Reach) is not { } rules)
        {
            return null;
        }

        try
        {
            FieldEvaluator plain = _evaluator.With(rules.Plant, _evaluator.Options.ForAnyReceiver(_zones.Plant));
            var contest = new PatternContest(rules, plain, DesignTarget.FromCount(count), _options, progress);
            contest.Open();
            contest.Run(cancellationToken);
            return contest.Best;
        }
        catch (TargetOutOfReachException)
        {
            return null;
        }
    }

    private void Enter(Selection selection, string patternName, Dictionary<string, double> parameters)
    {
        Field field = Stand.FieldOf(_zones.Plant, selection.Kept);
        double efficiency = _evaluator.With(DesignBudget.JudgingYear(field.Count)).EvaluateYear(field).Efficiency;
        if (!(efficiency <= _best?.Draft.Efficiency))
        {
            _best = (new Draft(patternName, parameters.AsReadOnly(), field, []) { Efficiency = efficiency }, selection);
            _progress.Found(field, efficiency);
        }
    }
}
