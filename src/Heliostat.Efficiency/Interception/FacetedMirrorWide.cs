using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="FacetedMirror"/> in each lane. It holds the whole lit part, so that each layer of the sun can cut it as finely as it needs.</summary>
internal struct FacetedMirrorWide<T>
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Normal;

    /// <summary>The images of the lit part's two half edges.</summary>
    public LineWide<T> First;
    public LineWide<T> Second;

    private Vec3Wide<T> _centroid;
    private Vec3Wide<T> _firstHalfEdge;
    private Vec3Wide<T> _secondHalfEdge;
    private Vec3Wide<T> _toSun;
    private T _inverseFocalLength;

    public void Aim(in AimedMirrorWide<T> mirror) => _inverseFocalLength = mirror.InverseFocalLength;

    [MethodImpl(AggressiveOptimization)]
    public void Set(Mirror design, in ReceiverViewWide<T> view, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose, in LitRegionWide<T> lit)
    {
        view.ToFrame(toSun, out _toSun);
        view.ToFrame(pose.Normal, out Normal);
        view.ToFrame(pose.Across, out Vec3Wide<T> across);
        view.ToFrame(pose.Up, out Vec3Wide<T> up);

        T inverseArea = 1.0 / T.Max(lit.Fraction, FacetedMirror.LeastFraction);
        T x = Wide.Clamp(lit.X * inverseArea, -1.0, 1.0), y = Wide.Clamp(lit.Y * inverseArea, -1.0, 1.0);
        T xx = Wide.Clamp(lit.XX * inverseArea - x * x, T.Zero, 1.0) + FacetedMirror.LeastVariance;
        T yy = Wide.Clamp(lit.YY * inverseArea - y * y, T.Zero, 1.0) + FacetedMirror.LeastVariance;
        T xy = Wide.Clamp(lit.XY * inverseArea - x * y, -1.0, 1.0);
        T root = T.Sqrt(T.Max(xx * yy - xy * xy, T.Zero));
        T scale = T.Sqrt(3.0 / T.MultiplyAdd(root, 2.0, xx + yy));

        T halfWidth = design.WidthMeters / 2, halfHeight = design.HeightMeters / 2;
        T width = scale * halfWidth, height = scale * halfHeight;
        Combine(x * halfWidth, across, y * halfHeight, up, out _centroid);
        Combine((xx + root) * width, across, xy * height, up, out _firstHalfEdge);
        Combine(xy * width, across, (yy + root) * height, up, out _secondHalfEdge);
        Image(_firstHalfEdge, out First);
        Image(_secondHalfEdge, out Second);
    }

    /// <summary>Reflects the ray from each facet's centre, and returns the sum of their weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly T Reflect(int facetsPerSide, Span<FacetRayWide<T>> rays)
    {
        T total = T.Zero, tilt = _inverseFocalLength * -0.5, sag = _inverseFocalLength * 0.25;
        double step = 2.0 / facetsPerSide, start = step / 2 - 1;
        for (int row = 0; row < facetsPerSide; row++)
        {
            Along(_centroid, start + row * step, _secondHalfEdge, out Vec3Wide<T> middle);
            for (int column = 0; column < facetsPerSide; column++)
            {
                Along(middle, start + column * step, _firstHalfEdge, out Vec3Wide<T> offset);
                Along(offset, offset.Dot(offset) * sag, Normal, out Vec3Wide<T> point);
                Along(Normal, tilt, offset, out Vec3Wide<T> normal);
                T cosine = normal.Dot(_toSun);
                Combine(cosine + cosine, normal, -normal.Dot(normal), _toSun, out Vec3Wide<T> reflected);
                T inverseHeadway = 1.0 / T.Max(reflected.Z, FacetedMirror.Grazing);

                ref FacetRayWide<T> ray = ref rays[row * facetsPerSide + column];
                ray.Line.SlopeX = reflected.X * inverseHeadway;
                ray.Line.SlopeY = reflected.Y * inverseHeadway;
                ray.Line.X = point.X - point.Z * ray.Line.SlopeX;
                ray.Line.Y = point.Y - point.Z * ray.Line.SlopeY;
                ray.Weight = T.Max(cosine, FacetedMirror.Grazing);
                total += ray.Weight;
            }
        }

        return total;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Combine(T a, in Vec3Wide<T> first, T b, in Vec3Wide<T> second, out Vec3Wide<T> sum)
    {
        sum.X = T.MultiplyAdd(a, first.X, b * second.X);
        sum.Y = T.MultiplyAdd(a, first.Y, b * second.Y);
        sum.Z = T.MultiplyAdd(a, first.Z, b * second.Z);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Along(in Vec3Wide<T> from, T distance, in Vec3Wide<T> direction, out Vec3Wide<T> to)
    {
        to.X = T.MultiplyAdd(distance, direction.X, from.X);
        to.Y = T.MultiplyAdd(distance, direction.Y, from.Y);
        to.Z = T.MultiplyAdd(distance, direction.Z, from.Z);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly void Image(in Vec3Wide<T> edge, out LineWide<T> image)
    {
        image.X = edge.X;
        image.Y = edge.Y;
        image.SlopeX = _inverseFocalLength * (edge.Z * Normal.X - Normal.Z * edge.X);
        image.SlopeY = _inverseFocalLength * (edge.Z * Normal.Y - Normal.Z * edge.Y);
    }
}

/// <summary>An x and a y that change evenly with depth.</summary>
internal struct LineWide<T>
    where T : unmanaged, IWide<T>
{
    public T X;
    public T Y;
    public T SlopeX;
    public T SlopeY;

    [MethodImpl(AggressiveInlining)]
    public readonly T XAt(T depth) => T.MultiplyAdd(SlopeX, depth, X);

    [MethodImpl(AggressiveInlining)]
    public readonly T YAt(T depth) => T.MultiplyAdd(SlopeY, depth, Y);
}

/// <summary>A <see cref="FacetRay"/> in each lane.</summary>
internal struct FacetRayWide<T>
    where T : unmanaged, IWide<T>
{
    public LineWide<T> Line;
    public T Weight;
}
