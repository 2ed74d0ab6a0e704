using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>A point that a search has evaluated. Immutable.</summary>
public sealed class Candidate
{
    internal Candidate(IReadOnlyList<double> point, Vector<double> unit, Score score, Goal goal, int evaluation)
    {
        Point = point;
        Unit = unit;
        Score = score;
        Evaluation = evaluation;
        Merit = !score.IsFeasible ? double.NegativeInfinity : goal == Goal.Maximize ? score.Value : -score.Value;
    }

    /// <summary>The values, in the order of <see cref="Problem.Variables"/>.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>What the objective returned.</summary>
    public Score Score { get; }

    /// <summary>Which evaluation of the search this was, from 1.</summary>
    public int Evaluation { get; }

    /// <summary>Best first, by <see cref="IsBetterThan"/>.</summary>
    internal static IComparer<Candidate> BestFirst { get; } = Comparer<Candidate>.Create((a, b) => a.IsBetterThan(b) ? -1 : b.IsBetterThan(a) ? 1 : 0);

    /// <summary>The point in the <see cref="UnitCube"/>. Never changed.</summary>
    internal Vector<double> Unit { get; }

    /// <summary>Higher is better under either goal. All infeasible points tie, as they do in the methods of Cruz et al.</summary>
    internal double Merit { get; }

    /// <summary>Whether this point is strictly better: feasible beats infeasible, then the value or the distance from feasibility decides.</summary>
    /// <param name="other">A point of the same search.</param>
    public bool IsBetterThan(Candidate other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Merit > other.Merit || (Merit == other.Merit && Score.Violation < other.Score.Violation);
    }

    internal double DistanceTo(Candidate other) => MathNet.Numerics.Distance.Euclidean(Unit.AsArray(), other.Unit.AsArray());
}
