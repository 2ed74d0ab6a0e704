using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>
/// The genetic algorithm of Cruz et al. 2018 (Informatica 29(1), section 3.1), with that paper's settings as defaults:
/// tournaments, averaging of parents, and cooled mutations that are kept unless worse. Mutation widths come from
/// <see cref="Variable.MutationWidth"/>, and mutants are clamped to the box. All infeasible points rank alike.
/// </summary>
public sealed record MicraGA : IOptimizer
{
    /// <summary>Bounds the redraws at the start.</summary>
    private const int DrawsPerIndividual = 100;

    /// <summary>The individuals in each cycle, from 2 to 100,000. Default 70.</summary>
    public int PopulationSize { get; init => field = Require.InRange(value, 2, 100_000); } = 70;

    /// <summary>The parents in each cycle, two for each child: an even number from 2 to 100,000. Default 70.</summary>
    public int Parents
    {
        get;
        init => field = Require.InRange(value, 2, 100_000) % 2 == 0 ? value : throw Require.Refusal(nameof(Parents), value, $"even");
    } = 70;

    /// <summary>The individuals drawn for each tournament, from 1 to 1,000. Default 12.</summary>
    public int TournamentSize { get; init => field = Require.InRange(value, 1, 1000); } = 12;

    /// <summary>The number of generations, at least 1. Default 4.</summary>
    public int Cycles { get; init => field = Require.AtLeast(value, 1); } = 4;

    /// <summary>After the first cycle, mutations are divided by this to the power (cycle − 0.5). From 1 to 1,000; default 9.</summary>
    public double Cooling { get; init => field = Require.InRange(value, 1, 1000); } = 9;

    /// <summary><c>micraga</c>.</summary>
    public string Name => "micraga";

    /// <summary>Each cycle scores its children, then a mutant of everyone.</summary>
    private long CycleEvaluations => (long)Cycles * (Parents + PopulationSize);

    /// <inheritdoc />
    public int DefaultEvaluations(Problem problem) => int.CreateSaturating((PopulationSize * DrawsPerIndividual) + CycleEvaluations);

    /// <inheritdoc />
    public StopReason Search(SearchSession session)
    {
        ArgumentNullException.ThrowIfNull(session);
        List<Candidate> population = FeasibleFounders(session);
        if (population.Count == 0)
        {
            return StopReason.EvaluationLimit;
        }

        session.NeedOnly(this, int.CreateSaturating(CycleEvaluations));
        Vector<double> widths = CreateVector.DenseOfEnumerable(session.Cube.FreeVariables.Select(v => (v.MutationWidth / v.Width) ?? 0.25));
        for (int cycle = 1; cycle <= Cycles; cycle++)
        {
            List<Candidate> parents = Tournaments(population, Parents, session.Random);
            List<Candidate> everyone = [.. population, .. session.EvaluateUnits(parents.Chunk(2).Select(pair => (pair[0].Unit + pair[1].Unit) / 2))];

            Vector<double> cooled = cycle == 1 ? widths : widths / Math.Pow(Cooling, cycle - 0.5);
            List<Candidate> mutants = session.EvaluateUnits(everyone.Select(one => one.Unit + cooled.PointwiseMultiply((2 * session.RandomUnit()) - 1)));
            List<Candidate> survivors = [.. everyone.Zip(mutants, (one, mutant) => mutant.Merit >= one.Merit ? mutant : one)];
            population = Tournaments(survivors, PopulationSize, session.Random);
        }

        return StopReason.Completed;
    }

    /// <summary>Where feasible points are too rare to fill the population, the first tournaments multiply those that were found.</summary>
    private List<Candidate> FeasibleFounders(SearchSession session)
    {
        List<Candidate> founders = session.Best is { Score.IsFeasible: true } best ? [best] : [];
        int draws = PopulationSize * DrawsPerIndividual;
        while (founders.Count < PopulationSize && draws > 0)
        {
            int count = Math.Min(PopulationSize - founders.Count, draws);
            draws -= count;
            founders.AddRange(session.EvaluateUnits(Enumerable.Range(0, count).Select(_ => session.RandomUnit())).Where(one => one.Score.IsFeasible));
        }

        return founders;
    }

    private List<Candidate> Tournaments(List<Candidate> entrants, int winners, Random random) =>
        [.. Enumerable.Range(0, winners).Select(_ => Enumerable.Range(0, TournamentSize).Select(_ => entrants[random.Next(entrants.Count)]).MaxBy(one => one.Merit)!)];
}
