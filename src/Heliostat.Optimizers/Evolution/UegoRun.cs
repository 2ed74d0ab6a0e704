using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>One run of <see cref="Uego"/>: its list of species, and the rule that shares out its evaluations.</summary>
internal sealed class UegoRun(Uego settings, SearchSession session)
{
    /// <summary>Two ends and their midpoint.</summary>
    private const int PairEvaluations = 3;

    /// <summary>Where the line between two species is probed for a valley.</summary>
    private static readonly double[] ValleyProbes = [0.5, 0.2, 0.8];

    /// <summary>Best first, after each fusion.</summary>
    private List<Species> _species = [];

    public StopReason Run()
    {
        _species = [new Species(session.Best ?? session.EvaluateUnit(session.RandomUnit()), Radius(0))];
        int lastCoarseLevel = Math.Max(1, settings.Levels / 4);
        try
        {
            FindFeasibleCenter();
            for (int level = 0; level < settings.Levels; level++)
            {
                RunLevel(level, isCoarse: level <= lastCoarseLevel);
                if (level == settings.Levels / 2 || level == settings.Levels - 1)
                {
                    FuseAcrossPlains();
                }
            }

            return StopReason.Completed;
        }
        finally
        {
            // A batch that was cut short, or a probe for a valley, may hold a best point that no species has taken up.
            int nearest = _species.Index().MinBy(one => one.Item.Center.DistanceTo(session.Best!)).Index;
            _species[nearest] = new Species(session.Best!, _species[nearest].Radius);
            Fuse(settings.MinRadius);
            session.Species = [.. _species.Where(one => one.Center.Score.IsFeasible)];
        }
    }

    private double Radius(int level) =>
        session.Cube.Diameter * Math.Pow(settings.MinRadius / session.Cube.Diameter, level / (settings.Levels - 1.0));

    /// <summary>Among infeasible points, which all rank alike, neither creation nor SASS has anything to go on.</summary>
    private void FindFeasibleCenter()
    {
        while (!_species[0].Center.Score.IsFeasible)
        {
            _species[0] = new Species(session.EvaluateUnit(session.RandomUnit()), Radius(0));
        }
    }

    /// <summary>SASS has an equal share of what is left at each level. A coarse level first spends as much again on creating species.</summary>
    private void RunLevel(int level, bool isCoarse)
    {
        int reserve = Math.Min(ValleyProbes.Length * (_species.Count - 1), session.RemainingEvaluations / 4);
        int share = (session.RemainingEvaluations - reserve) / (settings.Levels - level);
        if (isCoarse && level > 0)
        {
            Create(Radius(level), Math.Min(share, session.RemainingEvaluations / 2));
            Fuse(Radius(level));
            _species = [.. _species.OrderByDescending(one => one.Radius).Take(settings.MaxSpecies).OrderByDescending(one => one.Center.Merit)];
        }

        // The best species has at least half of SASS's evaluations, and all that the others leave.
        int others = _species.Count - 1;
        int end = session.Evaluations + Math.Min(share, session.RemainingEvaluations - reserve);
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

    /// <summary>Two species that climb one hill more slowly than the radii shrink would otherwise pass for distinct optima.</summary>
    private void FuseAcrossPlains() => Fuse((better, worse) =>
        session.RemainingEvaluations >= ValleyProbes.Length
        && ValleyProbes.All(share => session.EvaluateUnit(worse.Unit + (share * (better.Unit - worse.Unit))).Merit >= worse.Merit));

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
