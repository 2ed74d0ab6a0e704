using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Sun positions made ready for evaluation: weights that add up to 1, and near positions next to each other.</summary>
internal sealed class SunSet
{
    /// <summary>Few enough that a cluster's suns are shaded by the same neighbours, and a multiple of every vector width.</summary>
    private const int ClusterSize = 32;

    private const int WidestVector = 8;

    private readonly MonthShare[][] _months;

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

        // The last vector is filled up with weightless copies of the last sun.
        int padding = -suns.Length & (WidestVector - 1);
        Vec3[] padded = [.. Suns, .. Enumerable.Repeat(Suns.LastOrDefault(), padding)];
        (X, Y, Z) = ([.. padded.Select(sun => sun.X)], [.. padded.Select(sun => sun.Y)], [.. padded.Select(sun => sun.Z)]);
        Weights = [.. order.Select(index => weights[index] / TotalWeight), .. new double[padding]];
        ILookup<int, MonthShare> byMonth = monthShares.ToLookup(
            share => share.Month, share => share with { Sun = placeOf[share.Sun], Weight = share.Weight / TotalWeight });
        _months = [.. Enumerable.Range(0, 12).Select(month => byMonth[month].ToArray())];
        MonthWeights = [.. _months.Select(shares => shares.Sum(share => share.Weight))];
    }

    public Vec3[] Suns { get; }

    /// <summary>The suns again, a coordinate at a time. These and the weights are padded to whole vectors.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    public double[] Weights { get; }

    /// <summary>What the weights added up to before they were scaled: Wh/m² for a year.</summary>
    public double TotalWeight { get; }

    public double[] MonthWeights { get; }

    public SunCluster[] Clusters { get; }

    public static SunSet Of(SolarYear year) => new(year.Suns, year.Weights, year.MonthShares);

    public static SunSet Of(SunPosition sun) => sun.IsUp ? new([sun.Direction], [1], []) : new([], [], []);

    /// <summary>Turns the power at each sun position into energy in each month.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SplitByMonth(ReadOnlySpan<double> powerAtSun, Span<double> months)
    {
        for (int month = 0; month < _months.Length; month++)
        {
            double sum = 0;
            foreach (MonthShare share in _months[month])
            {
                sum += share.Weight * powerAtSun[share.Sun];
            }

            months[month] = sum;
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
            var beam = new Beam(middle, members.Max(index => (suns[index] - middle).Length), members.Min(index => suns[index].Z));
            clusters.Add(new SunCluster(start, count, beam));
            return;
        }

        int firstHalf = (count / ClusterSize + 1) / 2 * ClusterSize;
        Split(suns, order, start, firstHalf, clusters);
        Split(suns, order, start + firstHalf, count - firstHalf, clusters);
    }
}

/// <summary>A run of sun positions and the beam that holds them all.</summary>
internal readonly record struct SunCluster(int Start, int Count, Beam Beam);
