using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>Puts a different heliostat, with its own neighbours, in each lane of a kernel. One for each thread.</summary>
internal sealed class MirrorBundle<T>(OpticalModel model, bool withMoments)
    where T : unmanaged, IWide<T>
{
    private readonly NeighborSearch<T> _search = new();
    private readonly int[] _slots = new int[T.Lanes];
    private int _lanes;
    private AimedMirrorWide<T> _mirrors;
    private T _transmittance;

    public MirrorKernel<T> Kernel { get; } = new(model, withMoments);

    /// <summary>0 in the lanes that a short bundle leaves over, so that they add no power.</summary>
    public T Transmittance => _transmittance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(AimedField field, ReadOnlySpan<int> slots)
    {
        slots.CopyTo(_slots);
        _lanes = slots.Length;
        _mirrors = AimedMirrorWide<T>.Broadcast(field.Mirrors[slots[0]]);
        _transmittance = T.Zero;
        Kernel.Blockers.Clear();
        for (int lane = 0; lane < slots.Length; lane++)
        {
            int slot = slots[lane];
            _mirrors.SetLane(lane, field.Mirrors[slot]);
            Wide.Lane(ref _transmittance, lane) = field.Transmittances[slot];
            Kernel.Blockers.SetLane(lane, field, slot, _search.FindBlockers(field, slot));
        }

        Kernel.Aim(_mirrors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindShaders(AimedField field, Vec3 toSun)
    {
        var beam = Beam.Along(toSun);
        Kernel.Shaders.Clear();
        for (int lane = 0; lane < _lanes; lane++)
        {
            Kernel.Shaders.SetLane(lane, field, _slots[lane], _search.Find(field.Grid, _slots[lane], beam));
        }
    }
}
