using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// The neighbours that may block the mirror in each lane, with a quick test of which may at one sun. A neighbour stands nearly parallel
/// to the mirror, so the test takes it as parallel, and adds a margin for the difference. It takes the beam as parallel too, since a focus only narrows it.
/// </summary>
internal sealed class BlockerList<T>(Kind kind)
    where T : unmanaged, IWide<T>
{
    /// <summary>Far more than the rounding of the exact test.</summary>
    private const double SlackMeters = 1e-6;

    private readonly NeighborList<T> _neighbors = new();
    private Sight[] _sights = Aligned.Array<Sight>(16);
    private int[] _kept = new int[16];

    /// <summary>Of the largest mirror.</summary>
    private double _radius;

    public int Count { get; private set; }

    /// <summary>Whether the bounding sphere of some blocker overlaps its mirror's, enough for <see cref="Crowding"/> to take a look.</summary>
    public bool IsCrowded { get; private set; }

    public ReadOnlySpan<Sight> Sights => _sights.AsSpan(0, Count);

    public ref readonly NeighborWide<T> this[int place] => ref _neighbors.Items[place];

    /// <summary>Takes what <see cref="NeighborSearch{T}.NearestFirst"/> found.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Set(AimedField field, in AimedMirrorWide<T> mirrors, ReadOnlySpan<T> found)
    {
        _neighbors.Set(field, kind, mirrors.Center, found);
        if ((Count = found.Length) > _sights.Length)
        {
            (_sights, _kept) = (Aligned.Array<Sight>(2 * Count), new int[2 * Count]);
        }

        T crowded = T.Zero;
        int index = 0;
        foreach (ref NeighborWide<T> item in _neighbors.Items)
        {
            // The clearance of a second heliostat on the same spot is infinite too.
            T clearance = item.Clearance, touchingSquared = item.Offset.Dot(item.Offset) - clearance;
            T overlaps = clearance * T.Abs(clearance) < touchingSquared * -(Crowding.SlackMeters * Crowding.SlackMeters);
            crowded |= (overlaps | (clearance >= double.PositiveInfinity)) & (item.Slot < NeighborSearch<T>.Nobody);

            // One beyond the aim point meets only light that has already missed.
            item.Clearance = T.SelectIfLess(item.Offset.Dot(mirrors.ToAim), mirrors.SlantRange, clearance, double.PositiveInfinity);
            item.Slot = (item.Slot & BitConverter.Int64BitsToDouble(uint.MaxValue)) | -1.0;

            ref Sight sight = ref _sights[index++];
            Vec3Wide<T> turn = item.ToAim - mirrors.ToAim;
            sight.Aside = item.Offset.Cross(mirrors.ToAim);
            sight.Turn = T.Sqrt(turn.Dot(turn));
            sight.Widths = item.HalfWidth + kind.HalfWidth;
            sight.Heights = T.SelectIfLess(item.Clearance, double.PositiveInfinity, item.HalfHeight + kind.HalfHeight, -1e20);
        }

        (IsCrowded, _radius) = (Wide.Any(crowded), field.Grid.Diagonal / 2);
    }

    /// <summary>The places of those that may block some lane.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public ReadOnlySpan<int> InTheWay(in MirrorPoseWide<T> pose)
    {
        int count = 0;
        T level = pose.Level, radius = _radius;
        ref int kept = ref _kept[0];
        ReadOnlySpan<Sight> sights = Sights;
        for (int index = 0; index < sights.Length; index++)
        {
            ref readonly Sight sight = ref sights[index];
            Unsafe.Add(ref kept, count) = index;
            count += T.AnyLess(sight.Gap(pose, level), T.MultiplyAdd(radius, sight.Turn, SlackMeters)) ? 1 : 0;
        }

        return _kept.AsSpan(0, count);
    }

    /// <summary>A blocker as it is seen along the beam.</summary>
    public struct Sight
    {
        /// <summary>Its offset's cross product with the beam.</summary>
        public Vec3Wide<T> Aside;

        /// <summary>Half of its own and the mirror's together. Very negative in a lane without a blocker.</summary>
        public T Widths, Heights;

        /// <summary>How far its direction to its aim point is from the mirror's.</summary>
        public T Turn;

        /// <summary>At most its distance from the beam if it were parallel to the mirror, times the divisor of the turn that <see cref="MirrorPoseWide{T}.Level"/> describes.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly T Gap(in MirrorPoseWide<T> pose, T level) => T.Max(level - Turn, T.Zero) * T.Max(
            T.MultiplySubtract(pose.Cosine, Heights, T.Abs(T.MultiplyAdd(Aside.X, pose.Across.X, Aside.Y * pose.Across.Y))),
            T.MultiplySubtract(pose.Cosine, Widths, T.Abs(Aside.Dot(pose.Up))));
    }
}
