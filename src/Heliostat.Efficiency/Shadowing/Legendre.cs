using System.Runtime.CompilerServices;
using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>The Legendre polynomials up to the fourth, in which a lit region's shape is described.</summary>
internal static class Legendre
{
    public const int Terms = 5;

    /// <summary>Exact along an edge for one polynomial times the integral of another. Its weights add up to 1.</summary>
    public static (double[] Nodes, double[] Weights) Rule { get; } = GaussRule.Legendre(Terms);

    public static double At(int degree, double x) =>
        degree == 0 ? 1 : degree == 1 ? x : ((2 * degree - 1) * x * At(degree - 1, x) - (degree - 1) * At(degree - 2, x)) / degree;

    /// <summary>The integral from −1.</summary>
    public static double UpTo(int degree, double x) => degree == 0 ? x + 1 : (At(degree + 1, x) - At(degree - 1, x)) / (2 * degree + 1);

    /// <summary>Adds a straight stretch's part to the mean of each product of a polynomial in x with the integral of one in y, row after row of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddStretch<T>(T[] shape, T[] scratch, in T middle, in T halfRun, in T slope, in T intercept, in T share)
        where T : unmanaged, IWide<T>
    {
        var (nodes, weights) = Rule;
        Span<T> inX = scratch.AsSpan(0, Terms * Terms), inY = scratch.AsSpan(Terms * Terms, Terms * Terms);
        for (int point = 0; point < Terms; point++)
        {
            T x = T.MultiplyAdd(halfRun, nodes[point], middle), y = Wide.Clamp(T.MultiplyAdd(slope, x, intercept), -1.0, 1.0);
            T xx = x * x, yy = y * y, weight = share * weights[point], rim = weight * (yy - 1.0);
            (inX[Terms + point], inX[2 * Terms + point], inX[3 * Terms + point]) = (x, T.MultiplyAdd(xx, 1.5, -0.5), x * T.MultiplyAdd(xx, 2.5, -1.5));
            inX[4 * Terms + point] = T.MultiplyAdd(T.MultiplyAdd(xx, 4.375, -3.75), xx, 0.375);
            (inY[point], inY[Terms + point], inY[2 * Terms + point]) = (weight * (y + 1.0), rim * 0.5, rim * y * 0.5);
            (inY[3 * Terms + point], inY[4 * Terms + point]) = (rim * T.MultiplyAdd(yy, 0.625, -0.125), rim * y * T.MultiplyAdd(yy, 0.875, -0.375));
        }

        for (int row = 0; row < Terms * Terms; row += Terms)
        {
            T a = inY[row], b = inY[row + 1], c = inY[row + 2], d = inY[row + 3], e = inY[row + 4];
            shape[row] += a + b + (c + d + e);
            for (int degree = 1, at = Terms; degree < Terms; degree++, at += Terms)
            {
                shape[row + degree] += T.MultiplyAdd(a, inX[at], T.MultiplyAdd(b, inX[at + 1], T.MultiplyAdd(c, inX[at + 2], T.MultiplyAdd(d, inX[at + 3], e * inX[at + 4]))));
            }
        }
    }
}
