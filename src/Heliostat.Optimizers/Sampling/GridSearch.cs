using System.Numerics;

namespace Heliostat.Optimizers;

/// <summary>
/// The brute-force grid, the BFG of Cruz et al. 2018: every combination of the variables' steps, both bounds included.
/// It is deterministic and returns a <see cref="SearchResult.Landscape"/>. It goes from coarse to fine, so a search
/// that is cut short has still seen the whole box. A grid of more than ten million nodes is refused.
/// </summary>
public sealed record GridSearch : IOptimizer
{
    private const int MaxNodes = 10_000_000;
    private const int AutomaticNodes = 2601;
    private const int MaxAutomaticPointsPerAxis = 101;

    /// <summary>A step that divides the range up to rounding adds no node beside the upper bound.</summary>
    private const double StepTolerance = 1e-9;

    /// <summary>
    /// The number of values for every variable that is not fixed, at least 2. Default null: each variable's
    /// <see cref="Variable.GridStep"/>, and for those without one as many values as keep the grid near 2,600 nodes, from 2 to 101.
    /// </summary>
    public int? PointsPerAxis { get; init => field = value is { } count ? Require.AtLeast(count, 2) : null; }

    /// <summary><c>grid</c>.</summary>
    public string Name => "grid";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => NodeCount(Axes(Require.NotNull(problem, nameof(problem))));

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        IReadOnlyList<double>[] axes = Axes(session.Problem);
        var scores = new Score?[NodeCount(axes)];
        session.NeedOnly(this, scores.Length);
        var landscape = new Landscape([.. axes], scores);

        int[] order = [.. Enumerable.Range(0, scores.Length).OrderByDescending(node => Coarseness(axes, node))];
        int visited = 0;
        foreach (Candidate candidate in session.Stream(order.Select(node => Indices(axes, node).Select((index, axis) => axes[axis][index]).ToArray())))
        {
            scores[order[visited++]] = candidate.Score;

            // Only now, so that a grid with no evaluations left does not blank an earlier one.
            session.Landscape = landscape;
        }

        return StopReason.Completed;
    }

    private static int NodeCount(IReadOnlyList<double>[] axes) => axes.Aggregate(1, (product, axis) => product * axis.Count);

    private static int[] Indices(IReadOnlyList<double>[] axes, int node)
    {
        int[] indices = new int[axes.Length];
        for (int axis = axes.Length - 1; axis >= 0; axis--)
        {
            (node, indices[axis]) = Math.DivRem(node, axes[axis].Count);
        }

        return indices;
    }

    /// <summary>How often the grid can be thinned by half and still hold this node. The bounds are in every such grid.</summary>
    private static int Coarseness(IReadOnlyList<double>[] axes, int node) =>
        Indices(axes, node).Select((index, axis) => BitOperations.TrailingZeroCount(index == axes[axis].Count - 1 ? 0 : index)).Min();

    private static double Intervals(Variable variable, double step) =>
        variable.Width == 0 ? 0 : Math.Max(1, Math.Ceiling((variable.Width / step) - StepTolerance));

    private static IReadOnlyList<double> Values(Variable variable, double step) =>
        [.. Enumerable.Range(0, (int)Intervals(variable, step)).Select(index => Math.Min(variable.Min + (index * step), variable.Max)), variable.Max];

    private IReadOnlyList<double>[] Axes(Problem problem)
    {
        int automatic = Math.Clamp((int)Math.Round(Math.Pow(AutomaticNodes, 1.0 / Math.Max(1, problem.FreeCount))), 2, MaxAutomaticPointsPerAxis);
        double[] steps = [.. problem.Variables.Select(variable =>
            PointsPerAxis is { } count ? variable.Width / (count - 1) : variable.GridStep ?? (variable.Width / (automatic - 1)))];
        double nodes = problem.Variables.Zip(steps, Intervals).Aggregate(1.0, (product, intervals) => product * (intervals + 1));
        return nodes <= MaxNodes
            ? [.. problem.Variables.Zip(steps, Values)]
            : throw Require.Refusal("The number of grid nodes", nodes, $"at most {MaxNodes}: take larger steps, fewer variables or another optimizer");
    }
}
