using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Puts a different heliostat, with its own neighbours, in each lane of a kernel. One for each thread.</summary>
internal sealed class MirrorBundle<T>(OpticalModel model, Kind kind, bool withMoments)
    where T : unmanaged, IWide<T>
{
    /// <summary>Suns above about 20° are shaded by near neighbours only, so one search can serve them all.</summary>
    private const double HighRise = 0.34;

    /// <summary>With fewer suns, or with more neighbours (as on steep ground), a search for each sun is quicker.</summary>
    private const int LeastSunsToShare = 6, MostNeighborsToShare = 32;

    private static readonly Beam HighSky = new(new Vec3(0, 0, 1), Math.Sqrt(2 - 2 * HighRise), HighRise);

    private readonly NeighborSearch<T> _search = new();
    private readonly NeighborList<T> _underHighSun = new();
    private readonly NeighborList<T> _underThisSun = new();
    private readonly int[] _slots = new int[T.Lanes];
    private int _lanes;
    private bool _sharesHighSky;
    private AimedMirrorWide<T> _mirrors;
    private T _transmittance;
    private T _onTarget;

    public MirrorKernel<T> Kernel { get; } = new(model, kind, withMoments);

    /// <summary>0 in the lanes that a short bundle leaves over, so that they add no power.</summary>
    public T Transmittance => _transmittance;

    /// <summary>0 in the lanes of defocused heliostats, and otherwise 1.</summary>
    public T OnTarget => _onTarget;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AimedField field, ReadOnlySpan<int> slots, int sunCount)
    {
        slots.CopyTo(_slots);
        _lanes = slots.Length;
        _mirrors = AimedMirrorWide<T>.Broadcast(field.Mirrors[slots[0]]);
        _transmittance = T.Zero;
        _sharesHighSky = sunCount >= LeastSunsToShare;
        _underHighSun.Clear();
        Kernel.Blockers.Clear();
        for (int lane = 0; lane < slots.Length; lane++)
        {
            int slot = slots[lane];
            _mirrors.SetLane(lane, field.Mirrors[slot]);
            Wide.Lane(ref _transmittance, lane) = field.Transmittances[slot];
            Wide.Lane(ref _onTarget, lane) = field.OnTarget(slot);
            Kernel.Blockers.SetLane(lane, field, slot, _search.FindBlockers(field, slot));
            if (_sharesHighSky)
            {
                _underHighSun.SetLane(lane, field, slot, _search.Find(field.Grid, slot, HighSky));
                _sharesHighSky = _underHighSun.Items.Length <= MostNeighborsToShare;
            }
        }

        Kernel.Aim(_mirrors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindShaders(AimedField field, Vec3 toSun)
    {
        if (_sharesHighSky && toSun.Z >= HighRise)
        {
            Kernel.Shaders = _underHighSun;
            return;
        }

        var beam = Beam.Along(toSun);
        Kernel.Shaders = _underThisSun;
        _underThisSun.Clear();
        for (int lane = 0; lane < _lanes; lane++)
        {
            _underThisSun.SetLane(lane, field, _slots[lane], _search.Find(field.Grid, _slots[lane], beam));
        }
    }
}
