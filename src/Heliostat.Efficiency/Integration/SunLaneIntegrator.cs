using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// The fast engine for a dense year. The lanes hold neighbouring sun positions of one heliostat, so they share their
/// neighbours, and one search serves a whole cluster of suns.
/// </summary>
internal sealed class SunLaneIntegrator<T>(OpticalModel model, Kind kind, SunSet suns) : IBlockIntegrator
    where T : unmanaged, IWide<T>
{
    private readonly SunVectors<T> _suns = SunVectors<T>.Of(suns);
    private readonly MirrorLaneIntegrator<T> _strays = Aligned.Copy(new MirrorLaneIntegrator<T>(model, kind, suns));
    private readonly MirrorBundle<T> _bundle = MirrorBundle<T>.OfThisThread(model, kind, withMoments: false);
    private readonly BeamScreen _screen = Aligned.Copy(new BeamScreen(kind));
    private readonly MirrorPoseWide<T>[] _poses = Aligned.Array<MirrorPoseWide<T>>(RoughBeams.Lanes);
    private PowerChainWide<T> _sum;
    private T _transmittance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions)
    {
        bool isCrowded = _strays.Integrate(field, slots, powers, powerAtSun, null);
        for (int i = 0; i < slots.Length; i++)
        {
            _bundle.Load(field, slots.Slice(i, 1), sunCount: 0);
            (_sum, _transmittance) = (default, field.Transmittances[slots[i]]);
            AddYear(field, field.Mirrors[slots[i]], MemoryMarshal.Cast<double, T>(powerAtSun));
            powers[i] += _sum.AllLanes();
        }

        return isCrowded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddYear(AimedField field, in AimedMirror mirror, Span<T> powerAtSun)
    {
        var (kernel, search) = (_bundle.Kernel, _bundle.Search);
        ReadOnlySpan<T> found = [];
        int cluster = -1;
        bool isPlain = kernel.IsPlain;
        _screen.Aim(mirror.ToAim, field.Grid.Diagonal / 2);
        foreach (ref readonly SunVectors<T>.Run run in _suns.Runs.AsSpan())
        {
            _screen.Turn(run.Beams);
            if (run.Cluster != cluster)
            {
                int lane = (int)((uint)(cluster = run.Cluster) % (uint)T.Lanes);
                if (lane == 0)
                {
                    ref readonly var beams = ref _suns.ClusterBeams[cluster / T.Lanes];
                    found = search.NearestFirst(field, search.Find(field.Grid, beams.Axis, beams.Spread, beams.LowestRise));
                }

                _screen.Shaders.Set(field, mirror.Center, found[..search.CountOf(lane)], lane, RoughBeams.PeriodFor(run.Count));
            }

            uint all = (1u << run.Count) - 1;
            uint blocked = kernel.Blockers.Count == 0 ? 0 : _screen.MayBlock<T>(kernel.Blockers.Sights, run.Beams);
            uint shaded = _screen.Shaders.Count == 0 ? 0 : _screen.MayShade(run.Beams);
            uint busy = isPlain ? (blocked | shaded) & all : all;
            Track(run.First, busy);
            AddCosines(run.First, all & ~busy, powerAtSun);
            for (; busy != 0; busy &= busy - 1)
            {
                int bit = BitOperations.TrailingZeroCount(busy);
                Add(run.First + bit, _screen.Keep<T>(bit), _poses[bit], mayBeBlocked: (blocked >> bit & 1) != 0, powerAtSun);
            }
        }
    }

    /// <summary>Adds some vectors of a run, a bit for each, under which nothing is in the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddCosines(int first, uint vectors, Span<T> powerAtSun)
    {
        Vec3Wide<T> toAim = _bundle.Kernel.Mirror.ToAim;
        T interception = _bundle.Kernel.ConstantInterception * _bundle.OnTarget, kept = interception * _transmittance, incident = T.Zero;
        for (var suns = _suns.Vectors; vectors != 0; vectors &= vectors - 1)
        {
            int vector = first + BitOperations.TrailingZeroCount(vectors);
            T cosine = MirrorPoseWide<T>.CosineOf(suns[vector].ToSun, toAim);
            incident = T.MultiplyAdd(suns[vector].Weight, cosine, incident);
            powerAtSun[vector] = T.MultiplyAdd(cosine, kept, powerAtSun[vector]);
        }

        _sum.Add(1.0, incident, 1.0, _transmittance, interception);
    }

    /// <summary>Turning the mirror to several vectors in a row keeps the processor busy while it waits for the roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Track(int first, uint vectors)
    {
        for (; vectors != 0; vectors &= vectors - 1)
        {
            int bit = BitOperations.TrailingZeroCount(vectors);
            _bundle.Kernel.Track(_suns.Vectors[first + bit].ToSun, ref _poses[bit]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add(int vector, in SharedShaders.Selection<T> shaders, in MirrorPoseWide<T> pose, bool mayBeBlocked, Span<T> powerAtSun)
    {
        MirrorKernel<T> kernel = _bundle.Kernel;
        ref readonly var sun = ref _suns.Vectors[vector];
        ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(shaders, sun.ToSun, pose, mayBeBlocked);
        T interception = kernel.Intercept(sun.ToSun, pose, lit) * _bundle.OnTarget;
        powerAtSun[vector] += _sum.Add(sun.Weight, pose.Cosine, lit.Fraction, _transmittance, interception);
    }
}
