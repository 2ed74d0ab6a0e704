using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>
/// The course of a refinement: the gradient flow cools from hot to still, with relocations between its steps. A hot layout
/// is a poor one, so each stage ends with a short chill that leaves a layout worth judging and saving.
/// </summary>
internal sealed class Annealing
{
    /// <summary>The rate at the start, over the friction, for the least and the most work. A small field or a short search loses by melting all through.</summary>
    private const double LeastHeat = 1, MostHeat = 3.5;

    /// <summary>In heliostats times steps.</summary>
    private const double LeastWork = 1e5, MostWork = 1e8;

    private const double LeastFriction = 0.125;

    /// <summary>A search this short has no time to melt the layout and let it set anew. It has twice the friction, and cools sooner.</summary>
    private const double HastySteps = 150;

    private const double ChillShare = 0.1, MostChillSteps = 60;

    /// <summary>Late in the search a relocated heliostat would have no time to settle in.</summary>
    private const double LastRelocation = 0.85;

    private const int MaxRelocationRounds = 200;

    private const int LeastStepsPerRelocation = 75;

    /// <summary>A swap that gains this share of a heliostat has rescued one, as from behind a hill. Others may be waiting, so the next round comes soon.</summary>
    private const double RescueGain = 0.4;

    private const int StepsAfterRescue = 15;

    /// <summary>A stage needs about this many steps to be worth the cost of judging it.</summary>
    private const int LeastStepsPerStage = 500;

    private const int MaxStages = 10;

    private const int SweepsToSettle = 2000;

    /// <summary>A search that is stopped still cools, for this many heliostats times steps: a second or two.</summary>
    private const int WorkToStop = 1_000_000;

    /// <summary>Packed land jams when it is shaken hard, so each jam leaves this share of the heat.</summary>
    private const double HeatAfterJam = 0.1;

    private readonly MovingField _field;
    private readonly GradientFlow _flow;
    private readonly Relocation _relocation;
    private readonly int _stepsPerStage;
    private (double X, double Y)[]? _lastLegal;
    private readonly double _haste;
    private double _hottest;
    private int _stepsBetweenRelocations;
    private int _nextRelocation;

    public Annealing(SearchOptics optics, Ground ground, MovingField field, RefineOptions options)
    {
        _field = field;
        Tariff? tariff = options.Valuation is { } valuation ? new Tariff(valuation, optics.Plant, field) : null;
        _flow = new GradientFlow(optics, ground, _field, tariff);
        _relocation = new Relocation(optics, ground, _field, tariff);

        // Each tower has a field of its own to settle, and gets the work that it would get alone.
        int heliostats = Math.Max(1, _field.Count / optics.Plant.Towers.Count), steps = Steps(options.Effort, heliostats);
        _hottest = double.Lerp(LeastHeat, MostHeat, Math.Clamp(Math.Log(heliostats / LeastWork * steps, MostWork / LeastWork), 0, 1));
        Stages = Math.Clamp(steps / LeastStepsPerStage, 1, MaxStages);
        (_stepsPerStage, _haste) = (steps / Stages, Math.Min(1, HastySteps / steps));
        _lastLegal = _field.Separate(SweepsToSettle) ? [.. _field.Places] : null;
    }

    public int Stages { get; }

    /// <summary>Runs one stage, and gives its layout; null if the heliostats have never all been parted.</summary>
    /// <param name="stage">From 0.</param>
    /// <param name="afterStep">Told the share of the whole search that is done.</param>
    /// <param name="cancellationToken">Cuts the stage short, after a brief chill.</param>
    public Field? RunStage(int stage, Action<double> afterStep, CancellationToken cancellationToken)
    {
        int steps = Stages * _stepsPerStage;
        double chillSteps = Math.Min(ChillShare * _stepsPerStage, MostChillSteps), friction = LeastFriction * (1 + _haste);
        int stepsToStop = Math.Clamp(WorkToStop / _field.Count, 4, 100);
        for (int step = stage * _stepsPerStage, end = step + _stepsPerStage; step < end; step++)
        {
            if (cancellationToken.IsCancellationRequested && end - step > stepsToStop)
            {
                (end, chillSteps) = (step + stepsToStop, 1.5 * stepsToStop);
            }

            double done = (double)step / steps, chill = Math.Min(1, (end - step) / chillSteps);
            if (step >= _nextRelocation && done < LastRelocation && chill == 1)
            {
                Relocate(step, Math.Max(LeastStepsPerRelocation, steps / MaxRelocationRounds));
            }

            _flow.Step(_hottest * friction * Math.Pow(1 - done, 1 + _haste) * chill * chill, 1 - friction);
            afterStep(done);
        }

        return Settle();
    }

    /// <summary>A fixed amount of work, within limits: a small field converges sooner, and a huge one still needs to move.</summary>
    private static int Steps(Effort effort, int heliostats)
    {
        var (heliostatSteps, least, most) = effort switch
        {
            Effort.Quick => (1.6e6, 80, 1_500),
            Effort.Normal => (1.9e8, 600, 22_000),
            _ => (7e8, 3_000, 100_000),
        };
        return (int)Math.Clamp(heliostatSteps / heliostats, least, most);
    }

    /// <summary>A round costs as much as fifteen steps, so rounds that move under a thousandth of the field come ever more rarely.</summary>
    private void Relocate(int step, int leastSteps)
    {
        List<int> moved = _relocation.Round();
        _flow.Relocated(moved);
        _stepsBetweenRelocations = moved.Count > _field.Count / 1000 ? leastSteps : Math.Clamp(2 * _stepsBetweenRelocations, leastSteps, 8 * leastSteps);
        _nextRelocation = step + (_relocation.GreatestGain > RescueGain ? StepsAfterRescue : _stepsBetweenRelocations);
    }

    private Field? Settle()
    {
        if (!_field.Separate(SweepsToSettle))
        {
            if (_lastLegal is null)
            {
                return null;
            }

            _field.RetreatTo(_lastLegal);
            _flow.Relocated([.. Enumerable.Range(0, _field.Count)]);
            _hottest *= HeatAfterJam;
        }

        _lastLegal = [.. _field.Places];
        return _field.Layout();
    }
}
