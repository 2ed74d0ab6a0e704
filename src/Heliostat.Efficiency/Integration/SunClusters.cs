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
    private const double SpreadPerRise = 0.6;

    /// <summary>A hole of this share of a group's length parts two tracks of the sun, such as two hours.</summary>
    private const double WideGap = 0.12;

    /// <summary>Halves of fewer suns than this are not worth a thread.</summary>
    private const int LeastToShare = 200;

    /// <summary>The indices of each cluster's suns, with near ones next to each other, and its beam. And those of the suns that fit none.</summary>
    public static (List<(ArraySegment<int> Members, Beam Beam)> Clusters, List<int> Strays) Group(Vec3[] suns, int threads)
    {
        // A group uses its own stretch of these, so threads can split groups side by side.
        var (places, keys) = (new Vec3[suns.Length], new double[suns.Length]);
        var (clusters, strays) = (new List<(ArraySegment<int> Members, Beam Beam)>(), new List<int>());
        foreach (var (members, beam) in suns.Length > 0 ? Split(Enumerable.Range(0, suns.Length).ToArray()) : [])
        {
            // One sun is not worth a vector of its own.
            int kept = members.Count - (members.Count % Granule == 1 ? 1 : 0);
            strays.AddRange(members[kept..]);
            clusters.Add((members[..kept], beam));
        }

        // Those that are searched side by side then reach about as far.
        return ([.. clusters.Where(cluster => cluster.Members.Count > 0).OrderBy(cluster => cluster.Beam.LowestRise)], strays);

        List<(ArraySegment<int> Members, Beam Beam)> Split(ArraySegment<int> members)
        {
            Beam beam = Sort(members);
            if (members.Count <= Granule || beam.Spread <= SpreadPerRise * beam.LowestRise)
            {
                Arrange(members);
                return [(members, beam)];
            }

            int cut = Cut(keys.AsSpan(members.Offset, members.Count));
            var halves = ParallelBlocks.Fill(2, 1, members.Count < LeastToShare ? 1 : threads, half => Split(half == 0 ? members[..cut] : members[cut..]));
            halves[0].AddRange(halves[1]);
            return halves[0];
        }

        // Along their longest way.
        Beam Sort(ArraySegment<int> group)
        {
            Span<int> members = group;
            Span<Vec3> own = places.AsSpan(group.Offset, group.Count);
            Span<double> along = keys.AsSpan(group.Offset, group.Count);
            for (int i = 0; i < members.Length; i++)
            {
                own[i] = suns[members[i]];
            }

            Beam beam = Beam.Around(own);
            Vec3 longest = default;
            foreach (Vec3 place in own)
            {
                longest = (place - beam.Axis).Dot(place - beam.Axis) > longest.Dot(longest) ? place - beam.Axis : longest;
            }

            for (int i = 0; i < members.Length; i++)
            {
                along[i] = own[i].Dot(longest);
            }

            along.Sort(members);
            return beam;
        }

        // Sorted ones, so that each vector's suns are as close as can be.
        void Arrange(ArraySegment<int> members)
        {
            if (members.Count > Granule)
            {
                int cut = Math.Clamp((Cut(keys.AsSpan(members.Offset, members.Count)) + Granule / 2) / Granule, 1, (members.Count - 1) / Granule) * Granule;
                Sort(members[..cut]);
                Arrange(members[..cut]);
                Sort(members[cut..]);
                Arrange(members[cut..]);
            }
        }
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
