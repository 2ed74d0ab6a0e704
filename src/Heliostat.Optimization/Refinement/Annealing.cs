using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>
/// The course of a refinement: the gradient flow cools from hot to still, with relocations between its steps. A hot layout
/// is a poor one, so each stage ends with a short chill that leaves a layout worth judging and saving.
/// </summary>
internal sealed class Annealing
{
    private const double HottestRate = 0.6;

    private const double ChillShare = 0.15;

    /// <summary>Late in the search a relocated heliostat would have no time to settle in.</summary>
    private const double LastRelocation = 0.85;

    private const int MaxRelocationRounds = 400;

    private const int LeastStepsPerRelocation = 25;

    /// <summary>A stage needs about this many steps to be worth the cost of judging it.</summary>
    private const int LeastStepsPerStage = 250;

    private const int MaxStages = 10;

    private const int SweepsToSettle = 2000;

    private readonly MovingField _field;
    private readonly GradientFlow _flow;
    private readonly Relocation _relocation;
    private readonly int _stepsPerStage;

    public Annealing(SearchOptics optics, Ground ground, IEnumerable<Position> start, Effort effort)
    {
        _field = new MovingField(ground, start);
        _flow = new GradientFlow(optics, ground, _field);
        _relocation = new Relocation(optics, ground, _field);
        int steps = Steps(effort, _field.Count);
        Stages = Math.Clamp(steps / LeastStepsPerStage, 1, MaxStages);
        _stepsPerStage = steps / Stages;
    }

    public int Stages { get; }

    /// <summary>Runs one stage, and gives its layout; null if the heliostats could not all be parted.</summary>
    /// <param name="stage">From 0.</param>
    /// <param name="afterStep">Told the share of the whole search that is done. It may throw to stop the search.</param>
    public Position[]? RunStage(int stage, Action<double> afterStep)
    {
        int steps = Stages * _stepsPerStage, stepsPerRelocation = Math.Max(LeastStepsPerRelocation, steps / MaxRelocationRounds);
        for (int step = stage * _stepsPerStage, end = step + _stepsPerStage; step < end; step++)
        {
            double done = (double)step / steps, chill = Math.Min(1, (end - step) / (ChillShare * _stepsPerStage));
            if (step % stepsPerRelocation == 0 && done < LastRelocation && chill == 1)
            {
                _flow.Relocated(_relocation.Round());
            }

            _flow.Step(HottestRate * (1 - done) * chill * chill);
            afterStep(done);
        }

        return _field.Separate(SweepsToSettle) ? _field.Positions() : null;
    }

    /// <summary>A fixed amount of work, within limits: a small field converges sooner, and a huge one still needs to move.</summary>
    private static int Steps(Effort effort, int heliostats)
    {
        var (heliostatSteps, least, most) = effort switch
        {
            Effort.Quick => (2e6, 60, 1_000),
            Effort.Normal => (5e7, 300, 10_000),
            _ => (2.5e8, 1_500, 50_000),
        };
        return (int)Math.Clamp(heliostatSteps / heliostats, least, most);
    }
}
