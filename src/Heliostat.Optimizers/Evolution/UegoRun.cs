using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>One run of <see cref="Uego"/>: its list of species, and the rule that shares out its evaluations.</summary>
internal sealed class UegoRun(Uego settings, SearchSession session)
{
    /// <summary>Two ends and their midpoint.</summary>
    private const int PairEvaluations = 3;

    /// <summary>One step of SASS learns less than a uniform point does, until a few such points have been tried.</summary>
    private const int FirstDraws = 12;

    /// <summary>A small budget gives this many to each of the first levels and none to the last, whose steps would be too short to matter.</summary>
    private const int LeastShare = 6;

    /// <summary>The most of the budget that is kept from the levels, for the species' last climbs.</summary>
    private const double ClimbShare = 0.4;

    private readonly int _budget = session.RemainingEvaluations;
    private readonly Summits _summits = new(session, settings.MinRadius);

    /// <summary>Best first, after each fusion.</summary>
    private List<Species> _species = [];

    private int Spendable => session.RemainingEvaluations - (int)Math.Min(ClimbShare * _budget, _summits.LikelyCost(_species.Count));

    public StopReason Run()
    {
        if (_budget == 0)
        {
            return StopReason.EvaluationLimit;
        }

        try
        {
            _species = [new Species(FirstCenter(), Radius(0))];
            int lastCoarseLevel = Math.Max(1, settings.Levels / 4);
            for (int level = 0; level < settings.Levels; level++)
            {
                RunLevel(level, isCoarse: level <= lastCoarseLevel);
                if (level == settings.Levels / 2)
                {
                    // Two species that climb one hill more slowly than the radii shrink would each be paid for to the end.
                    Fuse((better, worse) => Spendable >= Summits.ValleyEvaluations && !_summits.HasValleyBetween(better, worse));
                }
            }

            return _summits.Climb(_species) ? StopReason.Completed : StopReason.EvaluationLimit;
        }
        finally
        {
            session.Species = [.. _summits.WithBestPoint(Radius(0)).Take(Math.Max(settings.MaxSpecies, session.Species.Count))];
        }
    }

    /// <summary>Drops the species with the smallest radii, and of equal radii the worst. The rest are best first.</summary>
    internal static List<Species> Shorten(IEnumerable<Species> species, int count) =>
        [.. species.OrderByDescending(one => one.Radius).ThenByDescending(one => one.Center.Merit).Take(count).OrderByDescending(one => one.Center.Merit)];

    private double Radius(int level) =>
        session.Cube.Diameter * Math.Pow(settings.MinRadius / session.Cube.Diameter, level / (settings.Levels - 1.0));

    /// <summary>A feasible one: among infeasible points, which all rank alike, neither creation nor SASS has anything to go on.</summary>
    private Candidate FirstCenter()
    {
        session.EvaluateUnits(Enumerable.Range(0, Math.Min(FirstDraws, _budget)).Select(_ => session.RandomUnit()));
        while (session.Best is not { Score.IsFeasible: true })
        {
            session.EvaluateUnit(session.RandomUnit());
        }

        return session.Best;
    }

    /// <summary>SASS has an equal share of what is left at each level. A coarse level first creates species.</summary>
    private void RunLevel(int level, bool isCoarse)
    {
        int Share(int evaluations) => Math.Clamp(Spendable, 0, Math.Max(LeastShare, evaluations / (settings.Levels - level)));

        if (isCoarse && level > 0)
        {
            Create(Radius(level), Math.Min(Share(session.RemainingEvaluations), session.RemainingEvaluations / 2));
            Fuse(Radius(level));
            _species = Shorten(_species, settings.MaxSpecies);
        }

        // The best species has at least half of SASS's evaluations, and all that the others leave.
        int others = _species.Count - 1;
        int share = Share(Spendable);
        int end = session.Evaluations + share;
        for (int i = 1; i <= others; i++)
        {
            Improve(i, Radius(level), share / 2 / others);
        }

        Improve(0, Radius(level), end - session.Evaluations);
        Fuse(Radius(level));
    }

    private void Create(double radius, int evaluations)
    {
        int parents = _species.Count;
        IEnumerable<Vector<double>> points = Enumerable.Range(0, evaluations / PairEvaluations).SelectMany(pair =>
        {
            var (one, other) = (Inside(_species[pair % parents]), Inside(_species[pair % parents]));
            return new[] { one, other, (one + other) / 2 };
        });

        foreach ((int pair, Candidate[] line) in session.EvaluateUnits(points).Chunk(PairEvaluations).Index())
        {
            Species parent = _species[pair % parents];
            _species[pair % parents] = new Species(line.Prepend(parent.Center).MaxBy(point => point.Merit)!, parent.Radius);
            if (line[2].Merit < Math.Min(line[0].Merit, line[1].Merit))
            {
                _species.AddRange([new Species(line[0], radius), new Species(line[1], radius)]);
            }
        }
    }

    /// <summary>A uniform point of the species' cube within the box, drawn in to the radius if it lies beyond.</summary>
    private Vector<double> Inside(Species species)
    {
        Vector<double> offset = species.Center.Unit.Map(
            x => double.Lerp(Math.Max(-x, -species.Radius), Math.Min(1 - x, species.Radius), session.Random.NextDouble()),
            Zeros.Include);
        return species.Center.Unit + (Math.Min(1, species.Radius / offset.L2Norm()) * offset);
    }

    private void Improve(int index, double levelRadius, int evaluations)
    {
        int end = session.Evaluations + evaluations;
        var walk = new SassWalk(session, _species[index].Center, levelRadius, _species[index].Radius);
        while (session.Evaluations + SassWalk.MaxStepEvaluations <= end)
        {
            walk.Step();
            _species[index] = new Species(walk.Center, _species[index].Radius);
        }
    }

    private void Fuse(double radius) => Fuse((better, worse) => better.DistanceTo(worse) < radius);

    /// <summary>Offers each species to the nearest better one. A fused pair has the better centre and the larger radius.</summary>
    private void Fuse(Func<Candidate, Candidate, bool> belongTogether)
    {
        List<Species> kept = [];
        foreach (Species one in _species.OrderByDescending(one => one.Center.Merit))
        {
            if (kept.MinBy(other => other.Center.DistanceTo(one.Center)) is { } nearest && belongTogether(nearest.Center, one.Center))
            {
                kept[kept.IndexOf(nearest)] = new Species(nearest.Center, Math.Max(nearest.Radius, one.Radius));
            }
            else
            {
                kept.Add(one);
            }
        }

        _species = kept;
    }
}
