using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>The same neighbours of the same mirror in every lane, by their slots. Most are looked at once, so they are read straight from the field. Their <see cref="NeighborWide{T}.Slot"/> is left out.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct SharedShaders<T>(AimedField aimed, in Vec3Wide<T> center, double radius, ReadOnlySpan<int> slots) : IShaders<T>
    where T : unmanaged, IWide<T>
{
    private readonly ref readonly Vec3Wide<T> _center = ref center;

    public ReadOnlySpan<int> Keys { get; } = slots;

    public NeighborWide<T> this[int slot]
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            ref readonly AimedMirror neighbor = ref aimed.Mirrors[slot];
            Kind kind = aimed.KindOf(slot);
            var offset = new Vec3Wide<T>(neighbor.Center.X - _center.X, neighbor.Center.Y - _center.Y, neighbor.Center.Z - _center.Z);
            return new()
            {
                Offset = offset,
                ToAim = new(neighbor.ToAim.X, neighbor.ToAim.Y, neighbor.ToAim.Z),
                HalfWidth = kind.HalfWidth,
                HalfHeight = kind.HalfHeight,
                Clearance = NeighborWide<T>.ClearanceOf(offset, radius + kind.Radius),
            };
        }
    }
}
