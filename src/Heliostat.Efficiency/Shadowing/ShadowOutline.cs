using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>What the <see cref="ShadowScreen{T}"/> has found out about a neighbour's shadow in each lane.</summary>
internal struct ShadowOutline<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>The neighbour's, not of unit length, with the squares of its level part and of all of it.</summary>
    public Vec3Wide<T> Normal;
    public T LevelSquared, NormalSquared;

    /// <summary>That normal along the ray from the mirror's centre, and along the ray through the neighbour's.</summary>
    public T Facing, RayFacing;

    /// <summary>How far above and beside the neighbour's centre a ray passes: x·PerX + y·PerY − Constant, to some scale.</summary>
    public HalfPlaneWide<T> Rise, Side;

    /// <summary>The square of the most that the scale can be.</summary>
    public T LimitSquared;

    public T Present;

    /// <summary>Its place in the list that was screened.</summary>
    public int Neighbor;

    /// <summary>The lanes in which a ray can hit whose <see cref="Rise"/> stays so far from zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T IsWithinHeight(in NeighborWide<T> neighbor, T gap) => gap * T.Abs(gap) * NormalSquared < neighbor.HalfHeight * neighbor.HalfHeight * LimitSquared;

    /// <summary>The same of its <see cref="Side"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T IsWithinWidth(in NeighborWide<T> neighbor, T gap) => gap * T.Abs(gap) < neighbor.HalfWidth * neighbor.HalfWidth * LimitSquared;
}
