using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// The optics of one mirror under one sun, in each lane. It does not care whether the lanes differ in the mirror or in
/// the sun. One for each thread; it allocates nothing once its buffers have grown.
/// </summary>
internal sealed class MirrorKernel<T>
    where T : unmanaged, IWide<T>
{
    private readonly ShadeCaster<T> _shading;
    private readonly BlockCaster<T> _blocking;
    private readonly InterceptionKernel<T>? _interception;
    private readonly TowerCaster<T>[] _towers;
    private readonly FacetShadowsWide<T>? _facets;
    private AimedMirrorWide<T> _mirror;
    private T _convergence;

    public MirrorKernel(OpticalModel model, Kind kind, bool withMoments)
    {
        Union = Aligned.Copy(new ShadowUnion<T>(withMoments && !model.Convolves ? LitDetail.Moments : model.DetailFor(kind)));
        Blockers = Aligned.Copy(new BlockerList<T>(kind));
        _shading = Aligned.Copy(new ShadeCaster<T>(kind, Union));
        _blocking = Aligned.Copy(new BlockCaster<T>(kind, Union));
        _interception = model.Convolves ? Aligned.Copy(new InterceptionKernel<T>(model.Images(kind))) : null;
        _facets = kind.IsFaceted ? new FacetShadowsWide<T>(kind.Mirror) : null;
        _towers = Array.ConvertAll(model.Towers, tower => new TowerCaster<T>(tower, kind, Union));
        Hills = model.Plant.Site.ShadingTerrain is { } terrain ? new HillCaster<T>(terrain, kind, model.Plant.SunShape, Union) : null;
        ConstantInterception = model.ConstantInterception(kind);
    }

    public BlockerList<T> Blockers { get; }

    public ShadowUnion<T> Union { get; }

    public HillCaster<T>? Hills { get; }

    /// <summary>Whether the power of a mirror that no neighbour comes near depends on the sun through its cosine alone.</summary>
    public bool IsPlain => _interception is null && _facets is null && Hills is null && _towers.Length == 0;

    public T ConstantInterception { get; }

    public ref readonly AimedMirrorWide<T> Mirror => ref _mirror;

    /// <summary>At the last sun, one over the distance at which the beam closes.</summary>
    public ref readonly T Convergence => ref _convergence;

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

    /// <summary>Turns the mirror to a sun. Its roots take long, so the earlier before <see cref="Illuminate"/> the better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Track(in Vec3Wide<T> toSun, ref MirrorPoseWide<T> pose) => pose.Track(toSun, _mirror.ToAim);

    /// <summary>The region that these shaders, the <see cref="Blockers"/>, the towers and the hills leave lit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref readonly LitRegionWide<T> Illuminate<TShaders>(scoped in TShaders shaders, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, bool mayBeBlocked = true)
        where TShaders : IShaders<T>, allows ref struct
    {
        _facets?.Turn(_mirror.ToAim, pose, out _convergence);
        Union.Clear();

        // Both lists are made before either is used, so that the processor need not wait for their lengths.
        int shades = _shading.Find(shaders, toSun, pose);
        ReadOnlySpan<int> blockers = mayBeBlocked && Blockers.Count > 0 ? Blockers.InTheWay(pose) : [];
        if (shades > 0)
        {
            _shading.Cast(shades, toSun);
        }

        foreach (int blocker in blockers)
        {
            _blocking.Cast(Blockers[blocker], toSun, pose, _mirror.ToAim, _convergence);
        }

        NeighborShadows = Union.ShadowCount;
        foreach (TowerCaster<T> tower in _towers)
        {
            tower.Cast(toSun, pose, _mirror.Center);
        }

        Hills?.Cast(toSun, pose);
        ref LitRegionWide<T> lit = ref Union.Integrate();
        _facets?.OnFacets(ref lit);
        return ref lit;
    }

    /// <summary>The share of the lit region's light that lands on the receiver. Follows <see cref="Illuminate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Intercept(in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in LitRegionWide<T> lit) =>
        _interception is null ? ConstantInterception : _interception.Intercept(toSun, pose, lit);
}
