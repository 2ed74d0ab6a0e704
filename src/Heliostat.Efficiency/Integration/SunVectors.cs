using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>The clusters of a dense <see cref="SunSet"/>, laid out for one width of vector. Nothing changes it, so threads share it.</summary>
internal sealed class SunVectors<T>
    where T : unmanaged, IWide<T>
{
    private static readonly ConditionalWeakTable<SunSet, SunVectors<T>> OfSet = [];

    private SunVectors(SunSet suns)
    {
        Vectors = Aligned.Array<(Vec3Wide<T>, T)>(suns.FirstStray / T.Lanes);
        for (int sun = 0; sun < suns.FirstStray; sun++)
        {
            Vectors[sun / T.Lanes].ToSun.SetLane(sun % T.Lanes, suns.Suns[sun]);
            Wide.Lane(ref Vectors[sun / T.Lanes].Weight, sun % T.Lanes) = suns.Weights[sun];
        }

        var runs = new List<Run>();
        for (int cluster = 0; cluster < suns.Clusters.Length; cluster++)
        {
            int first = suns.Clusters[cluster].Start / T.Lanes, end = first + (suns.Clusters[cluster].Count + T.Lanes - 1) / T.Lanes;
            for (int period = RoughBeams.PeriodFor(end - first); first < end; first += period)
            {
                Beam[] beams = [.. Enumerable.Range(first, Math.Min(period, end - first)).Select(vector => Beam.Around(suns.Suns.AsSpan(vector * T.Lanes, T.Lanes)))];
                runs.Add(new Run { Beams = new RoughBeams(beams, period), Cluster = cluster, First = first, Count = beams.Length });
            }
        }

        Runs = Aligned.Longer([.. runs], runs.Count);
        ClusterBeams = [.. suns.Clusters.Chunk(T.Lanes).Select(InLanes)];
    }

    public (Vec3Wide<T> ToSun, T Weight)[] Vectors { get; }

    /// <summary>Cluster after cluster.</summary>
    public Run[] Runs { get; }

    /// <summary>A vector of them at a time.</summary>
    public (Vec3Wide<T> Axis, T Spread, T LowestRise)[] ClusterBeams { get; }

    public static SunVectors<T> Of(SunSet suns) => OfSet.GetValue(suns, set => new SunVectors<T>(set));

    /// <summary>The last fills the lanes that are left over.</summary>
    private static (Vec3Wide<T>, T, T) InLanes(SunCluster[] clusters)
    {
        (Vec3Wide<T> Axis, T Spread, T LowestRise) beams = default;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            Beam beam = clusters[Math.Min(lane, clusters.Length - 1)].Beam;
            beams.Axis.SetLane(lane, beam.Axis);
            (Wide.Lane(ref beams.Spread, lane), Wide.Lane(ref beams.LowestRise, lane)) = (beam.Spread, beam.LowestRise);
        }

        return beams;
    }

    /// <summary>Up to eight of a cluster's vectors, with the beam of each.</summary>
    public struct Run
    {
        public RoughBeams Beams;
        public int Cluster, First, Count;
    }
}
