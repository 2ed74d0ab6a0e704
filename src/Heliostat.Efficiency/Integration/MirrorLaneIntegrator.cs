using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The fast engine for the sun positions that are in no cluster: one, or a few scattered ones. The lanes hold different heliostats under the same sun.</summary>
internal sealed class MirrorLaneIntegrator<T>(OpticalModel model, Kind kind, SunSet suns) : IBlockIntegrator
    where T : unmanaged, IWide<T>
{
    private readonly MirrorBundle<T> _bundle = MirrorBundle<T>.OfThisThread(model, kind, withMoments: suns.Suns.Length == 1);

    // Fields, since the stack is not aligned.
    private Vec3Wide<T> _toSun;
    private PowerChainWide<T> _sum;
    private MirrorPoseWide<T> _pose;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Integrate(AimedField field, ReadOnlySpan<int> slots, Span<PowerChain> powers, Span<double> powerAtSun, LitRegion[]? litRegions)
    {
        powerAtSun.Clear();
        MirrorKernel<T> kernel = _bundle.Kernel;
        bool isCrowded = false;
        for (int first = 0; first < slots.Length; first += T.Lanes)
        {
            int lanes = Math.Min(T.Lanes, slots.Length - first);
            _bundle.Load(field, slots.Slice(first, lanes), suns.Suns.Length - suns.FirstStray);
            isCrowded |= kernel.Blockers.IsCrowded;
            _sum = default;
            for (int sun = suns.FirstStray; sun < suns.Suns.Length; sun++)
            {
                Vec3 direction = suns.Suns[sun];
                _toSun = Vec3Wide<T>.Broadcast(direction);
                kernel.Track(_toSun, ref _pose);
                ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(_bundle.FindShaders(field, direction), _toSun, _pose);
                T interception = kernel.Intercept(_toSun, _pose, lit) * _bundle.OnTarget;
                powerAtSun[sun] += T.Sum(_sum.Add(suns.Weights[sun], _pose.Cosine, lit.Fraction, _bundle.Transmittance, interception));
                for (int lane = 0; litRegions is not null && lane < lanes; lane++)
                {
                    litRegions[slots[first + lane]] = lit.GetLane(lane);
                }
            }

            for (int lane = 0; lane < lanes; lane++)
            {
                powers[first + lane] = _sum.GetLane(lane);
            }
        }

        return isCrowded;
    }
}
