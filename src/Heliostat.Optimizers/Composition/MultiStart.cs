using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>
/// The <see cref="Optimizer.Default"/>. It samples the box evenly and climbs, as <see cref="LocalSearch"/> does, from each
/// sample that is the best in its neighbourhood. It then climbs from random points around the highest summit until these
/// keep leading back to it, and polishes that summit. By default it may use 125 evaluations for each variable; a larger
/// budget buys more samples and more climbs.
/// </summary>
public sealed record MultiStart : IOptimizer
{
    private const double SampleShare = 0.2;

    /// <summary>Finding each sample's neighbours takes quadratic time.</summary>
    private const int MaxSamples = 2000;

    /// <summary>How far from the highest summit further climbs start, in turn, with every variable scaled to a range of 1.</summary>
    private static readonly double[] HopLengths = [0.03, 0.1, 0.3];

    /// <summary><c>multistart</c>.</summary>
    public string Name => "multistart";

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => 125 * Require.NotNull(problem, nameof(problem)).FreeCount;

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        var climbs = new Climbs(session);
        List<Candidate> samples = session.Best is { } earlier ? [earlier] : [];
        samples.AddRange(session.EvaluateUnits(EvenPoints(session).Take(Math.Clamp((int)(SampleShare * session.RemainingEvaluations), 1, MaxSamples))));

        double spacing = Math.Pow(samples.Count, -1.0 / session.Cube.Dimension);
        foreach (Candidate start in Starts(samples, 1.5 * spacing).TakeWhile(_ => climbs.CanAffordMore))
        {
            climbs.ClimbFrom(() => start, Math.Min(spacing / 2, 0.2));
        }

        int returns = 0;
        for (int hop = 0; returns < HopLengths.Length && climbs.CanAffordMore; hop++)
        {
            double length = HopLengths[hop % HopLengths.Length];
            bool returned = climbs.ClimbFrom(() => session.EvaluateUnit(session.Best!.Unit + (length * session.RandomGaussian().Normalize(2))), length / 3);
            returns = returned ? returns + 1 : 0;
        }

        return climbs.PolishHighest() ? StopReason.Converged : StopReason.EvaluationLimit;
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
