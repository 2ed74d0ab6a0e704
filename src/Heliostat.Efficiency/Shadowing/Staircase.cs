using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// A part of the mirror in each lane that is known to be dark: all below some height, but for a gap in the middle. Under a low
/// sun each neighbour covers a bottom corner, and a farther one reaches less high, so most shadows lie wholly in this part.
/// </summary>
internal struct Staircase<T>
    where T : unmanaged, IWide<T>
{
    private T _height;
    private T _gapFrom;
    private T _gapTo;

    /// <summary>The range of y above the dark part.</summary>
    private T _aboveMiddle, _aboveHalf;

    /// <summary>The range of x of the gap. Its half is not positive once it has closed.</summary>
    private T _gapMiddle, _gapHalf;

    public bool IsEmpty { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public void Clear() => IsEmpty = true;

    /// <summary>The lanes in which a shadow may reach above the dark part, or into its gap. Not while it is empty.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Shows(in StripWide<T> rise, in StripWide<T> side)
    {
        T above = T.Abs(T.MultiplySubtract(rise.PerY, _aboveMiddle, rise.Middle)) - T.MultiplyAdd(T.Abs(rise.PerY), _aboveHalf, T.Abs(rise.PerX));
        T inGap = T.Abs(T.MultiplySubtract(side.PerX, _gapMiddle, side.Middle)) - T.MultiplyAdd(T.Abs(side.PerX), _gapHalf, T.Abs(side.PerY));
        return (above < rise.Reach) | ((_gapHalf > T.Zero) & (inGap < side.Reach));
    }

    /// <summary>In some lanes, takes in a shadow that has no other edges than these, if it narrows the gap.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(T lanes, in HalfPlaneWide<T> top, in HalfPlaneWide<T> side)
    {
        if (IsEmpty)
        {
            (_height, _gapFrom, _gapTo, IsEmpty) = (1.0, -1.0, 1.0, false);
        }

        // The greatest upright rectangle in it.
        T height = (T.Abs(top.PerX) - top.Constant) / top.PerY, end = (T.Abs(side.PerY) - side.Constant) / side.PerX;
        lanes &= (top.PerY < T.Zero) & (height > -1.0) & (_gapFrom < _gapTo);
        T fromLeft = lanes & (side.PerX < T.Zero) & (end > _gapFrom), fromRight = lanes & (side.PerX > T.Zero) & (end < _gapTo);
        (_gapFrom, _gapTo) = (T.Select(fromLeft, T.Min(end, 2.0), _gapFrom), T.Select(fromRight, T.Max(end, -2.0), _gapTo));
        _height = T.Select(fromLeft | fromRight, T.Min(_height, height), _height);
        (_aboveMiddle, _aboveHalf, _gapMiddle, _gapHalf) = ((1.0 + _height) * 0.5, (1.0 - _height) * 0.5, (_gapTo + _gapFrom) * 0.5, (_gapTo - _gapFrom) * 0.5);
    }
}
