namespace Heliostat.Optimizers;

/// <summary>The best feasible point of a search, and how it was found. Immutable.</summary>
public sealed class SearchResult
{
    internal SearchResult(string optimizerName, SearchSession session, StopReason stopReason)
    {
        OptimizerName = optimizerName;
        Variables = session.Problem.Variables;
        StopReason = stopReason;
        Evaluations = session.Evaluations;
        InfeasibleEvaluations = session.InfeasibleEvaluations;
        History = [.. session.History];
        Species = session.Species;
        Landscape = session.Landscape;
    }

    /// <summary>The <see cref="IOptimizer.Name"/> of the method.</summary>
    public string OptimizerName { get; }

    /// <summary>The problem's variables, which name the values of <see cref="Point"/>.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The best point.</summary>
    public IReadOnlyList<double> Point => History[^1].Point;

    /// <summary>The objective's value there.</summary>
    public double Value => History[^1].Score.Value;

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>The calls of the objective, those at infeasible points included.</summary>
    public int Evaluations { get; }

    /// <summary>How many of <see cref="Evaluations"/> were at infeasible points.</summary>
    public int InfeasibleEvaluations { get; }

    /// <summary>Each feasible point that beat all before it, in order. The last is the best.</summary>
    public IReadOnlyList<Candidate> History { get; }

    /// <summary>
    /// The distinct optima that <see cref="Uego"/> climbed to, best first; empty if it took no part. The first is its best point
    /// even if the search ended before that climb did.
    /// </summary>
    public IReadOnlyList<Species> Species { get; }

    /// <summary>The objective over the whole box, from the last <see cref="GridSearch"/> that took part; otherwise null.</summary>
    public Landscape? Landscape { get; }
}
