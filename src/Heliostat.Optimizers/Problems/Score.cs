namespace Heliostat.Optimizers;

/// <summary>What an objective says of one point: its value, or that it is infeasible and by how much. A <see cref="double"/> converts to a feasible score.</summary>
public readonly record struct Score
{
    private Score(double value, double violation)
    {
        Value = value;
        Violation = violation;
    }

    /// <summary>Whether the point meets every constraint.</summary>
    public bool IsFeasible => Violation == 0;

    /// <summary>The objective's value; 0 for an infeasible point, which ranks below every feasible one.</summary>
    public double Value { get; }

    /// <summary>The distance from feasibility, in any unit; 0 for a feasible point.</summary>
    public double Violation { get; }

    /// <summary>The score of a feasible point.</summary>
    /// <param name="value">The objective's value. A search refuses one that is not finite.</param>
    public static implicit operator Score(double value) => Feasible(value);

    /// <summary>The score of a feasible point.</summary>
    /// <param name="value">The objective's value. A search refuses one that is not finite.</param>
    public static Score Feasible(double value) => new(value, 0);

    /// <summary>The score of a point that breaks a constraint.</summary>
    /// <param name="violation">
    /// How far it is from feasible: above 0, and best falling steadily to 0 at the edge of the feasible region, which
    /// lets <see cref="LocalSearch"/> and <see cref="CmaEs"/> find that edge. Leave it out if there is no such measure.
    /// </param>
    /// <exception cref="ArgumentException">The distance is not a finite number above 0.</exception>
    public static Score Infeasible(double violation = 1) => new(0, Require.Positive(violation, "The distance from feasibility"));
}
