using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Heliostat.Efficiency;

/// <summary>
/// The fast engine for a dense year. The lanes hold neighbouring sun positions of one heliostat, so they share their
/// neighbours, and one search serves a whole cluster of suns.
/// </summary>
internal sealed class SunLaneIntegrator<T>(OpticalModel model, Kind kind, SunSet suns) : IBlockIntegrator
    where T : unmanaged, IWide<T>
{
    /// <summary>Turning the mirror to several suns in a row keeps the processor busy while it waits for the roots.</summary>
    private const int PosesAtOnce = 8;

    private readonly MirrorBundle<T> _bundle = Aligned.Copy(new MirrorBundle<T>(model, kind, withMoments: false));

    /// <summary>The clusters' beams, a vector of them at a time.</summary>
    private readonly (Vec3Wide<T> Axis, T Spread, T LowestRise)[] _beams = [.. suns.Clusters.Chunk(T.Lanes).Select(BeamsOf)];

    private readonly (Vec3Wide<T> ToSun, T Weight)[] _suns = VectorsOf(suns);
    private readonly MirrorPoseWide<T>[] _poses = Aligned.Array<MirrorPoseWide<T>>(PosesAtOnce);
    private PowerChainWide<T> _sum;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions)
    {
        powerAtSun.Clear();
        bool isCrowded = false;
        for (int i = 0; i < slots.Length; i++)
        {
            _bundle.Load(field, slots.Slice(i, 1), sunCount: 0);
            isCrowded |= _bundle.Kernel.Blockers.IsCrowded;
            powers[i] = IntegrateYear(field, slots[i], MemoryMarshal.Cast<double, T>(powerAtSun));
        }

        return isCrowded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3Wide<T>, T)[] VectorsOf(SunSet suns)
    {
        var vectors = Aligned.Array<(Vec3Wide<T> ToSun, T Weight)>(suns.Suns.Length / T.Lanes);
        for (int sun = 0; sun < suns.Suns.Length; sun++)
        {
            vectors[sun / T.Lanes].ToSun.SetLane(sun % T.Lanes, suns.Suns[sun]);
            Wide.Lane(ref vectors[sun / T.Lanes].Weight, sun % T.Lanes) = suns.Weights[sun];
        }

        return vectors;
    }

    private static (Vec3Wide<T>, T, T) BeamsOf(SunCluster[] clusters)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PowerChain IntegrateYear(AimedField field, int slot, Span<T> powerAtSun)
    {
        var (kernel, search) = (_bundle.Kernel, _bundle.Search);
        _sum = default;
        ReadOnlySpan<T> found = [];
        for (int index = 0; index < suns.Clusters.Length; index++)
        {
            int lane = index % T.Lanes;
            if (lane == 0)
            {
                ref readonly var beams = ref _beams[index / T.Lanes];
                found = search.NearestFirst(field, search.Find(field.Grid, beams.Axis, beams.Spread, beams.LowestRise));
            }

            kernel.Shaders.SetAllLanes(field, slot, found[..search.CountOf(lane)], lane);
            int first = suns.Clusters[index].Start / T.Lanes, end = first + (suns.Clusters[index].Count + T.Lanes - 1) / T.Lanes;
            if (kernel.IsInTheOpen)
            {
                AddCosines(_suns.AsSpan(first..end), powerAtSun[first..], field.Transmittances[slot]);
                continue;
            }

            for (; first < end; first += PosesAtOnce)
            {
                Add(_suns.AsSpan(first, Math.Min(PosesAtOnce, end - first)), powerAtSun[first..], field.Transmittances[slot]);
            }
        }

        return _sum.AllLanes();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddCosines(ReadOnlySpan<(Vec3Wide<T> ToSun, T Weight)> vectors, Span<T> powerAtSun, double transmittance)
    {
        Vec3Wide<T> toAim = _bundle.Kernel.Mirror.ToAim;
        T interception = _bundle.Kernel.ConstantInterception * _bundle.OnTarget;
        for (int index = 0; index < vectors.Length; index++)
        {
            powerAtSun[index] += _sum.Add(vectors[index].Weight, MirrorPoseWide<T>.CosineOf(vectors[index].ToSun, toAim), 1.0, transmittance, interception);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add(ReadOnlySpan<(Vec3Wide<T> ToSun, T Weight)> vectors, Span<T> powerAtSun, double transmittance)
    {
        MirrorKernel<T> kernel = _bundle.Kernel;
        Span<MirrorPoseWide<T>> poses = _poses.AsSpan(0, vectors.Length);
        for (int index = 0; index < vectors.Length; index++)
        {
            kernel.Track(vectors[index].ToSun, ref poses[index]);
        }

        for (int index = 0; index < vectors.Length; index++)
        {
            ref readonly var sun = ref vectors[index];
            ref readonly MirrorPoseWide<T> pose = ref poses[index];
            ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(sun.ToSun, pose);
            T interception = kernel.Intercept(sun.ToSun, pose, lit) * _bundle.OnTarget;
            powerAtSun[index] += _sum.Add(sun.Weight, pose.Cosine, lit.Fraction, transmittance, interception);
        }
    }
}
