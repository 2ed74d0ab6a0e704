using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>What a local search knows of the feasible region's edge: one plane for each infeasible point that it met.</summary>
internal sealed class FeasibleEdge(SearchSession session)
{
    /// <summary>A plane learnt further away than this many radii is too far off a curved edge.</summary>
    private const double ReachInRadii = 5;

    /// <summary>Steps stay this many radii inside a plane, so that most land on the feasible side of a curved edge.</summary>
    private const double MarginInRadii = 0.01;

    private readonly List<(Vector<double> Normal, Vector<double> Anchor)> _planes = [];
    private readonly List<Vector<double>> _slopeless = [];

    /// <summary>The last distance that had no useful slope, and is not probed again.</summary>
    private double _flatViolation;

    /// <summary>A feasible point, by Newton steps down the distance from feasibility, and from random points when those fail.</summary>
    public static Candidate Reach(SearchSession session, Candidate start)
    {
        Candidate current = start;
        while (!current.Score.IsFeasible)
        {
            Vector<double> slope = ViolationSlope(session, current, 1e-6);
            double steepness = slope.L2Norm();

            // Aiming past the edge lands inside it.
            Candidate next = double.IsNormal(steepness)
                ? session.EvaluateUnit(current.Unit - (Math.Min(1.5 * current.Score.Violation / steepness, session.Cube.Diameter) * (slope / steepness)))
                : current;
            current = next.Score.Violation < 0.9 * current.Score.Violation ? next : Restart(session);
        }

        return current;
    }

    /// <summary>Adds the plane that separates an infeasible point from the centre. Its slope costs one evaluation for each variable.</summary>
    public void Learn(Candidate outside, Candidate center, double radius)
    {
        if (outside.Score.Violation != _flatViolation)
        {
            Vector<double> slope = ViolationSlope(session, outside, Math.Max(1e-4 * radius, 1e-12));
            double steepness = slope.L2Norm();

            // A distance that puts the edge well behind a feasible point does not fall to 0 at the edge.
            if (double.IsNormal(steepness) && outside.Score.Violation < 2 * (slope * (outside.Unit - center.Unit)))
            {
                Vector<double> normal = slope / steepness;
                _planes.Add((normal, outside.Unit - (outside.Score.Violation / steepness * normal)));
                return;
            }

            _flatViolation = outside.Score.Violation;
        }

        _slopeless.Add(outside.Unit);
    }

    /// <summary>The planes near the centre, as limits on a step in units of the radius. A point without a slope gives the plane halfway to it.</summary>
    public IEnumerable<HalfSpace> Walls(Candidate center, double radius)
    {
        Vector<double> StepTo(Vector<double> point) => (point - center.Unit) / radius;

        _planes.RemoveAll(plane => StepTo(plane.Anchor).AbsoluteMaximum() > ReachInRadii);
        _slopeless.RemoveAll(point => StepTo(point).AbsoluteMaximum() > ReachInRadii);
        return _planes.Select(plane => new HalfSpace(plane.Normal, Math.Max(0, (plane.Normal * StepTo(plane.Anchor)) - MarginInRadii)))
            .Concat(_slopeless.Select(StepTo).Select(step => new HalfSpace(step.Normalize(2), step.L2Norm() / 2)));
    }

    /// <summary>The best of as many random points as a Newton step costs, so that a distance without a slope wastes only half the budget.</summary>
    private static Candidate Restart(SearchSession session) =>
        session.EvaluateUnits(Enumerable.Range(0, session.Cube.Dimension + 1).Select(_ => session.RandomUnit())).Min(Candidate.BestFirst)!;

    private static Vector<double> ViolationSlope(SearchSession session, Candidate outside, double spacing)
    {
        List<Candidate> probes = session.EvaluateUnits(Enumerable.Range(0, outside.Unit.Count).Select(axis =>
            outside.Unit.MapIndexed((i, value) => i != axis ? value : value < 0.5 ? value + spacing : value - spacing, Zeros.Include)));
        return CreateVector.Dense(probes.Count, axis => probes[axis].Unit[axis] - outside.Unit[axis] is var run and not 0
            ? (probes[axis].Score.Violation - outside.Score.Violation) / run
            : 0);
    }
}
