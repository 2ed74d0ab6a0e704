using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <inheritdoc cref="IFieldSensitivity" />
internal sealed class FieldSensitivity<T>(Plant plant, EvaluationOptions options) : IFieldSensitivity
    where T : unmanaged, IWide<T>
{
    private const int BlockSize = 32;

    private readonly OpticalModel _open = new(plant.WithoutTowerShadows() with { Site = plant.Site with { ShadingTerrain = null } }, options);

    public PowerChain[] Unobstructed(Field places, SunSet suns, double[]? atEachSun = null)
    {
        var powers = new PowerChain[places.Count];
        var blocks = new KindBlocks(_open.Kinds, [.. Enumerable.Range(0, places.Count).Select(index => _open.Aimer.KindOf(places, index).Index)], BlockSize);
        ParallelBlocks.Run(blocks.Count, options.Threads, CreateWorker, CancellationToken.None);
        return powers;

        Action<int> CreateWorker()
        {
            var kernels = new MirrorKernel<T>?[_open.Kinds.Length];
            return block =>
            {
                MirrorKernel<T> kernel = kernels[blocks.KindOf(block).Index] ??= Aligned.Copy(new MirrorKernel<T>(_open, blocks.KindOf(block), withMoments: false));
                for (ReadOnlySpan<int> rest = blocks.MembersOf(block); !rest.IsEmpty; rest = rest[Math.Min(T.Lanes, rest.Length)..])
                {
                    IntegrateAlone(kernel, places, rest[..Math.Min(T.Lanes, rest.Length)], suns, powers, atEachSun);
                }
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IntegrateAlone(MirrorKernel<T> kernel, Field places, ReadOnlySpan<int> indices, SunSet suns, PowerChain[] powers, double[]? atEachSun)
    {
        AimedMirrorWide<T> mirrors = default;
        T transmittance = default;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            AimedMirror mirror = _open.Aimer.Aim(places, indices[Math.Min(lane, indices.Length - 1)]);
            mirrors.SetLane(lane, mirror);
            Wide.Lane(ref transmittance, lane) = _open.Aimer.Transmittance(mirror);
        }

        kernel.Aim(mirrors);
        MirrorPoseWide<T> pose = default;
        PowerChainWide<T> sum = default;
        for (int sun = 0; sun < suns.Suns.Length; sun++)
        {
            Vec3Wide<T> toSun = Vec3Wide<T>.Broadcast(suns.Suns[sun]);
            kernel.Track(toSun, ref pose);
            ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(default(NeighborList<T>.Selection), toSun, pose);
            T intercepted = sum.Add(suns.Weights[sun], pose.Cosine, lit.Fraction, transmittance, kernel.Intercept(toSun, pose, lit));
            for (int lane = 0; atEachSun is not null && lane < indices.Length; lane++)
            {
                atEachSun[indices[lane] * suns.Suns.Length + sun] = Wide.Read(intercepted, lane);
            }
        }

        for (int lane = 0; lane < indices.Length; lane++)
        {
            powers[indices[lane]] = sum.GetLane(lane);
        }
    }
}
