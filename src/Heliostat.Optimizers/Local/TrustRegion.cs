using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>One climb of <see cref="LocalSearch"/>: a cube about the best feasible point, inside which the models are believed.</summary>
internal sealed class TrustRegion(SearchSession session, Candidate start, double radius)
{
    private const double MaxRadius = 0.5;

    /// <summary>A step of fewer radii than this adds nothing to the model's knowledge of a direction.</summary>
    private const double ShortStep = 0.1;

    private readonly int _dimension = start.Unit.Count;
    private readonly FeasibleEdge _edge = new(session);
    private readonly List<Candidate> _points = [start];
    private Matrix<double> _hessian = CreateMatrix.Dense<double>(start.Unit.Count, start.Unit.Count);
    private double _radius = radius;
    private bool _doubtsModel = true;

    /// <summary>The trials since the centre or the radius last changed.</summary>
    private int _idleTrials;

    public Candidate Center { get; private set; } = start;

    /// <summary>Climbs until the radius is below the tolerance. A later call with a smaller tolerance carries on.</summary>
    public void ShrinkTo(double tolerance)
    {
        while (_radius >= tolerance)
        {
            if (_idleTrials > (2 * _dimension) + 2)
            {
                Resize(0.5);
            }
            else if (!(_doubtsModel && Explore()))
            {
                Climb();
            }
        }
    }

    private void Climb()
    {
        QuadraticModel model = FitModel();
        Vector<double> step = model.BestStep(Walls());
        double length = step.AbsoluteMaximum();
        double promised = model.Gain(step);
        bool wasChecked = _doubtsModel;
        Candidate before = Center;
        if (!(promised > 0) || length < 0.01)
        {
            Doubt(wasChecked, 0.2);
            return;
        }

        Candidate trial = Try(step);
        if (!trial.Score.IsFeasible)
        {
            return;
        }

        double kept = (trial.Merit - before.Merit) / promised;
        _doubtsModel = false;
        if (!(kept > 0.1) || length < ShortStep)
        {
            Doubt(wasChecked, length < ShortStep ? 0.2 : 0.5);
        }
        else if (kept > 0.6 && length > 0.9)
        {
            Resize(2);
        }
    }

    /// <summary>A failure shrinks the region only if the model had points in every direction; otherwise they are found first.</summary>
    private void Doubt(bool wasChecked, double factor)
    {
        if (wasChecked || UnexploredDirection() is null)
        {
            Resize(factor);
            _doubtsModel = false;
        }
        else
        {
            _doubtsModel = true;
        }
    }

    private void Resize(double factor)
    {
        _radius = Math.Min(_radius * factor, MaxRadius);
        _idleTrials = 0;
    }

    /// <summary>Tries a step in a direction that the nearby points leave out, if there is one and the walls allow it.</summary>
    private bool Explore()
    {
        if (UnexploredDirection() is not { } direction)
        {
            return false;
        }

        List<HalfSpace> walls = Walls();
        Matrix<double> round = CreateMatrix.DenseIdentity<double>(_dimension);
        Vector<double> step = new[] { direction, -direction }
            .Select(way => QuadraticProgram.Maximize(way, round, walls))
            .MaxBy(candidate => Math.Abs(candidate * direction))!;
        if (Math.Abs(step * direction) < ShortStep)
        {
            return false;
        }

        Try(step);
        return true;
    }

    private Candidate Try(Vector<double> step)
    {
        Candidate trial = session.EvaluateUnit(Center.Unit + (_radius * step));
        _idleTrials++;
        if (!trial.Score.IsFeasible)
        {
            _edge.Learn(trial, Center, _radius);
            return trial;
        }

        _points.Add(trial);
        if (trial.Merit > Center.Merit)
        {
            Center = trial;
            _idleTrials = 0;
        }

        return trial;
    }

    private Vector<double> StepTo(Candidate point) => (point.Unit - Center.Unit) / _radius;

    private QuadraticModel FitModel()
    {
        // Enough points for a full quadratic in a few variables, and a bounded cost in many.
        int wanted = Math.Min((_dimension + 1) * (_dimension + 2) / 2, 6 * _dimension) + 1;
        List<Candidate> nearest = [.. _points.Where(point => point != Center).OrderBy(Center.DistanceTo).Take(4 * wanted)];
        _points.Clear();
        _points.AddRange([Center, .. nearest]);

        var model = QuadraticModel.Fit([.. nearest.Take(wanted).Select(point => (StepTo(point), point.Merit - Center.Merit))], _hessian * (_radius * _radius));
        _hessian = model.Hessian / (_radius * _radius);
        return model;
    }

    /// <summary>Gram-Schmidt over the nearby points, then over the axes.</summary>
    private Vector<double>? UnexploredDirection()
    {
        List<Vector<double>> steps = [.. _points.Select(StepTo).Where(step => step.AbsoluteMaximum() <= 3)];
        List<Vector<double>> axes = [.. CreateMatrix.DenseIdentity<double>(_dimension).EnumerateColumns()];
        for (int found = 0; found < _dimension; found++)
        {
            Vector<double> longest = steps.MaxBy(step => step.L2Norm())!;
            if (longest.L2Norm() < ShortStep)
            {
                return axes.MaxBy(axis => axis.L2Norm())!.Normalize(2);
            }

            Vector<double> direction = longest.Normalize(2);
            steps = steps.ConvertAll(step => step - (step * direction * direction));
            axes = axes.ConvertAll(axis => axis - (axis * direction * direction));
        }

        return null;
    }

    /// <summary>The edge, the region's own faces and the box's.</summary>
    private List<HalfSpace> Walls()
    {
        List<HalfSpace> walls = [.. _edge.Walls(Center, _radius)];
        foreach ((int index, Vector<double> axis) in CreateMatrix.DenseIdentity<double>(_dimension).EnumerateColumnsIndexed())
        {
            walls.Add(new HalfSpace(axis, Math.Min(1, (1 - Center.Unit[index]) / _radius)));
            walls.Add(new HalfSpace(-axis, Math.Min(1, Center.Unit[index] / _radius)));
        }

        return walls;
    }
}
