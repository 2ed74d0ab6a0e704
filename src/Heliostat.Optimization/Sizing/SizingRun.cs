using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The course of a sizing: the stand-in chooses the sizes, a real plant corrects it, and so on with ever better fields.</summary>
internal sealed class SizingRun
{
    /// <summary>The first cells reach this many times the highest tower that is allowed.</summary>
    private const double FirstReachInHeights = 12;

    /// <summary>Before the first real plant, the stand-in is centred on its own answer until that hardly moves, but no more often than this.</summary>
    private const int MostCenterings = 5;

    /// <summary>A field that is only to show how much power can be had is not built beyond this count.</summary>
    private const int MostCountForProof = 30_000;

    /// <summary>Further rounds, when the planned ones have given no plant with the power but the stand-in still sees one.</summary>
    private const int SpareRounds = 2;

    private readonly SizingSpace _space;
    private readonly SizingOptions _options;
    private readonly SizeSearch _search;
    private readonly PlantBuilder _builder;
    private readonly IProgress<SizingProgress>? _listener;
    private readonly CancellationToken _cancellationToken;
    private SizingProgress _latest = new();
    private StandIn _standIn;
    private double[] _point;
    private Built? _best;

    public SizingRun(Plant plant, DesignTarget target, SizingOptions options, IProgress<SizingProgress>? listener, CancellationToken cancellationToken)
    {
        (_options, _listener, _cancellationToken) = (options, listener, cancellationToken);
        EvaluationOptions evaluation = options.Design.Evaluation;
        _space = new SizingSpace(plant, target, options);
        _search = new SizeSearch(_space, options.Design.Seed, evaluation.Threads);
        _builder = new PlantBuilder(_space, new FieldEvaluator(plant, evaluation));
        _point = _space.Start;
        var rules = new LandRules(plant, options.Design.Land);
        var cells = new LandCells(rules, rules.InnerRadius + FirstReachInHeights * _space.Variables[0].Max);
        _standIn = new StandIn(new CoarseYear(plant.Site, evaluation.Sampling, evaluation.SunModel, evaluation.DniModel), evaluation, target.DniWPerM2, cells);
    }

    private bool IsCancelled => _cancellationToken.IsCancellationRequested;

    public SizingResult Run()
    {
        (Effort Effort, bool Refine, double Until)[] rounds = _options.Design.Effort switch
        {
            Effort.Quick => [(Effort.Quick, false, 0.5), (Effort.Quick, true, 0.9)],
            Effort.Normal => [(Effort.Quick, false, 0.1), (Effort.Quick, true, 0.2), (Effort.Normal, true, 0.97)],
            _ => [(Effort.Quick, false, 0.02), (Effort.Normal, true, 0.2), (Effort.Thorough, true, 0.99)],
        };
        Report("Searching the sizes", 0);
        Locate(rounds[0].Until / 2);
        for (int round = 0; _best is null || (round < rounds.Length && !IsCancelled); round++)
        {
            var (effort, refine, until) = rounds[Math.Min(round, rounds.Length - 1)];
            Estimate estimate = _search.EstimateAt(_standIn, _point);
            bool isHopeless = _space.SurplusOf(estimate.Figures) < -10 * SizeSearch.Tolerance;
            if (_best is null && isHopeless && estimate.Figures.Count > MostCountForProof)
            {
                throw SizingLimits.OutOfReach(_space, _point, estimate.Figures, IsCramped(estimate));
            }

            // A plant is needed before a good one, and a refined field may give the last of the power.
            DesignOptions design = _options.Design with { Effort = _best is null ? Effort.Quick : effort, Refine = _options.Design.Refine && refine };
            Built built = Build(estimate, design, until);
            bool isMet = !(_space.PowerOf(built.Figures) < _space.Target.PowerMW);
            if (isMet)
            {
                Enter(built);
            }
            else if (_best is null && ((isHopeless && round > 0) || round >= rounds.Length - 1 + SpareRounds))
            {
                throw SizingLimits.OutOfReach(_space, built.Point, built.Figures, built.IsLandFull || IsCramped(estimate));
            }

            if (_best is null || (round < rounds.Length - 1 && !IsCancelled))
            {
                Report("Searching the sizes", until);
                Learn(built, estimate);
            }
        }

        Report("Varying each size", rounds[^1].Until);
        SizingCurve[] curves = IsCancelled ? [] : Curves();
        SizingResult result = _latest.Best!.Finished(IsCancelled ? [] : curves, IsCancelled);
        _latest = _latest with { Best = result };
        Report("Done", 1);
        return result;
    }

    /// <summary>Whether the field covers nearly all the land that there is.</summary>
    private static bool IsCramped(Estimate estimate) =>
        estimate.Field.Cells.ReachesLandsEnd && estimate.Field.Fills.Sum(fill => fill.Count / fill.Density) > 0.9 * estimate.Field.Cells.AreasM2.Where((_, cell) => estimate.Field.Lone[cell].Year > 0.1).Sum();

