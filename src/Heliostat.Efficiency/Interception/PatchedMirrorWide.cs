using System.Runtime.CompilerServices;
using Heliostat.Core;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>A <see cref="PatchedMirror"/> in each lane.</summary>
internal partial struct PatchedMirrorWide<T>(Mirror design)
    where T : unmanaged, IWide<T>
{
    public Vec3Wide<T> Normal;

    /// <summary>The images of a patch's two half edges.</summary>
    public LineWide<T> First;
    public LineWide<T> Second;

    /// <summary>In their place on a faceted mirror, its four <see cref="PatchEdge"/>s; otherwise none.</summary>
    public readonly (LineWide<T> Half, T Lumpiness)[] FacetEdges = new (LineWide<T>, T)[design.IsFaceted ? 4 : 0];

    private readonly Mirror _design = design;

    /// <summary>The means of the products of polynomials over the lit region, row after row of y's.</summary>
    private readonly T[] _terms = Aligned.Array<T>(Legendre.Terms * Legendre.Terms);
    private readonly T[] _alongRow = Aligned.Array<T>(Legendre.Terms);

    private PatchAxisWide<T> _x;
    private PatchAxisWide<T> _y;
    private Vec3Wide<T> _across;
    private Vec3Wide<T> _up;
    private Vec3Wide<T> _toSun;
    private T _inverseFocalLength;
    private CantWide<T> _cant;

    public readonly bool IsFaceted => FacetEdges.Length > 0;

    public void Aim(in AimedMirrorWide<T> mirror)
    {
        _inverseFocalLength = mirror.InverseFocalLength;
        if (IsFaceted)
        {
            _cant.Set(_design, mirror);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Turn(in ReceiverViewWide<T> view, in Vec3Wide<T> toSun, in MirrorPoseWide<T> pose)
    {
        _toSun = view.ToFrame(toSun);
        Normal = view.ToFrame(pose.Normal);
        _across = (T)(_design.WidthMeters * 0.5) * view.LevelToFrame(pose.Across);
        _up = (T)(_design.HeightMeters * 0.5) * view.ToFrame(pose.Up);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Cut(in LitRegionWide<T> lit, PatchGrid grid)
    {
        var (across, up) = grid;
        T inverseArea = 1.0 / T.Max(lit.Fraction, PatchedMirror.LeastFraction);
        _x.Fit(lit.X * inverseArea, lit.XX * inverseArea, across.Resolved);
        _y.Fit(lit.Y * inverseArea, lit.YY * inverseArea, up.Resolved);
        if (IsFaceted)
        {
            CutFacets(grid);
        }
        else
        {
            T patch = 1.0 / across.Count;
            Image(_x.HalfLength * patch, _across, out First);
            Image(_y.HalfLength * patch, _up, out Second);
        }

        _terms[0] = 1.0;
        if (across.Terms > 2 || up.Terms > 2)
        {
            TakeHigherTerms(lit, inverseArea, across.Terms, up.Terms);
        }

        if (across.Terms > 1 || up.Terms > 1)
        {
            T inverseBoth = 1.0 / (_x.HalfLength * _y.HalfLength);
            _terms[1] = _x.Mean * _y.HalfLength * inverseBoth;
            _terms[Legendre.Terms] = _y.Mean * _x.HalfLength * inverseBoth;
            _terms[Legendre.Terms + 1] = lit.XY * inverseArea * inverseBoth;
        }
    }

    /// <summary>Reflects the ray from each patch's centre, and returns the sum of their weights.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Reflect(PatchGrid grid, Span<PatchRayWide<T>> rays)
    {
        Weigh(grid, rays);
        return IsFaceted ? ReflectFacets(grid, rays) : ReflectWhole(grid.Across.Places, rays);
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly T ReflectWhole(double[] places, Span<PatchRayWide<T>> rays)
    {
        T total = T.Zero, tilt = _inverseFocalLength * -0.5, sag = _inverseFocalLength * 0.25;
        Vec3Wide<T> across = _across, up = _up, facing = Normal;
        int patch = 0;
        foreach (double row in places)
        {
            T y = T.MultiplyAdd(_y.HalfLength, row, _y.Middle);
            foreach (double column in places)
            {
                Combine(T.MultiplyAdd(_x.HalfLength, column, _x.Middle), across, y, up, out Vec3Wide<T> offset);
                Along(offset, offset.Dot(offset) * sag, facing, out Vec3Wide<T> point);
                Along(facing, tilt, offset, out Vec3Wide<T> normal);
                total += Reflect(point, normal, ref rays[patch++]);
            }
        }

        return total;
    }

    /// <summary>Returns the ray's weight.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly T Reflect(in Vec3Wide<T> point, in Vec3Wide<T> normal, ref PatchRayWide<T> ray)
    {
        T cosine = normal.Dot(_toSun);
        Combine(cosine + cosine, normal, -normal.Dot(normal), _toSun, out Vec3Wide<T> reflected);
        T inverseHeadway = 1.0 / T.Max(reflected.Z, PatchedMirror.Grazing);
        T slopeX = reflected.X * inverseHeadway, slopeY = reflected.Y * inverseHeadway;
        ray.Line = new() { X = T.MultiplySubtract(point.Z, slopeX, point.X), Y = T.MultiplySubtract(point.Z, slopeY, point.Y), SlopeX = slopeX, SlopeY = slopeY };
        return ray.Weight *= T.Max(cosine, PatchedMirror.Grazing);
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

    [MethodImpl(AggressiveOptimization)]
    private readonly void TakeHigherTerms(in LitRegionWide<T> lit, T inverseArea, int termsX, int termsY)
    {
        for (int degreeY = 0; degreeY < termsY; degreeY++)
        {
            for (int term = Math.Max(1, degreeY * Legendre.Terms); term < degreeY * Legendre.Terms + termsX; term++)
            {
                _terms[term] = lit.Shape is { } shape ? shape[term] * inverseArea : T.Zero;
            }
        }

        _terms[2] = T.MultiplyAdd(lit.XX, 1.5, lit.Fraction * -0.5) * inverseArea;
        _terms[2 * Legendre.Terms] = T.MultiplyAdd(lit.YY, 1.5, lit.Fraction * -0.5) * inverseArea;

        // A row of two is stretched, also where it crosses a longer one.
        for (int degree = 2; termsX == 2 && degree < termsY; degree++)
        {
            _terms[degree * Legendre.Terms + 1] /= _x.HalfLength;
        }

        for (int degree = 2; termsY == 2 && degree < termsX; degree++)
        {
            _terms[Legendre.Terms + degree] /= _y.HalfLength;
        }
    }

    /// <summary>Gives each patch its share of the lit region.</summary>
    [MethodImpl(AggressiveOptimization)]
    private readonly void Weigh(PatchGrid grid, Span<PatchRayWide<T>> rays)
    {
        var (across, up) = grid;
        if (across.Terms == 2 && up.Terms == 2 && grid.Count == 4)
        {
            // The commonest case, spelled out: each patch has the weights 1 and ∓2.
            T x = _terms[1] * 2.0, y = _terms[Legendre.Terms] * 2.0, twist = _terms[Legendre.Terms + 1] * 4.0;
            (rays[0].Weight, rays[1].Weight) = (1.0 - y - (x - twist), 1.0 - y + (x - twist));
            (rays[2].Weight, rays[3].Weight) = (1.0 + y - (x + twist), 1.0 + y + (x + twist));
            return;
        }

        for (int row = 0; row < up.Count; row++)
        {
            for (int degreeX = 0; degreeX < across.Terms; degreeX++)
            {
                _alongRow[degreeX] = Sum(_terms.AsSpan(degreeX), Legendre.Terms, up.Weights.AsSpan(row * up.Terms, up.Terms));
            }

            for (int column = 0; column < across.Count; column++)
            {
                rays[row * across.Count + column].Weight = Sum(_alongRow, 1, across.Weights.AsSpan(column * across.Terms, across.Terms));
            }
        }

        [MethodImpl(AggressiveInlining)]
        static T Sum(ReadOnlySpan<T> values, int stride, ReadOnlySpan<double> weights)
        {
            T sum = T.Zero;
            for (int index = 0; index < weights.Length; index++)
            {
                sum = T.MultiplyAdd(values[index * stride], weights[index], sum);
            }

            return sum;
        }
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

/// <summary>A <see cref="PatchRay"/> in each lane.</summary>
internal struct PatchRayWide<T>
    where T : unmanaged, IWide<T>
{
    public LineWide<T> Line;
    public T Weight;
}
