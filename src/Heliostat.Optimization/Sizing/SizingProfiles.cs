using Heliostat.Core;

namespace Heliostat.Optimization;

/// <summary>Walks each variable away from the optimum, with the others chosen anew at every step.</summary>
internal static class SizingProfiles
{
    private const int StepsEachWay = 3;

    /// <summary>A step of a length is this share of its value, and of any other variable this share of half its range.</summary>
    private const double Step = 0.1;

    /// <summary>Incomplete if it is cancelled.</summary>
    public static SizingCurve[] About(SizingSpace space, StandIn standIn, Built best, double powerPrice, DesignOptions options, CancellationToken cancellationToken)
    {
        int[] free = [.. Enumerable.Range(0, space.Variables.Length).Where(index => space.Variables[index].Max > space.Variables[index].Min)];
        var walks = new List<(double, double, SizingTrial)>[2 * free.Length];
        ParallelBlocks.Run(walks.Length, options.Evaluation.Threads, () => walk => walks[walk] = Walk(free[walk / 2], walk % 2 == 0 ? -1 : 1), CancellationToken.None);
        return [.. free.Select((index, place) => new SizingCurve(space.Variables[index], [PointOf(index, best.Point, best.Figures), .. walks[2 * place], .. walks[2 * place + 1]]))];

        List<(double, double, SizingTrial)> Walk(int index, int way)
        {
            SizingVariable variable = space.Variables[index];
            var search = new SizeSearch(space, options.Seed, 1) { PowerPrice = powerPrice };
            double step = Step * (variable.Min > 0 ? Math.Min(best.Point[index], (variable.Max - variable.Min) * 2) : (variable.Max - variable.Min) / 2);
            List<(double, double, SizingTrial)> points = [];
            double[] point = [.. best.Point];
            while (points.Count < StepsEachWay && point[index] != (way < 0 ? variable.Min : variable.Max) && !cancellationToken.IsCancellationRequested)
            {
                point[index] = Math.Clamp(point[index] + way * step, variable.Min, variable.Max);
                if (!space.HasPlantAt(point))
                {
                    break;
                }

                point = search.Run(standIn, point, null, index, cancellationToken);
                Figures figures = search.EstimateAt(standIn, point).Figures;
                if (Math.Abs(space.SurplusOf(figures)) > 3 * SizeSearch.Tolerance || figures.Count < space.Target.Count || PointOf(index, point, figures) is not (_, < double.PositiveInfinity, _) found)
                {
                    break;
                }

                points.Add(found);
            }

            return points;
        }

        (double, double, SizingTrial) PointOf(int index, double[] point, Figures figures)
        {
            SizingTrial trial = space.TrialAt(point, space.PlantAt(point), figures);
            return (point[index], space.ObjectiveOf(trial), trial);
        }
    }
}
