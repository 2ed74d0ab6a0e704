using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

internal partial struct PatchedMirrorWide<T>
{
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly void CutFacets(PatchGrid grid)
    {
        double aspect = _design.WidthMeters / _design.HeightMeters;
        Combine(_cant.XX, _across, _cant.XY * aspect, _up, out Vec3Wide<T> cantAcross);
        Combine(_cant.XY * (1 / aspect), _across, _cant.YY, _up, out Vec3Wide<T> cantUp);
        CutAxis(grid.Across, _x.HalfLength, _across, cantAcross, 0);
        CutAxis(grid.Up, _y.HalfLength, _up, cantUp, 2);
    }

    /// <summary>Sets the edge of a group, and then that of a part of a facet.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly void CutAxis(PatchRow row, in T stretch, in Vec3Wide<T> axis, in Vec3Wide<T> canting, int first)
    {
        T within = (stretch - 1.0) * row.Inner;
        for (int edge = 0; edge < 2; edge++, within += 1.0)
        {
            T length = edge == 0 ? row.HalfGroup : row.HalfPart, step = length * stretch;
            Combine(length * (stretch - within), canting, length * within * _inverseFocalLength, axis, out Vec3Wide<T> bend);
            ref var image = ref FacetEdges[first + edge];
            image.Half.X = step * axis.X;
            image.Half.Y = step * axis.Y;
            image.Half.SlopeX = bend.Z * Normal.X - Normal.Z * bend.X;
            image.Half.SlopeY = bend.Z * Normal.Y - Normal.Z * bend.Y;
            image.Lumpiness = edge == 0 ? row.Lumpiness : 1;
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly T ReflectFacets(PatchGrid grid, Span<PatchRayWide<T>> rays)
    {
        var (across, up) = grid;
        double halfWidth = _design.WidthMeters / 2, halfHeight = _design.HeightMeters / 2;
        T total = T.Zero, bend = _inverseFocalLength * -0.5, perWidth = 1 / halfWidth, perHeight = 1 / halfHeight;
        for (int row = 0, patch = 0; row < up.Count; row++)
        {
            T y = T.MultiplyAdd(_y.HalfLength, up.Places[row], _y.Middle), inY = T.MultiplyAdd(y - up.Places[row], up.Inner, up.Offsets[row]) * halfHeight;
            for (int column = 0; column < across.Count; column++)
            {
                T place = across.Places[column], x = T.MultiplyAdd(_x.HalfLength, place, _x.Middle), inX = T.MultiplyAdd(x - place, across.Inner, across.Offsets[column]) * halfWidth;
                _cant.Tilt(x * halfWidth - inX, y * halfHeight - inY, out T tiltX, out T tiltY);

                // The surface falls from the facet's centre by its mean slope on the way.
                T slopeX = T.MultiplyAdd(bend, inX, tiltX), slopeY = T.MultiplyAdd(bend, inY, tiltY);
                T rise = T.MultiplyAdd(tiltX + slopeX, inX, (tiltY + slopeY) * inY) * -0.5;
                total += ReflectAt(x, y, rise, slopeX * perWidth, slopeY * perHeight, ref rays[patch++]);
            }
        }

        return total;
    }

    /// <summary>Out of line, because the compiler stops inlining in a method that grows too large.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly T ReflectAt(in T x, in T y, in T rise, in T slopeX, in T slopeY, ref PatchRayWide<T> ray)
    {
        Combine(x, _across, y, _up, out Vec3Wide<T> offset);
        Along(offset, rise, Normal, out Vec3Wide<T> point);
        Along(Normal, slopeX, _across, out Vec3Wide<T> tilted);
        Along(tilted, slopeY, _up, out Vec3Wide<T> normal);
        return Reflect(point, normal, ref ray);
    }
}
