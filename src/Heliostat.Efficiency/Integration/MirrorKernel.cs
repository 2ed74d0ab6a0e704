using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// The optics of one mirror under one sun, in each lane. It does not care whether the lanes differ in the mirror or in
/// the sun. One for each thread; it allocates nothing once its buffers have grown.
/// </summary>
internal sealed class MirrorKernel<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Under a higher sun few shadows lie wholly within others.</summary>
    private const double LowRise = 0.2;

    private readonly ShadowCaster<T> _caster;
    private readonly InterceptionKernel<T>? _interception;
    private readonly TowerShadow[] _towers;
    private readonly T _constantInterception;
    private readonly T _parallel = T.Zero;
    private readonly FacetShadowsWide<T>? _facets;
    private AimedMirrorWide<T> _mirror;
    private T _convergence;
    private MirrorPoseWide<T> _pose;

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

    /// <summary>At the last sun, so many shadows are the neighbours', and the rest the towers' and the hills'.</summary>
    public int NeighborShadows { get; private set; }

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
        _caster.Begin(_pose);
        Cast(Shaders.Items, toSun, toSun, _parallel, Shaders.Items.Length > 2 && Wide.Read(toSun.Z, 0) < LowRise);
        Cast(Blockers.Items, toSun, _mirror.ToAim, _convergence, hideEachOther: false);
        NeighborShadows = Union.ShadowCount;
        foreach (TowerShadow tower in _towers)
        {
            _caster.CastTower(tower, toSun, _mirror.Center);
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
    private void Cast(ReadOnlySpan<NeighborWide<T>> neighbors, in Vec3Wide<T> toSun, in Vec3Wide<T> direction, in T convergence, bool hideEachOther)
    {
        foreach (ref readonly NeighborWide<T> neighbor in neighbors)
        {
            if (ShadowCaster<T>.SpheresInterfere(neighbor, direction))
            {
                _caster.CastNeighbor(neighbor, toSun, direction, convergence, hideEachOther);
            }
        }
    }
}
