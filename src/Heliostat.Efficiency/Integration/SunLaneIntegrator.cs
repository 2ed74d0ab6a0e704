using System.Numerics;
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
    private readonly SunVectors<T> _suns = SunVectors<T>.Of(suns);
    private readonly MirrorLaneIntegrator<T> _strays = Aligned.Copy(new MirrorLaneIntegrator<T>(model, kind, suns));
    private readonly MirrorBundle<T> _bundle = MirrorBundle<T>.OfThisThread(model, kind, withMoments: false);
    private readonly BeamScreen<T> _screen = Aligned.Copy(new BeamScreen<T>(kind));
    private readonly MirrorPoseWide<T>[] _poses = Aligned.Array<MirrorPoseWide<T>>(T.Lanes);

    /// <summary>Under the beams of one run and of the next, whose roots are taken meanwhile.</summary>
    private readonly MirrorPoseWide<T>[] _runPoses = Aligned.Array<MirrorPoseWide<T>>(2);

    /// <summary>The slots of those that may shade the mirror under the present cluster.</summary>
    private int[] _near = new int[16];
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
            AddYear(field, MemoryMarshal.Cast<double, T>(powerAtSun));
            powers[i] += _sum.AllLanes();
        }

        return isCrowded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddYear(AimedField field, Span<T> powerAtSun)
    {
        var (kernel, search) = (_bundle.Kernel, _bundle.Search);
        ReadOnlySpan<T> found = [];
        Span<int> near = [];
        int cluster = -1;
        bool isPlain = kernel.IsPlain;
        SunVectors<T>.Run[] runs = _suns.Runs;
        kernel.Track(runs[0].Beams.Axis, ref _runPoses[0]);
        for (int index = 0; index < runs.Length; index++)
        {
            ref readonly SunVectors<T>.Run run = ref runs[index];
            ref readonly MirrorPoseWide<T> pose = ref _runPoses[index & 1];
            kernel.Track(runs[Math.Min(index + 1, runs.Length - 1)].Beams.Axis, ref _runPoses[~index & 1]);
            if (run.Cluster != cluster)
            {
                int lane = (int)((uint)(cluster = run.Cluster) % (uint)T.Lanes);
                if (lane == 0)
                {
                    ref readonly var beams = ref _suns.ClusterBeams[cluster / T.Lanes];
                    found = search.NearestFirst(field, search.Find(field.Grid, beams.Axis, beams.Spread, beams.LowestRise));
                    _near = found.Length > _near.Length ? new int[2 * found.Length] : _near;
                }

                near = _near.AsSpan(0, search.CountOf(lane));
                for (int rank = 0; rank < near.Length; rank++)
                {
                    near[rank] = Wide.Index(found[rank], lane);
                }
            }

            // For one vector the screens would cost what they save.
            if (run.Count == 1)
            {
                Add(run.First, Shaders(field, near), pose, mayBeBlocked: true, powerAtSun);
                continue;
            }

            uint all = (1u << run.Count) - 1;
            uint blocked = kernel.Blockers.Count == 0 ? 0 : kernel.Blockers.MayBlock(pose, run.Beams.Spread);
            uint shaded = near.IsEmpty ? 0 : _screen.Screen(Shaders(field, near), run.Beams, pose, field.Grid.Diagonal);
            uint busy = isPlain ? (blocked | shaded) & all : all;
            Track(run.First, busy);
            AddCosines(run.First, all & ~busy, powerAtSun);
            for (; busy != 0; busy &= busy - 1)
            {
                int bit = BitOperations.TrailingZeroCount(busy);
                Add(run.First + bit, Shaders(field, _screen.Keep(near, bit)), _poses[bit], mayBeBlocked: (blocked >> bit & 1) != 0, powerAtSun);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SharedShaders<T> Shaders(AimedField field, ReadOnlySpan<int> slots) => new(field, _bundle.Kernel.Mirror.Center, kind.Radius, slots);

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
    private void Add(int vector, in SharedShaders<T> shaders, in MirrorPoseWide<T> pose, bool mayBeBlocked, Span<T> powerAtSun)
    {
        MirrorKernel<T> kernel = _bundle.Kernel;
        ref readonly var sun = ref _suns.Vectors[vector];
        ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(shaders, sun.ToSun, pose, mayBeBlocked);
        T interception = kernel.Intercept(sun.ToSun, pose, lit) * _bundle.OnTarget;
        powerAtSun[vector] += _sum.Add(sun.Weight, pose.Cosine, lit.Fraction, _transmittance, interception);
    }
}
