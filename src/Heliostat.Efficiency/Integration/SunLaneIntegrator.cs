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
    private readonly MirrorKernel<T> _kernel = new(model, kind, withMoments: false);
    private readonly NeighborSearch<T> _search = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions)
    {
        powerAtSun.Clear();
        for (int i = 0; i < slots.Length; i++)
        {
            powers[i] = IntegrateYear(field, slots[i], MemoryMarshal.Cast<double, T>(powerAtSun));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PowerChain IntegrateYear(AimedField field, int slot, Span<T> powerAtSun)
    {
        _kernel.Aim(AimedMirrorWide<T>.Broadcast(field.Mirrors[slot]));
        _kernel.Blockers.SetAllLanes(field, slot, _search.FindBlockers(field, slot));

        PowerChainWide<T> sum = default;
        T transmittance = field.Transmittances[slot], onTarget = field.OnTarget(slot);
        foreach (ref readonly SunCluster cluster in suns.Clusters.AsSpan())
        {
            _kernel.Shaders.SetAllLanes(field, slot, _search.Find(field.Grid, slot, cluster.Beam));
            for (int sun = cluster.Start; sun < cluster.Start + cluster.Count; sun += T.Lanes)
            {
                var toSun = new Vec3Wide<T>(T.Load(in suns.X[sun]), T.Load(in suns.Y[sun]), T.Load(in suns.Z[sun]));
                ref readonly LitRegionWide<T> lit = ref _kernel.Illuminate(toSun);
                T interception = _kernel.Intercept(toSun, lit) * onTarget;
                powerAtSun[sun / T.Lanes] += sum.Add(T.Load(in suns.Weights[sun]), _kernel.Pose.Cosine, lit.Fraction, transmittance, interception);
            }
        }

        return sum.AllLanes();
    }
}
