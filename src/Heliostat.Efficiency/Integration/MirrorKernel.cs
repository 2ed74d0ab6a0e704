using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// The optics of one mirror under one sun, in each lane. It does not care whether the lanes differ in the mirror or in
/// the sun. One for each thread; it allocates nothing once its buffers have grown.
/// </summary>
internal sealed class MirrorKernel<T>
    where T : unmanaged, IWide<T>
{
    private readonly ShadowCaster<T> _caster;
    private readonly InterceptionKernel<T>? _interception;
    private readonly TowerShadow[] _towers;
    private readonly T _constantInterception;
    private readonly T _parallel = T.Zero;
    private readonly FacetShadowsWide<T>? _facets;
    private AimedMirrorWide<T> _mirror;
    private T _convergence;
    private MirrorPoseWide<T> _pose;
    private int[] _casterOfShadow = new int[16];

    public MirrorKernel(OpticalModel model, Kind kind, bool withMoments)
    {
        Union = new ShadowUnion<T>(withMoments && !model.Convolves ? LitDetail.Moments : model.DetailFor(kind));
        _caster = new ShadowCaster<T>(kind.Mirror, Union);
        _interception = model.Convolves ? new InterceptionKernel<T>(model.Images(kind)) : null;
        _facets = kind.IsFaceted ? new FacetShadowsWide<T>(kind.Mirror) : null;
        _towers = model.Towers;
        Hills = model.Plant.Site.ShadingTerrain is { } terrain ? new HillCaster<T>(terrain, kind, model.Plant.SunShape, Union) : null;
        _constantInterception = model.ConstantInterception(kind);
    }

    public NeighborList<T> Shaders { get; set; } = new();

    public NeighborList<T> Blockers { get; } = new();

    public ShadowUnion<T> Union { get; }

    public HillCaster<T>? Hills { get; }

    public ref readonly AimedMirrorWide<T> Mirror => ref _mirror;

    /// <summary>At the last sun, one over the distance at which the beam closes.</summary>
    public ref readonly T Convergence => ref _convergence;

    /// <summary>At the last sun.</summary>
    public ref readonly MirrorPoseWide<T> Pose => ref _pose;

    /// <summary>At the last sun, the first shadows are of shaders, those up to here of blockers, and the rest the towers' and the hills'.</summary>
    public (int Shaders, int Blockers) ShadowEnds { get; private set; }

    /// <summary>Which of the shaders or blockers cast a shadow.</summary>
    public int CasterOf(int shadow) => _casterOfShadow[shadow];

    /// <summary>Takes the next mirror. Set its <see cref="Blockers"/> too.</summary>
    public void Aim(in AimedMirrorWide<T> mirror)
    {
        _mirror = mirror;
        Hills?.Aim(mirror);
        _convergence = mirror.InverseFocalLength;
        _facets?.Aim(mirror);
        _interception?.Aim(mirror);
    }

    /// <summary>The region that the current <see cref="Shaders"/>, the <see cref="Blockers"/>, the towers and the hills leave lit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref readonly LitRegionWide<T> Illuminate(in Vec3Wide<T> toSun)
    {
        _pose.Track(toSun, _mirror.ToAim);
        _facets?.Turn(_mirror.ToAim, _pose, out _convergence);
        _caster.Begin(toSun, _pose);
        Cast(Shaders.Items, toSun, _parallel);
        int shaders = Union.ShadowCount;
        Cast(Blockers.Items, _mirror.ToAim, _convergence);
        ShadowEnds = (shaders, Union.ShadowCount);
        foreach (TowerShadow tower in _towers)
        {
            _caster.CastTower(tower, _mirror.Center);
        }

        Hills?.Cast(toSun, _pose);
        ref LitRegionWide<T> lit = ref Union.Integrate();
        _facets?.OnFacets(ref lit);
        return ref lit;
    }

    /// <summary>The share of the lit region's light that lands on the receiver. Follows <see cref="Illuminate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Intercept(in Vec3Wide<T> toSun, in LitRegionWide<T> lit) =>
        _interception is null ? _constantInterception : _interception.Intercept(toSun, _pose, lit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cast(ReadOnlySpan<NeighborWide<T>> neighbors, in Vec3Wide<T> direction, in T convergence)
    {
        for (int i = 0; i < neighbors.Length; i++)
        {
            T candidates = ShadowCaster<T>.SpheresInterfere(neighbors[i], direction);
            if (Wide.Any(candidates) && _caster.CastNeighbor(neighbors[i], direction, convergence, candidates))
            {
                if (Union.ShadowCount > _casterOfShadow.Length)
                {
                    Array.Resize(ref _casterOfShadow, 2 * Union.ShadowCount);
                }

                _casterOfShadow[Union.ShadowCount - 1] = i;
            }
        }
    }
}
