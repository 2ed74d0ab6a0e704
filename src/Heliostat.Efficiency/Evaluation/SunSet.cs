using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Sun positions made ready for evaluation: weights that add up to 1, and near positions next to each other.</summary>
internal sealed class SunSet
{
    /// <summary>Few enough that a cluster's suns are shaded by the same neighbours, and a multiple of every vector width.</summary>
    private const int ClusterSize = 32;

    private SunSet(Vec3[] suns, double[] weights, MonthShare[] monthShares)
    {
        int[] order = [.. Enumerable.Range(0, suns.Length)];
        var clusters = new List<SunCluster>();
        Split(suns, order, 0, order.Length, clusters);
        int[] placeOf = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            placeOf[order[place]] = place;
        }

        TotalWeight = weights.Sum();
        Clusters = [.. clusters];
        Suns = [.. order.Select(index => suns[index])];
        Weights = [.. order.Select(index => weights[index] / TotalWeight)];
        MonthShares = [.. monthShares
            .GroupBy(share => (Sun: placeOf[share.Sun], share.Month), share => share.Weight)
            .Select(group => new MonthShare(group.Key.Sun, group.Key.Month, group.Sum() / TotalWeight))];
        foreach (MonthShare share in MonthShares)
        {
            MonthWeights[share.Month] += share.Weight;
        }
    }

    public Vec3[] Suns { get; }

    public double[] Weights { get; }

    /// <summary>What the weights added up to before they were scaled: Wh/m² for a year.</summary>
    public double TotalWeight { get; }

    public MonthShare[] MonthShares { get; }

    public double[] MonthWeights { get; } = new double[12];

    public SunCluster[] Clusters { get; }

    public static SunSet Of(SolarYear year) => new(year.Suns, year.Weights, year.MonthShares);

    public static SunSet Of(SunPosition sun) => sun.IsUp ? new([sun.Direction], [1], []) : new([], [], []);

    /// <summary>Turns the power at each sun position into energy in each month.</summary>
    public void AddMonths(ReadOnlySpan<double> powerAtSun, Span<double> months)
    {
        foreach (MonthShare share in MonthShares)
        {
            months[share.Month] += share.Weight * powerAtSun[share.Sun];
        }
    }

    /// <summary>Halves a range across its longest extent until it is one cluster.</summary>
    private static void Split(Vec3[] suns, int[] order, int start, int count, List<SunCluster> clusters)
    {
        if (count == 0)
        {
            return;
        }

        var members = new ArraySegment<int>(order, start, count);
        Func<int, double>[] axes = [index => suns[index].X, index => suns[index].Y, index => suns[index].Z];
        Func<int, double> longest = axes.MaxBy(axis => members.Max(axis) - members.Min(axis))!;
        Span<double> keys = members.Select(longest).ToArray();
        keys.Sort(members.AsSpan());
        if (count <= ClusterSize)
        {
            Vec3 middle = suns[members[count / 2]];
            clusters.Add(new SunCluster(start, count, middle, members.Max(index => (suns[index] - middle).Length)));
            return;
        }

        int firstHalf = (count / ClusterSize + 1) / 2 * ClusterSize;
        Split(suns, order, start, firstHalf, clusters);
        Split(suns, order, start + firstHalf, count - firstHalf, clusters);
    }
}

/// <summary>A run of sun positions whose unit vectors all lie within <paramref name="Spread"/> of <paramref name="Axis"/>.</summary>
internal readonly record struct SunCluster(int Start, int Count, Vec3 Axis, double Spread);
