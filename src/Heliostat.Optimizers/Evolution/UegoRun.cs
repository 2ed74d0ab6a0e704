using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Optimizers;

/// <summary>One run of <see cref="Uego"/>: its list of species, and the rule that shares out its evaluations.</summary>
internal sealed class UegoRun(Uego settings, SearchSession session)
{
    private List<Species> _species = [];

    public StopReason Run()
    {
        _species = [new Species(session.Best ?? session.EvaluateUnit(session.RandomUnit()), Radius(0))];
        try
        {
            for (int level = 0; level < settings.Levels; level++)
            {
                int budget = session.RemainingEvaluations / (settings.Levels - level);
                int end = session.Evaluations + budget;
                if (level > 0 && level < settings.Levels / 3)
                {
                    Create(level, budget);
                    Fuse(level);
                    _species = [.. _species.OrderByDescending(one => one.Radius).Take(settings.MaxSpecies)];
                }

                Improve(level, end - session.Evaluations);
                Fuse(level);
            }

            return StopReason.Completed;
        }
        finally
        {
            session.Species = [.. _species.Where(one => one.Center.Score.IsFeasible).OrderByDescending(one => one.Center.Merit)];
        }
    }

    private double Radius(int level) =>
        session.Cube.Diameter * Math.Pow(settings.MinRadius / session.Cube.Diameter, level / (settings.Levels - 1.0));

    private void Create(int level, int budget)
    {
        int count = _species.Count;
        for (int pair = 0; pair < budget / 6; pair++)
        {
            Species parent = _species[pair % count];
            (Vector<double> a, Vector<double> b) = (Inside(parent), Inside(parent));
            List<Candidate> line = session.EvaluateUnits([a, b, (a + b) / 2]);
            _species[pair % count] = new Species(line.Prepend(parent.Center).MaxBy(one => one.Merit)!, parent.Radius);
            if (line[2].Merit < Math.Min(line[0].Merit, line[1].Merit))
            {
                _species.AddRange(line.Take(2).Select(end => new Species(end, Radius(level))));
            }
        }
    }

    private Vector<double> Inside(Species species) =>
        species.Center.Unit.Map(x => double.Lerp(Math.Max(0, x - species.Radius), Math.Min(1, x + species.Radius), session.Random.NextDouble()), Zeros.Include);

    private void Fuse(int level)
    {
        List<Species> kept = [];
        foreach (Species one in _species.OrderByDescending(one => one.Center.Merit))
        {
            int near = kept.FindIndex(other => other.Center.DistanceTo(one.Center) < Radius(level));
            if (near < 0)
            {
                kept.Add(one);
            }
            else
            {
                kept[near] = new Species(kept[near].Center, Math.Max(kept[near].Radius, one.Radius));
            }
        }

        _species = kept;
    }

    private void Improve(int level, int budget)
    {
        for (int i = 0; i < _species.Count; i++)
        {
            int end = session.Evaluations + (budget / _species.Count);
            var walk = new SassWalk(session, _species[i].Center, Radius(level));
            while (session.Evaluations + 2 <= end)
            {
                walk.Step();
                _species[i] = new Species(walk.Center, _species[i].Radius);
            }
        }
    }
}
