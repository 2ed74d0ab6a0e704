using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>The state of one Solis and Wets search in the unit cube.</summary>
internal sealed class SassWalk(SearchSession session, Candidate start, double firstStep, double maxStep)
{
    public const int MaxStepEvaluations = 2;

    private const int SuccessesToExpand = 3;
    private const int FailuresToContract = 3;

    private Vector<double> _bias = CreateVector.Dense<double>(start.Unit.Count);
    private int _successes;
    private int _failures;

    public Candidate Center { get; private set; } = start;

    /// <summary>The standard deviation of a step along each axis.</summary>
    public double Spread { get; private set; } = Math.Min(firstStep, maxStep) / Math.Sqrt(start.Unit.Count);

    /// <summary>Tries a step and, if that fails, its opposite: one or two evaluations.</summary>
    public void Step()
    {
        Vector<double> step = _bias + (Spread * session.RandomGaussian());
        step *= Math.Min(1, maxStep / step.L2Norm());

        bool forward = TryMove(step);
        bool moved = forward || TryMove(-step);
        _bias = forward ? (0.2 * _bias) + (0.4 * step) : moved ? _bias - (0.4 * step) : 0.5 * _bias;
        (_successes, _failures) = moved ? (_successes + 1, 0) : (0, _failures + 1);
        if (_successes == SuccessesToExpand || _failures == FailuresToContract)
        {
            Spread = moved ? Math.Min(2 * Spread, maxStep) : Spread / 2;
            (_successes, _failures) = (0, 0);
        }
    }

    private bool TryMove(Vector<double> step)
    {
        Candidate trial = session.EvaluateUnit(Center.Unit + step);
        bool better = trial.Merit > Center.Merit;
        Center = better ? trial : Center;
        return better;
    }
}