    /// <summary>Finds the sizes by the stand-in alone. The first search knows no flux limit, and only gives it a sane plant to start from.</summary>
    private void Locate(double until)
    {
        _point = _search.Run(_standIn, _point, _options.Optimizer, null, _cancellationToken);
        Report("Searching the sizes", until / 4);
        for (int centering = 0; centering < MostCenterings && (centering == 0 || !IsCancelled); centering++)
        {
            double[] before = _point;
            Recenter(isWide: centering == 0);
            Report("Searching the sizes", until * (1 - Math.Pow(0.5, centering + 1)));
            if (centering > 0 && _space.Box.Select((variable, index) => Math.Abs(_point[index] - before[index]) <= 0.02 * (variable.Max - variable.Min)).All(isStill => isStill))
            {
                break;
            }
        }
    }

    /// <summary>A cancelled run goes on with climbs until it has a plant, since those are short.</summary>
    private void Recenter(bool isWide, Built? real = null)
    {
        _standIn = _standIn.CenteredOn(_search.EstimateAt(_standIn, _point).Field, _options.Design.Land, CancellationToken.None);
        _standIn = real is null ? _standIn : _standIn.CorrectedBy(real.Plant, real.Figures);
        _point = _search.Run(_standIn, _point, isWide && !IsCancelled ? _options.Optimizer : null, null, CancellationToken.None);
        double[] point = _point;
        _standIn = Pricing.Repriced(_standIn, _search.EstimateAt(_standIn, point), estimate => _search.Priced(point, estimate));
        _point = _search.Run(_standIn, _point, null, null, CancellationToken.None);
    }

    private void Learn(Built built, Estimate estimate)
    {
        Corrections corrections = _standIn.Corrections;
        double packing = built.IsLandFull ? corrections.Packing * Math.Min(1, built.Figures.Count / estimate.Field.MostCount) : corrections.Packing;
        (_standIn, _point) = (_standIn with { Corrections = corrections with { Packing = packing } }, built.Point);
        Recenter(isWide: false, built);
    }

    private Built Build(Estimate estimate, DesignOptions design, double until)
    {
        double from = _latest.Fraction;
        var progress = new Relay<LayoutProgress>(step => Report(step.Stage, double.Lerp(from, until, 0.9 * step.Fraction)));
        design = design with { Valuation = estimate.Figures.Count > 0 ? Pricing.ValuationOf(_standIn, estimate) : null };
        return _builder.Build(_point, _space.Target.Count ?? (int)Math.Max(1, Math.Round(estimate.Figures.Count)), LeverAt(estimate), design, progress, _cancellationToken);
    }

    /// <summary>On a full receiver more heliostats add little power, and it is the receiver that must be fitted to the target.</summary>
    private Lever? LeverAt(Estimate estimate)
    {
        const double step = 0.02;
        double surplus = _space.SurplusOf(estimate.Figures), ofField = Elasticity(estimate.Field.Plant, (1 - step) * estimate.Figures.Count);
        return _space.Variables.Index()
            .Where(variable => variable.Item.IsReceiverLength && variable.Item.Max > variable.Item.Min && !SizingSpace.IsAtEnd(variable.Item, _point[variable.Index]))
            .Select(variable => new Lever(variable.Index, Elasticity(variable.Item.Apply(estimate.Field.Plant, (1 - step) * _point[variable.Index]), estimate.Figures.Count)))
            .Where(lever => lever.Elasticity > Math.Max(ofField, 0.1))
            .MaxBy(lever => lever.Elasticity);

        double Elasticity(Plant smaller, double count) => (surplus - _space.SurplusOf(_standIn.Estimate(smaller, count).Figures)) / step;
    }

    private void Enter(Built built)
    {
        SizingTrial trial = _space.TrialAt(built.Point, built.Plant, built.Figures);
        double objective = _space.ObjectiveOf(trial);
        if (!(objective >= _latest.Best?.Objective))
        {
            _best = built;
            _latest = _latest with
            {
                Best = new SizingResult(built.Simulation, built.Flux, new ValueList<SizingVariable>(_space.Variables), trial.Parameters, objective)
                {
                    BindingLimits = [.. SizingLimits.Binding(_space, built, _options.Design.Land)],
                    VariablesAtRangeEnd = [.. _space.Variables.Zip(built.Point).Where(pair => SizingSpace.IsAtEnd(pair.First, pair.Second)).Select(pair => pair.First.Name)],
                    Warnings = [.. built.Warnings, .. SizingLimits.Warnings(_space, built, _options.Design.Evaluation)],
                },
            };
        }
    }

    private SizingCurve[] Curves() =>
        SizingProfiles.About(_space, _standIn.CorrectedBy(_best!.Plant, _best.Figures), _best, _search.PowerPrice, _options.Design, _cancellationToken);

    private void Report(string stage, double fraction)
    {
        _latest = _latest with { Stage = stage, Fraction = Math.Max(fraction, _latest.Fraction) };
        _listener?.Report(_latest);
    }
}
