using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Differentiates shading and blocking. When a neighbour moves, its shadow slides over the mirror, and the lit area changes
/// by what the shadow's visible edges sweep: the boundary integral has measured those already. The slight turn of a mirror
/// that moves is left out. One for each thread and kind.
/// </summary>
internal sealed class ShadowForces<T>(OpticalModel model, Kind kind, FixedForce[] forces)
    where T : unmanaged, IWide<T>
{
    private readonly MirrorBundle<T> _bundle = Aligned.Copy(new MirrorBundle<T>(model, kind, withMoments: false));

    // A quarter, because the mirror's own coordinates give it an area of 4.
    private readonly T _perMeterAcross = 0.25 / kind.HalfWidth;
    private readonly T _perMeterUp = 0.25 / kind.HalfHeight;

    private Vec3Wide<T> _toSun;
    private MirrorPoseWide<T> _pose;
    private Vec3Wide<T> _ownForce;

    /// <summary>Adds the forces from the shadows on one vector's worth of slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBundle(AimedField field, ReadOnlySpan<int> slots, SunSet suns, double[] worth, double[] litShare)
    {
        T worths = T.Zero, incident = T.Zero, lit = T.Zero;
        for (int lane = 0; lane < slots.Length; lane++)
        {
            Wide.Lane(ref worths, lane) = worth[field.Grid.IndexOfSlot[slots[lane]]];
        }

        _bundle.Load(field, slots, suns.Suns.Length);
        _ownForce = default;
        MirrorKernel<T> kernel = _bundle.Kernel;
        for (int sun = 0; sun < suns.Suns.Length; sun++)
        {
            _toSun = Vec3Wide<T>.Broadcast(suns.Suns[sun]);
            kernel.Track(_toSun, ref _pose);
            _bundle.FindShaders(field, suns.Suns[sun]);
            T fraction = kernel.Illuminate(_toSun, _pose).Fraction, beam = suns.Weights[sun] * _pose.Cosine;
            (incident, lit) = (incident + beam, T.MultiplyAdd(beam, fraction, lit));
            for (int shadow = 0; shadow < kernel.Union.ShadowCount; shadow++)
            {
                AddShadow(field, kernel, shadow, worths * suns.Weights[sun]);
            }
        }

        T shares = lit / T.Max(incident, double.Epsilon);
        for (int lane = 0; lane < slots.Length; lane++)
        {
            forces[slots[lane]] += FixedForce.From(_ownForce.GetLane(lane));
            litShare[field.Grid.IndexOfSlot[slots[lane]]] = Wide.Read(shares, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShadow(AimedField field, MirrorKernel<T> kernel, int shadow, in T weight)
    {
        T perAcross = T.Zero, perUp = T.Zero, visible = T.Zero;
        foreach (ref readonly ShadowEdge<T> edge in kernel.Union.EdgesOf(shadow))
        {
            T run = edge.VisibleRun ^ Wide.SignBit(edge.Side);
            (perAcross, perUp, visible) = (perAcross - run * edge.Slope, perUp + run, visible + edge.VisibleRun);
        }

        uint lanes = T.Bits(visible > T.Zero);
        if (lanes == 0)
        {
            return;
        }

        // Only motion across the rays slides the shadow. Power is lit area times cosine, which cancels the projection's divisor.
        bool isNeighbors = shadow < kernel.NeighborShadows;
        T blocks = (isNeighbors ? kernel.Union.CasterOf(shadow) : shadow == kernel.Hills?.BlockingShadow ? -1.0 : 1.0) < T.Zero;
        ref readonly MirrorPoseWide<T> pose = ref _pose;
        ref readonly AimedMirrorWide<T> mirror = ref kernel.Mirror;
        Vec3Wide<T> slide = weight * _perMeterAcross * perAcross * pose.Across + weight * _perMeterUp * perUp * pose.Up;
        Vec3Wide<T> force = pose.Cosine * slide - T.Select(blocks, slide.Dot(mirror.ToAim), slide.Dot(_toSun)) * pose.Normal;
        if (!isNeighbors)
        {
            // Towers and hills stay where they are.
            _ownForce -= force;
            return;
        }

        ref readonly T caster = ref kernel.Union.CasterOf(shadow);
        T following = 1.0;
        if (Wide.Any(blocks))
        {
            // A focused beam magnifies the blocker. And any beam pivots on its aim point, so at the blocker it moves less than its mirror.
            T along = blocks & DistanceAlongBeam(field, caster, mirror);
            force = 1.0 / T.Max(1.0 - along * kernel.Convergence, 0.1) * force;
            following -= along / mirror.SlantRange;
        }

        _ownForce -= following * force;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            forces[Wide.Index(caster, lane)] += FixedForce.From(force.GetLane(lane));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T DistanceAlongBeam(AimedField field, in T slots, in AimedMirrorWide<T> mirror)
    {
        var (x, y) = field.Gather(slots, AimedMirror.CenterAt);
        return (new Vec3Wide<T>(x, y, field.Gather(slots, AimedMirror.CenterAt + 2).First) - mirror.Center).Dot(mirror.ToAim);
    }
}
