using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Cuts a layout of a given count from an oversized pattern, keeping the heliostats that give most over the year.</summary>
internal sealed class DraftCutter(LandRules rules, PromiseMap map, FieldEvaluator evaluator)
{
    private const string ClusterName = "cluster";

    private const double Oversize = 1.3;

    /// <summary>A cluster is chosen from so many times the places that it needs.</summary>
    private const int ClusterChoice = 8;

    private const int RanksPerBlock = 512;

    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    /// <summary>The share of the surplus that is left after each cut. A cut frees the neighbours, so they are rated anew.</summary>
    private static readonly double[] SurplusLeft = [0.3, 0.08, 0];

    /// <summary>Null if the pattern has too few places on this land.</summary>
    public Draft? FromPattern(PatternTrial trial, int count)
    {
        var generator = new PatternGenerator(trial.Pattern, rules, count);
        double[] values = PatternTrial.Values(generator, trial.Shares);
        Position[] places = map.Shortlist(generator.AllowedPlaces(values), rules, Oversized(count));
        var parameters = generator.Parameters.Select(parameter => parameter.Name).Zip(values).ToDictionary();
        return places.Length < count ? null : Cut(trial.Pattern.Name, parameters, places, count);
    }

    /// <summary>With fewer heliostats than asked if the land holds no more; null if it holds none.</summary>
    public Draft? FromDensePacking(int count)
    {
        Position[] places = map.Shortlist(DensePacking.Places(rules, 2 * Oversized(count)), rules, Oversized(count));
        return places.Length == 0 ? null : Cut(DensePacking.Name, [], places, Math.Min(count, places.Length));
    }

    /// <summary>From a sunflower about some other place than the tower, with a square of the pitch for each. Null if the land has too few places there.</summary>
    public Draft? FromCluster(Position center, double pitch, int count)
    {
        IEnumerable<(double X, double Y)> sunflower = Enumerable.Range(0, ClusterChoice * Oversized(count))
            .Select(k => (Radius: pitch * Math.Sqrt(k / Math.PI), Turn: Math.SinCos(k * GoldenAngle)))
            .Select(seed => (X: center.X + seed.Radius * seed.Turn.Sin, Y: center.Y + seed.Radius * seed.Turn.Cos));
        Position[] places = map.Shortlist(sunflower.Where(place => rules.Allows(place.X, place.Y)), rules, Oversized(count));
        return places.Length < count ? null : Cut(ClusterName, [], places, count);
    }

    /// <summary>The heliostats from the best over the year to the worst.</summary>
    public Position[] Rank(IEnumerable<Position> places)
    {
        var field = new Field(places);
        AnnualResult year = evaluator.With(DesignBudget.CuttingYear(field.Count)).EvaluateYear(field);
        double[] worth = ParallelBlocks.Fill(field.Count, RanksPerBlock, evaluator.Options.Threads, index =>
            year.HeliostatFactors[index].Efficiency is var efficiency && map.Valuation is { } valuation ? valuation.Rank(field[index], efficiency) : efficiency);
        return Array.ConvertAll(Ranking.Falling(worth), index => field[index]);
    }

    private static int Oversized(int count) => (int)(Oversize * count) + 4;

    private Draft Cut(string name, Dictionary<string, double> parameters, Position[] places, int count)
    {
        int surplus = places.Length - count;
        Position[] spares = [];
        foreach (int keep in SurplusLeft.Select(share => count + (int)(share * surplus)).Distinct())
        {
            Position[] ranked = Rank(places);
            places = ranked[..keep];
            spares = [.. ranked[keep..], .. spares];
        }

        return new Draft(name, parameters.AsReadOnly(), new Field(places), spares);
    }
}
