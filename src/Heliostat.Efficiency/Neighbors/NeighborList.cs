using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A neighbour of the mirror in each lane.</summary>
internal struct NeighborWide<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>From the mirror's centre to the neighbour's.</summary>
    public Vec3Wide<T> Offset;

    public Vec3Wide<T> ToAim;

    public T HalfWidth;

    public T HalfHeight;

    /// <summary>The offset's squared length less the square of the two radii together. Infinite in a lane without a neighbour.</summary>
    public T Clearance;

    /// <summary>The neighbour's slot in the grid.</summary>
    public T Slot;
}

/// <summary>The neighbours that may shade, or block, the mirror in each lane. Reused from mirror to mirror.</summary>
internal sealed class NeighborList<T>
    where T : unmanaged, IWide<T>
{
    private NeighborWide<T>[] _items = new NeighborWide<T>[16];
    private int _count;

    public ReadOnlySpan<NeighborWide<T>> Items => _items.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <summary>Gives every lane the same neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetAllLanes(AimedField field, int slot, ReadOnlySpan<int> neighbors)
    {
        Reserve(_count = neighbors.Length);
        double radius = field.KindOf(slot).Radius;
        for (int i = 0; i < neighbors.Length; i++)
        {
            ref readonly AimedMirror neighbor = ref field.Mirrors[neighbors[i]];
            Vec3 offset = neighbor.Center - field.Mirrors[slot].Center;
            Kind kind = field.KindOf(neighbors[i]);
            ref NeighborWide<T> item = ref _items[i];
            item.Offset = Vec3Wide<T>.Broadcast(offset);
            item.ToAim = Vec3Wide<T>.Broadcast(neighbor.ToAim);
            item.HalfWidth = kind.HalfWidth;
            item.HalfHeight = kind.HalfHeight;
            item.Clearance = Clearance(offset, radius + kind.Radius);
            item.Slot = neighbors[i];
        }
    }

    /// <summary>Gives one lane its own neighbours. A lane that is not set after <see cref="Clear"/> has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetLane(int lane, AimedField field, int slot, ReadOnlySpan<int> neighbors)
    {
        Reserve(neighbors.Length);
        double radius = field.KindOf(slot).Radius;
        for (int i = 0; i < neighbors.Length; i++)
        {
            ref NeighborWide<T> item = ref _items[i];
            if (i == _count)
            {
                item.Clearance = double.PositiveInfinity;
                _count++;
            }

            ref readonly AimedMirror neighbor = ref field.Mirrors[neighbors[i]];
            Vec3 offset = neighbor.Center - field.Mirrors[slot].Center;
            Kind kind = field.KindOf(neighbors[i]);
            item.Offset.SetLane(lane, offset);
            item.ToAim.SetLane(lane, neighbor.ToAim);
            Wide.Lane(ref item.HalfWidth, lane) = kind.HalfWidth;
            Wide.Lane(ref item.HalfHeight, lane) = kind.HalfHeight;
            Wide.Lane(ref item.Clearance, lane) = Clearance(offset, radius + kind.Radius);
            Wide.Lane(ref item.Slot, lane) = neighbors[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Clearance(Vec3 offset, double touching) => offset.Dot(offset) - touching * touching;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _items.Length)
        {
            Array.Resize(ref _items, 2 * count);
        }
    }
}
