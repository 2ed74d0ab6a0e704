using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <inheritdoc cref="IShadowGradient" />
internal sealed class ShadowGradient<T>(Plant plant, EvaluationOptions options) : IShadowGradient
    where T : unmanaged, IWide<T>
{
    private const int BlockSize = 32;

    private readonly OpticalModel _model = new(plant, options with { Interception = new FullInterception(), Attenuation = new NoAttenuation() });
    private readonly FixedForce[][] _forcesOfWorker = new FixedForce[options.Threads][];
    private AimedField _field = null!;
    private KindBlocks _blocks = null!;
    private int[] _slotOf = [];
    private int _started;

    public void Place(Field field)
    {
        _field = new AimedField(_model.Aimer, field, options.Threads, spare: _field);
        _field.ExpectMoreSuns();
        _blocks = _field.Blocks(BlockSize);
        _slotOf = _field.Grid.SlotOfIndex.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int first, ReadOnlySpan<Position> positions)
    {
        ReadOnlySpan<int> slots = _slotOf.AsSpan(first, positions.Length);
        for (int index = 0; index < slots.Length; index++)
        {
            _field.Shift(slots[index], _field.KindOf(slots[index]).Mirror.CenterAt(positions[index]));
        }
    }

    public void Measure(SunSet suns, double[] worth, double[] litShare, Action? meanwhile = null)
    {
        _started = 0;
        ParallelBlocks.Run(1 + _blocks.Count, options.Threads, CreateWorker, CancellationToken.None);

        Action<int> CreateWorker()
        {
            ref FixedForce[] kept = ref _forcesOfWorker[Interlocked.Increment(ref _started) - 1];
            FixedForce[] forces = kept = kept?.Length == _field.Count ? kept : new FixedForce[_field.Count];
            var ofKind = new ShadowForces<T>?[_model.Kinds.Length];
            Array.Clear(forces);
            return block =>
            {
                if (block-- == 0)
                {
                    meanwhile?.Invoke();
                    return;
                }

                ShadowForces<T> shadows = ofKind[_blocks.KindOf(block).Index] ??= Aligned.Copy(new ShadowForces<T>(_model, _blocks.KindOf(block), forces));
                for (ReadOnlySpan<int> rest = _blocks.MembersOf(block); !rest.IsEmpty; rest = rest[Math.Min(T.Lanes, rest.Length)..])
                {
                    shadows.AddBundle(_field, rest[..Math.Min(T.Lanes, rest.Length)], suns, worth, litShare);
                }
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int first, Span<Vec3> gradients)
    {
        ReadOnlySpan<int> slots = _slotOf.AsSpan(first, gradients.Length);
        for (int index = 0; index < slots.Length; index++)
        {
            FixedForce total = default;
            foreach (FixedForce[] forces in _forcesOfWorker.AsSpan(0, _started))
            {
                total += forces[slots[index]];
            }

            gradients[index] = total.ToVec3();
        }
    }
}
