using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <inheritdoc cref="IFieldSensitivity" />
internal sealed class FieldSensitivity<T>(Plant plant, EvaluationOptions options) : IFieldSensitivity
    where T : unmanaged, IWide<T>
{
    private const int BlockSize = 32;

    private readonly OpticalModel _shadows = new(plant, options with { Interception = new FullInterception(), Attenuation = new NoAttenuation() });
    private readonly OpticalModel _open = new(plant with { Tower = plant.Tower with { DiameterMeters = 0 } }, options);
    private readonly ShadowForces<T>?[] _workers = new ShadowForces<T>?[options.Threads];

    public PowerChain[] Unobstructed(Position[] places, SunSet suns)
    {
        var powers = new PowerChain[places.Length];
        ParallelBlocks.Run(Blocks(places.Length), options.Threads, CreateWorker, CancellationToken.None);
        return powers;

        Action<int> CreateWorker()
        {
            var kernel = new MirrorKernel<T>(_open, withMoments: false);
            return block =>
            {
                for (int first = block * BlockSize; first < Math.Min(places.Length, (block + 1) * BlockSize); first += T.Lanes)
                {
                    int lanes = Math.Min(T.Lanes, places.Length - first);
                    IntegrateAlone(kernel, places.AsSpan(first, lanes), suns, powers.AsSpan(first, lanes));
                }
            };
        }
    }

    public void ShadowGradient(Position[] positions, SunSet suns, double[] worth, Vec3[] gradient, double[] litShare)
    {
        var field = new AimedField(_shadows, positions, options.Threads);
        int started = 0;
        ParallelBlocks.Run(Blocks(field.Count), options.Threads, CreateWorker, CancellationToken.None);
        for (int slot = 0; slot < field.Count; slot++)
        {
            FixedForce total = default;
            for (int worker = 0; worker < started; worker++)
            {
                total += _workers[worker]!.Take(slot);
            }

            gradient[field.Grid.IndexOfSlot[slot]] = total.ToVec3();
        }

        Action<int> CreateWorker()
        {
            ShadowForces<T> forces = _workers[Interlocked.Increment(ref started) - 1] ??= new ShadowForces<T>(_shadows, field.Count);
            return block =>
            {
                for (int first = block * BlockSize; first < Math.Min(field.Count, (block + 1) * BlockSize); first += T.Lanes)
                {
                    forces.AddBundle(field, first, suns, worth, litShare);
                }
            };
        }
    }

    private static int Blocks(int count) => (count + BlockSize - 1) / BlockSize;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void IntegrateAlone(MirrorKernel<T> kernel, ReadOnlySpan<Position> places, SunSet suns, Span<PowerChain> powers)
    {
        AimedMirrorWide<T> mirrors = default;
        T transmittance = default;
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            AimedMirror mirror = _open.Aimer.Aim(places[Math.Min(lane, places.Length - 1)]);
            mirrors.SetLane(lane, mirror);
            Wide.Lane(ref transmittance, lane) = _open.Transmittance(mirror.SlantRange);
        }

        kernel.Aim(mirrors);
        PowerChainWide<T> sum = default;
        for (int sun = 0; sun < suns.Suns.Length; sun++)
        {
            Vec3Wide<T> toSun = Vec3Wide<T>.Broadcast(suns.Suns[sun]);
            ref readonly LitRegionWide<T> lit = ref kernel.Illuminate(toSun);
            sum.Add(suns.Weights[sun], kernel.Pose.Cosine, lit.Fraction, transmittance, kernel.Intercept(toSun, lit));
        }

        for (int lane = 0; lane < powers.Length; lane++)
        {
            powers[lane] = sum.GetLane(lane);
        }
    }
}
