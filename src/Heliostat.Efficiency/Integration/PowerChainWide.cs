using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>A running <see cref="PowerChain"/> in each lane.</summary>
internal struct PowerChainWide<T>
    where T : unmanaged, IWide<T>
{
    private T _incident;
    private T _lit;
    private T _transmitted;
    private T _intercepted;

    /// <summary>Adds one sun position, and returns its intercepted power before weighting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T weight, T cosine, T litFraction, T transmittance, T interception)
    {
        T lit = cosine * litFraction, transmitted = lit * transmittance, intercepted = transmitted * interception;
        _incident = T.MultiplyAdd(weight, cosine, _incident);
        _lit = T.MultiplyAdd(weight, lit, _lit);
        _transmitted = T.MultiplyAdd(weight, transmitted, _transmitted);
        _intercepted = T.MultiplyAdd(weight, intercepted, _intercepted);
        return intercepted;
    }

    public readonly PowerChain AllLanes() => new(T.Sum(_incident), T.Sum(_lit), T.Sum(_transmitted), T.Sum(_intercepted));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PowerChain GetLane(int lane) =>
        new(Wide.Lane(ref _incident, lane), Wide.Lane(ref _lit, lane), Wide.Lane(ref _transmitted, lane), Wide.Lane(ref _intercepted, lane));
}
