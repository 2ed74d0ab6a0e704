namespace Heliostat.Efficiency;

/// <summary>
/// The best aims of a handful of heliostats, by branch and bound. Each is then a large part of a cell's limit, and prices
/// cannot tell which combinations fit.
/// </summary>
internal sealed class ExhaustiveAims(AimChoices choices, AimSolver solver)
{
    private const int MostHeliostats = 12;

    /// <summary>After this many tests for room it keeps the best so far.</summary>
    private const int MostTrials = 2_000_000;

    private (int Cohort, int[] ByPower, double BestOfRestM2)[] _heliostats = [];
    private int[] _best = [];
    private double _bestM2;
    private int _trials;

    /// <summary>Improves on the solver's aims, which must hold the limit by this margin. It leaves a larger field alone.</summary>
    public static void Improve(AimChoices choices, AimSolver solver, float margin)
    {
        if (solver.Chosen.Length <= MostHeliostats && solver.Chosen.All(parcels => parcels.Length == 1))
        {
            new ExhaustiveAims(choices, solver).Search(margin);
        }
    }

    private void Search(float margin)
    {
        solver.Cells.Update(0, 1, margin);
        (_best, _bestM2) = (Array.ConvertAll(solver.Chosen, parcels => parcels[0]), solver.LandedM2);
        double rest = 0;
        _heliostats = [.. Enumerable.Range(0, _best.Length).OrderBy(cohort => choices.SentM2[cohort][0]).Select(cohort =>
        {
            int[] byPower = [.. solver.AllCandidates().OrderByDescending(candidate => choices.Landed(cohort, candidate)), AimChoices.Off];
            rest += LandedM2(cohort, byPower[0]);
            return (cohort, byPower, rest - LandedM2(cohort, byPower[0]));
        })];
        Array.ForEach(_heliostats, heliostat => solver.Choose(heliostat.Cohort, 0, AimChoices.Off));
        Place(_heliostats.Length - 1, 0);
        Array.ForEach(_heliostats, heliostat => solver.Choose(heliostat.Cohort, 0, _best[heliostat.Cohort]));
    }

    private double LandedM2(int cohort, int candidate) => (double)choices.SentM2[cohort][0] * choices.Landed(cohort, candidate);

    /// <summary>Tries each aim of one heliostat, the strongest first, with all that can follow from it.</summary>
    private void Place(int index, double placedM2)
    {
        if (index < 0)
        {
            (_best, _bestM2) = (Array.ConvertAll(solver.Chosen, parcels => parcels[0]), placedM2);
            return;
        }

        var (cohort, byPower, bestOfRestM2) = _heliostats[index];
        foreach (int candidate in byPower)
        {
            if (placedM2 + LandedM2(cohort, candidate) + bestOfRestM2 <= _bestM2 * (1 + 1e-7) || _trials++ > MostTrials)
            {
                break;
            }

            if (solver.Cells.HasRoomFor(solver.MoveOf(cohort, 0, AimChoices.Off, candidate)))
            {
                solver.Choose(cohort, 0, candidate);
                Place(index - 1, placedM2 + LandedM2(cohort, candidate));
                solver.Choose(cohort, 0, AimChoices.Off);
            }
        }
    }
}
