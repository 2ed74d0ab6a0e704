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

    /// <summary>Adds a point's part to the mean of each product of a polynomial in x with the integral of one in y, row after row of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPoint<T>(T[] shape, T x, T y, T share)
        where T : unmanaged, IWide<T>
    {
        T xx = x * x, yy = y * y, rim = share * (yy - 1.0);
        T second = T.MultiplyAdd(xx, 1.5, -0.5), third = x * T.MultiplyAdd(xx, 2.5, -1.5), fourth = T.MultiplyAdd(T.MultiplyAdd(xx, 4.375, -3.75), xx, 0.375);
        ReadOnlySpan<T> integrals = [share * (y + 1.0), rim * 0.5, rim * y * 0.5, rim * T.MultiplyAdd(yy, 0.625, -0.125), rim * y * T.MultiplyAdd(yy, 0.875, -0.375)];
        for (int degree = 0; degree < Terms; degree++)
        {
            Span<T> row = shape.AsSpan(degree * Terms, Terms);
            T integral = integrals[degree];
            row[0] += integral;
            row[1] = T.MultiplyAdd(integral, x, row[1]);
            row[2] = T.MultiplyAdd(integral, second, row[2]);
            row[3] = T.MultiplyAdd(integral, third, row[3]);
            row[4] = T.MultiplyAdd(integral, fourth, row[4]);
        }
    }
}
