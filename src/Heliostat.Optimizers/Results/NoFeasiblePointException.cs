namespace Heliostat.Optimizers;

/// <summary>A search used its evaluations and met no feasible point. The message names the box and is fit to show to a user.</summary>
public sealed class NoFeasiblePointException : ArgumentException
{
    internal NoFeasiblePointException(Problem problem, int evaluations, Candidate closest)
        : base(Describe(problem, evaluations, closest)) => Closest = closest;

    /// <summary>The point with the least distance from feasibility.</summary>
    public Candidate Closest { get; }

    private static string Describe(Problem problem, int evaluations, Candidate closest)
    {
        string box = string.Join(", ", problem.Variables.Select(v => FormattableString.Invariant($"{v.Name} from {v.Min} to {v.Max}")));
        return FormattableString.Invariant($"No feasible point was found with {box} (evaluations: {evaluations}). ")
            + FormattableString.Invariant($"The closest, {problem.Describe(closest.Point)}, is {closest.Score.Violation:G4} from feasible. ")
            + "The bounds must hold a feasible point: widen them, or allow more evaluations.";
    }
}
