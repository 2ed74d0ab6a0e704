using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A run of sun positions and the beam that holds them all.</summary>
internal readonly record struct SunCluster(int Start, int Count, Beam Beam);

/// <summary>Groups sun positions that are close enough to be shaded by the same neighbours.</summary>
internal static class SunClusters
{
    /// <summary>Clusters are cut at multiples of this, the widest vector, so that lanes stay full.</summary>
    public const int Granule = 8;

    /// <summary>A low sun reaches far, so a wide beam would sweep up many neighbours: the spread may be this share of the rise.</summary>
    private const double SpreadPerRise = 0.7;

    /// <summary>A hole of this share of a group's length parts two tracks of the sun, such as two hours.</summary>
    private const double WideGap = 0.2;

    /// <summary>The indices of each cluster's suns, with near ones next to each other, and its beam.</summary>
    public static List<(ArraySegment<int> Members, Beam Beam)> Group(Vec3[] suns)
    {
        var clusters = new List<(ArraySegment<int> Members, Beam Beam)>();
        double[] keys = new double[suns.Length];
        var pending = new Stack<ArraySegment<int>>(suns.Length > 0 ? [Enumerable.Range(0, suns.Length).ToArray()] : []);
        while (pending.TryPop(out ArraySegment<int> members))
        {
            var (beam, longest) = Enclose(suns, members);
            Span<double> along = keys.AsSpan(0, members.Count);
            for (int i = 0; i < along.Length; i++)
            {
                along[i] = suns[members[i]].Dot(longest);
            }

            along.Sort(members.AsSpan());
            if (members.Count <= Granule || beam.Spread <= SpreadPerRise * beam.LowestRise)
            {
                clusters.Add((members, beam));
                continue;
            }

            int cut = Cut(along);
            pending.Push(members[cut..]);
            pending.Push(members[..cut]);
        }

        // Those that are searched side by side then reach about as far.
        return [.. clusters.OrderBy(cluster => cluster.Beam.LowestRise)];
    }

    private static (Beam Beam, Vec3 Longest) Enclose(Vec3[] suns, ReadOnlySpan<int> members)
    {
        Vec3 sum = default;
        double lowest = 1;
        foreach (int member in members)
        {
            sum += suns[member];
            lowest = Math.Min(lowest, suns[member].Z);
        }

        Vec3 axis = sum.Normalized(), longest = default;
        foreach (int member in members)
        {
            Vec3 offset = suns[member] - axis;
            longest = offset.Dot(offset) > longest.Dot(longest) ? offset : longest;
        }

        return (new Beam(axis, longest.Length, lowest), longest);
    }

    private static int Cut(ReadOnlySpan<double> sorted)
    {
        int cut = (sorted.Length / Granule + 1) / 2 * Granule;
        double widest = WideGap * (sorted[^1] - sorted[0]);
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] > widest)
            {
                (cut, widest) = (i, sorted[i] - sorted[i - 1]);
            }
        }

        return cut;
    }
}
