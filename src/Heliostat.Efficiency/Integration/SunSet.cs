using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Sun positions made ready for evaluation, with weights that add up to 1.</summary>
internal sealed class SunSet
{
    /// <summary>From about this many positions on, neighbouring ones are close enough to share a vector.</summary>
    private const int DenseCount = 1024;

    private readonly MonthShare[] _monthShares;

    private SunSet(Vec3[] suns, double[] weights, MonthShare[] monthShares, bool mayCluster = true, int threads = 1)
    {
        TotalWeight = weights.Sum();
        int[] placeOf = [.. Enumerable.Range(0, suns.Length)];
        if (mayCluster && suns.Length >= DenseCount)
        {
            (Clusters, FirstStray, suns, weights) = Cluster(suns, weights, placeOf, threads);
        }

        (Suns, PlaceOf) = (suns, placeOf);
        Weights = Array.ConvertAll(weights, weight => weight / TotalWeight);
        _monthShares = Array.ConvertAll(monthShares, share => share with { Sun = placeOf[share.Sun], Weight = share.Weight / TotalWeight });
        MonthWeights = SplitByMonth(Array.ConvertAll(suns, _ => 1.0));
    }

    /// <summary>Unit vectors. A dense set repeats some, without weight, to fill each cluster's last vector.</summary>
    public Vec3[] Suns { get; }

    /// <summary>Where each of the given positions is among <see cref="Suns"/>.</summary>
    public int[] PlaceOf { get; }

    public double[] Weights { get; }

    /// <summary>What the weights added up to before they were scaled: Wh/m² for a year.</summary>
    public double TotalWeight { get; }

    /// <summary>Empty unless the set is dense.</summary>
    public SunCluster[] Clusters { get; } = [];

    /// <summary>The suns from here on are in no cluster.</summary>
    public int FirstStray { get; }

    public bool IsDense => Clusters.Length > 0;

    public double[] MonthWeights { get; }

    public static SunSet Of(SolarYear year, int threads = 1) => new(year.Suns, year.Weights, year.MonthShares, threads: threads);

    /// <summary>Scattered positions of equal weight, which keep their order.</summary>
    public static SunSet Of(Vec3[] suns) => new(suns, Array.ConvertAll(suns, _ => 1.0), [], mayCluster: false);

    /// <summary>Positions of equal weight, reordered for speed if they are many.</summary>
    public static SunSet Clustered(Vec3[] suns) => new(suns, Array.ConvertAll(suns, _ => 1.0), []);

    public static SunSet Of(SunPosition sun) => sun.IsUp ? new([sun.Direction], [1], []) : new([], [], []);

    /// <summary>Turns the power at each sun position into each month's part of the mean.</summary>
    public double[] SplitByMonth(double[] powerAtSun)
    {
        double[] months = new double[12];
        foreach (MonthShare share in _monthShares)
        {
            months[share.Month] += share.Weight * powerAtSun[share.Sun];
        }

        return months;
    }

    private static (SunCluster[], int, Vec3[], double[]) Cluster(Vec3[] suns, double[] weights, int[] placeOf, int threads)
    {
        var clusters = new List<SunCluster>();
        var placed = new List<Vec3>(2 * suns.Length);
        var placedWeights = new List<double>(2 * suns.Length);
        var (groups, strays) = SunClusters.Group(suns, threads);
        foreach (var (members, beam) in groups)
        {
            clusters.Add(new SunCluster(placed.Count, members.Count, beam));
            Place(members);
            while (placed.Count % SunClusters.Granule != 0)
            {
                placed.Add(placed[^1]);
                placedWeights.Add(0);
            }
        }

        Place(strays);
        return ([.. clusters], placed.Count - strays.Count, [.. placed], [.. placedWeights]);

        void Place(IEnumerable<int> members)
        {
            foreach (int member in members)
            {
                placeOf[member] = placed.Count;
                placed.Add(suns[member]);
                placedWeights.Add(weights[member]);
            }
        }
    }
}
