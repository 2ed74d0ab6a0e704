using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>
/// The <see cref="Optimizer.Default"/>. It samples the box evenly and climbs, as <see cref="LocalSearch"/> does, from each
/// sample that is the best in its neighbourhood. If two more climbs from around the highest summit lead back to it, it
/// polishes that summit and ends; otherwise the ground is rough, and the rest of the budget goes to <see cref="CmaEs"/>.
/// By default it may use 125 evaluations for each variable; a larger budget buys more of each part.
/// </summary>
public sealed record MultiStart : IOptimizer
{
    private const double SampleShare = 0.2;

    /// <summary>No climb starts from a sample once this share of the budget is spent.</summary>
    private const double ExplorationShare = 0.45;

    /// <summary>On rough ground, the share of the remaining evaluations that is not kept for a local finish.</summary>
    private const double EvolutionShare = 0.85;

    /// <summary>Finding each sample's neighbours takes quadratic time.</summary>
    private const int MaxSamples = 2000;

    /// <summary>How far from the highest summit the climbs that test it start, with every variable scaled to a range of 1.</summary>
    private static readonly double[] HopLengths = [0.1, 0.3];

    /// <summary><c>multistart</c>.</summary>
    public string Name => "multistart";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 125 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        var climbs = new Climbs(session);
        int reserve = (int)((1 - ExplorationShare) * session.RemainingEvaluations);
        List<Candidate> samples = session.Best is { } earlier ? [earlier] : [];
        samples.AddRange(session.EvaluateUnits(EvenPoints(session).Take(Math.Clamp((int)(SampleShare * session.RemainingEvaluations), 1, MaxSamples))));

        double spacing = Math.Pow(samples.Count, -1.0 / session.Cube.Dimension);
        foreach (Candidate start in Starts(samples, 1.5 * spacing).TakeWhile(_ => session.RemainingEvaluations > reserve))
        {
            climbs.ClimbFrom(() => start, Math.Min(spacing / 2, 0.2));
        }

        bool isRough = HopLengths.Any(length =>
            !climbs.ClimbFrom(() => session.EvaluateUnit(session.Best!.Unit + (length * session.RandomGaussian().Normalize(2))), length / 3));
        if (!climbs.PolishHighest())
        {
            return StopReason.EvaluationLimit;
        }

        return isRough ? SearchRoughGround(session) : StopReason.Converged;
    }

    /// <summary>A population sees the trend beneath ripples and steps, on which every climb ends early.</summary>
    private static StopReason SearchRoughGround(SearchSession session)
    {
        Candidate? summit = session.Best;
        session.RunStage((int)(EvolutionShare * session.RemainingEvaluations), () => new CmaEs { InitialStep = 0.15, Tolerance = 1e-3 }.Search(session));
        return session.Best == summit ? StopReason.Converged : new LocalSearch { InitialStep = 0.01 }.Search(session);
    }

    /// <summary>Roberts's additive recurrence from a random origin: in any dimension, any number of its points fill the cube evenly.</summary>
    private static IEnumerable<Vector<double>> EvenPoints(SearchSession session)
    {
        int dimension = session.Cube.Dimension;
        double ratio = MathNet.Numerics.FindRoots.OfFunction(x => x - Math.Pow(1 + x, 1.0 / (dimension + 1)), 1, 2, 1e-14);
        Vector<double> stride = CreateVector.Dense(dimension, axis => Math.Pow(ratio, -(axis + 1)));
        for (Vector<double> point = session.RandomUnit(); ; point = (point + stride).Modulus(1))
        {
            yield return point;
        }
    }

    /// <summary>The samples with no better one nearby, best first. An infeasible one may lead to a feasible island that the samples missed.</summary>
    private static IEnumerable<Candidate> Starts(List<Candidate> samples, double reach)
    {
        List<Candidate> ranked = [.. samples.Order(Candidate.BestFirst)];
        return ranked.Where((sample, rank) => ranked.Take(rank).All(better => better.DistanceTo(sample) > reach));
    }
}
