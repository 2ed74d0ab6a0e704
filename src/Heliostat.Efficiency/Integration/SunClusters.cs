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

    /// <summary>The indices of each cluster's suns, with near ones next to each other, and its beam. And those of the suns that fit none.</summary>
    public static (List<(ArraySegment<int> Members, Beam Beam)> Clusters, List<int> Strays) Group(Vec3[] suns)
    {
        var (clusters, strays) = (new List<(ArraySegment<int> Members, Beam Beam)>(), new List<int>());
        var (places, keys) = (new Vec3[suns.Length], new double[suns.Length]);
        var pending = new Stack<ArraySegment<int>>(suns.Length > 0 ? [Enumerable.Range(0, suns.Length).ToArray()] : []);
        while (pending.TryPop(out ArraySegment<int> members))
        {
            Beam beam = Sort(members);
            if (members.Count > Granule && beam.Spread > SpreadPerRise * beam.LowestRise)
            {
                int cut = Cut(keys.AsSpan(0, members.Count));
                pending.Push(members[cut..]);
                pending.Push(members[..cut]);
                continue;
            }

            Arrange(members);

            // One sun is not worth a vector of its own.
            int kept = members.Count - (members.Count % Granule == 1 ? 1 : 0);
            strays.AddRange(members[kept..]);
            clusters.Add((members[..kept], beam));
        }

        // Those that are searched side by side then reach about as far.
        return ([.. clusters.Where(cluster => cluster.Members.Count > 0).OrderBy(cluster => cluster.Beam.LowestRise)], strays);

        // Along their longest way.
        Beam Sort(Span<int> members)
        {
            for (int i = 0; i < members.Length; i++)
            {
                places[i] = suns[members[i]];
            }

            Beam beam = Beam.Around(places.AsSpan(0, members.Length));
            Vec3 longest = default;
            foreach (Vec3 place in places.AsSpan(0, members.Length))
            {
                longest = (place - beam.Axis).Dot(place - beam.Axis) > longest.Dot(longest) ? place - beam.Axis : longest;
            }

            for (int i = 0; i < members.Length; i++)
            {
                keys[i] = places[i].Dot(longest);
            }

            keys.AsSpan(0, members.Length).Sort(members);
            return beam;
        }

        // Sorted ones, so that each vector's suns are as close as can be.
        void Arrange(Span<int> members)
        {
            if (members.Length > Granule)
            {
                int cut = Math.Clamp((Cut(keys.AsSpan(0, members.Length)) + Granule / 2) / Granule, 1, (members.Length - 1) / Granule) * Granule;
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
