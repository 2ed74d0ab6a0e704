using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="FacetedMirror"/> in each lane.</summary>
internal struct FacetedMirrorWide<T>
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Normal;

    /// <summary>The images of a facet's two half edges.</summary>
    public LineWide<T> First;
    public LineWide<T> Second;

    private FacetAxisWide<T> _x;
    private FacetAxisWide<T> _y;
    private T _twist;
    private Vec3Wide<T> _across;
    private Vec3Wide<T> _up;
    private Vec3Wide<T> _toSun;
    private T _inverseFocalLength;

    public void Aim(in AimedMirrorWide<T> mirror) => _inverseFocalLength = mirror.InverseFocalLength;

    [MethodImpl(AggressiveOptimization)]
    public void Turn(Mirror design, in ReceiverViewWide<T> view, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose)
    {
        view.ToFrame(toSun, 1.0, out _toSun);
        view.ToFrame(pose.Normal, 1.0, out Normal);
        view.ToFrame(pose.Across, design.WidthMeters * 0.5, out _across);
        view.ToFrame(pose.Up, design.HeightMeters * 0.5, out _up);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Cut(in LitRegionWide<T> lit, int facetsPerSide)
    {
        T inverseArea = 1.0 / T.Max(lit.Fraction, FacetedMirror.LeastFraction), facet = 1.0 / facetsPerSide;
        _x.Fit(lit.X * inverseArea, lit.XX * inverseArea, facetsPerSide);
        _y.Fit(lit.Y * inverseArea, lit.YY * inverseArea, facetsPerSide);
        _twist = lit.XY * inverseArea * _x.CrossTilt * _y.CrossTilt;
        Image(_x.HalfLength * facet, _across, out First);
        Image(_y.HalfLength * facet, _up, out Second);
    }

    /// <summary>Reflects the ray from each facet's centre, and returns the sum of their weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly T Reflect(ReadOnlySpan<(double Place, double Bend)> places, Span<FacetRayWide<T>> rays)
    {
        T total = T.Zero, tilt = _inverseFocalLength * -0.5, sag = _inverseFocalLength * 0.25;
        int facet = 0;
        foreach (ref readonly var row in places)
        {
            T y = T.MultiplyAdd(_y.HalfLength, row.Place, _y.Middle);
            T rowLit = T.MultiplyAdd(_y.Tilt, row.Place, T.MultiplyAdd(_y.Bow, row.Bend, 1.0)), rowTilt = T.MultiplyAdd(_twist, row.Place, _x.Tilt);
            foreach (ref readonly var column in places)
            {
                T lit = T.MultiplyAdd(rowTilt, column.Place, T.MultiplyAdd(_x.Bow, column.Bend, rowLit));
                Combine(T.MultiplyAdd(_x.HalfLength, column.Place, _x.Middle), _across, y, _up, out Vec3Wide<T> offset);
                Along(offset, offset.Dot(offset) * sag, Normal, out Vec3Wide<T> point);
                Along(Normal, tilt, offset, out Vec3Wide<T> normal);
                T cosine = normal.Dot(_toSun);
                Combine(cosine + cosine, normal, -normal.Dot(normal), _toSun, out Vec3Wide<T> reflected);
                T inverseHeadway = 1.0 / T.Max(reflected.Z, FacetedMirror.Grazing);

                ref FacetRayWide<T> ray = ref rays[facet++];
                ray.Line.SlopeX = reflected.X * inverseHeadway;
                ray.Line.SlopeY = reflected.Y * inverseHeadway;
                ray.Line.X = point.X - point.Z * ray.Line.SlopeX;
                ray.Line.Y = point.Y - point.Z * ray.Line.SlopeY;
                ray.Weight = lit * T.Max(cosine, FacetedMirror.Grazing);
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
    private readonly void Image(T length, in Vec3Wide<T> edge, out LineWide<T> image)
    {
        T turn = length * _inverseFocalLength;
        image.X = length * edge.X;
        image.Y = length * edge.Y;
        image.SlopeX = turn * (edge.Z * Normal.X - Normal.Z * edge.X);
        image.SlopeY = turn * (edge.Z * Normal.Y - Normal.Z * edge.Y);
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
