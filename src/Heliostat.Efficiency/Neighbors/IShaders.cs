namespace Heliostat.Efficiency;

/// <summary>The neighbours that may shade the mirror in each lane under one sun, the nearest first. Structs, so that kernels are compiled for each.</summary>
internal interface IShaders<T>
    where T : unmanaged, IWide<T>
{
    ReadOnlySpan<int> Keys { get; }

    NeighborWide<T> this[int key] { get; }
}
