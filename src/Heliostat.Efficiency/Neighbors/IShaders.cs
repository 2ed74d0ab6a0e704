namespace Heliostat.Efficiency;

/// <summary>
/// The neighbours that may shade the mirror in each lane under one sun, the nearest first. Structs, so that kernels are compiled for each.
/// The parts of a <see cref="NeighborWide{T}"/> come one by one, since a whole one would fill the registers before its first use.
/// </summary>
internal interface IShaders<T>
    where T : unmanaged, IWide<T>
{
    ReadOnlySpan<int> Keys { get; }

    Vec3Wide<T> Offset(int key);

    Vec3Wide<T> ToAim(int key);

    T HalfWidth(int key);

    T HalfHeight(int key);

    T Clearance(int key);

    T Slot(int key);
}
