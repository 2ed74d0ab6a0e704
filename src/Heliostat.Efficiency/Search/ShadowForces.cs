using System.Numerics;
using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Differentiates shading and blocking. When a neighbour moves, its shadow slides over the mirror, and the lit area changes
/// by what the shadow's visible edges sweep: the boundary integral has measured those already. A mirror that moves also turns,
/// and its neighbours are taken to turn with it, which is what decides where a field is dense. One for each thread and kind.
/// </summary>
internal sealed class ShadowForces<T>(OpticalModel model, Kind kind, FixedForce[] forces)
    where T : unmanaged, IWide<T>
{
    /// <summary>A mirror that faces the zenith, or stands edge on, would spin without bound.</summary>
    private const double LeastTilt = 0.05;

    private readonly MirrorBundle<T> _bundle = MirrorBundle<T>.OfThisThread(model, kind, withMoments: false);

    // A quarter, because the mirror's own coordinates give it an area of 4.
    private readonly T _perMeterAcross = 0.25 / kind.HalfWidth;
    private readonly T _perMeterUp = 0.25 / kind.HalfHeight;

    private Vec3Wide<T> _toSun;
    private MirrorPoseWide<T> _pose;
    private Vec3Wide<T> _ownForce;

    /// <summary>Of the present shadow's caster. Fields, since the stack is not aligned.</summary>
    private Vec3Wide<T> _offset, _force;

    /// <summary>At the present sun, the gain for each radian that the mirror and its neighbours turn about an axis.</summary>
    private Vec3Wide<T> _torque;

    /// <summary>The gain for a change of the direction to the aim point: through the shadows, and through the cosine of the whole mirror and of its lit part.</summary>
    private Vec3Wide<T> _perAim, _cosinePerAim, _litPerAim;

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
        _ownForce = _perAim = _cosinePerAim = _litPerAim = default;
        MirrorKernel<T> kernel = _bundle.Kernel;
        for (int sun = 0; sun < suns.Suns.Length; sun++)
        {
            _toSun = Vec3Wide<T>.Broadcast(suns.Suns[sun]);
            kernel.Track(_toSun, ref _pose);
            T fraction = kernel.Illuminate(_bundle.FindShaders(field, suns.Suns[sun]), _toSun, _pose).Fraction, beam = suns.Weights[sun] * _pose.Cosine;
            (incident, lit) = (incident + beam, T.MultiplyAdd(beam, fraction, lit));
            _torque = default;
            for (int shadow = 0; shadow < kernel.Union.ShadowCount; shadow++)
            {
                AddShadow(field, kernel, shadow, worths * suns.Weights[sun]);
            }

            AddTurn(worths * suns.Weights[sun], fraction);
        }

        T shares = lit / T.Max(incident, double.Epsilon);
        AddTurnsToOwnForce(kernel.Mirror, shares);
        for (int lane = 0; lane < slots.Length; lane++)
        {
            forces[slots[lane]] += FixedForce.From(_ownForce.GetLane(lane));
            litShare[field.Grid.IndexOfSlot[slots[lane]]] = Wide.Read(shares, lane);
        }
    }

    /// <summary>The mirror turns about the vertical and about its width edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddTurn(in T weight, in T litFraction)
    {
        ref readonly MirrorPoseWide<T> pose = ref _pose;
        T level = T.Max(pose.Up.Z, LeastTilt), scale = 0.5 / (level * T.Max(pose.Cosine, LeastTilt));
        _perAim += scale * _torque.Z * pose.Across - scale * level * _torque.Dot(pose.Across) * pose.Up;
        _cosinePerAim += 0.5 * weight * pose.Normal;
        _litPerAim += 0.5 * weight * litFraction * pose.Normal;
    }

    /// <summary>Of the cosine's gain, the caller knows the part that the mean lit share explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddTurnsToOwnForce(in AimedMirrorWide<T> mirror, in T litShare)
    {
        Vec3Wide<T> perAim = _perAim + _litPerAim - litShare * _cosinePerAim;
        _ownForce -= 1.0 / mirror.SlantRange * (perAim - perAim.Dot(mirror.ToAim) * mirror.ToAim);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShadow(AimedField field, MirrorKernel<T> kernel, int shadow, in T weight)
    {
        bool isNeighbors = shadow < kernel.NeighborShadows;
        if (isNeighbors)
        {
            FindOffset(field, kernel.Union.CasterOf(shadow), kernel.Mirror);
        }

        T perAcross = T.Zero, perUp = T.Zero, perGrowth = T.Zero, visible = T.Zero;
        foreach (ref readonly ShadowEdge<T> edge in kernel.Union.EdgesOf(shadow))
        {
            T run = edge.VisibleRun ^ Wide.SignBit(edge.Side);
            (perAcross, perUp, perGrowth, visible) = (perAcross - run * edge.Slope, perUp + run, perGrowth + run * edge.Intercept, visible + edge.VisibleRun);
        }

        T shows = visible > T.Zero;
        uint lanes = T.Bits(shows);
        if (lanes == 0)
        {
            return;
        }

        // Only motion across the rays slides the shadow. Power is lit area times cosine, which cancels the projection's divisor.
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
        var offset = new Vec3Wide<T>(_offset.X & shows, _offset.Y & shows, _offset.Z & shows);

        // A focused beam magnifies the blocker. And any beam pivots on its aim point, so at the blocker it moves less than its mirror.
        T distance = offset.Dot(pose.Normal) / T.Max(pose.Cosine, LeastTilt), along = blocks & distance, following = 1.0 - along / mirror.SlantRange;
        T magnification = 1.0 / T.Max(1.0 - along * kernel.Convergence, 0.1), growing = blocks & (0.25 * weight * perGrowth * kernel.Convergence);
        force = magnification * (force + growing * pose.Normal);

        // A turn swings the mirror under the middle of the shadow.
        var ray = new Vec3Wide<T>(T.Select(blocks, mirror.ToAim.X, _toSun.X), T.Select(blocks, mirror.ToAim.Y, _toSun.Y), T.Select(blocks, mirror.ToAim.Z, _toSun.Z));
        _torque += force.Cross(offset - distance * ray);
        _ownForce -= following * force;
        for (_force = force; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            forces[Wide.Index(caster, lane)] += FixedForce.From(_force.GetLane(lane));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void FindOffset(AimedField field, in T slots, in AimedMirrorWide<T> mirror)
    {
        var (x, y) = field.Gather(slots, AimedMirror.CenterAt);
        _offset = new Vec3Wide<T>(x, y, field.Gather(slots, AimedMirror.CenterAt + 2).First) - mirror.Center;
    }
}
