using MathNet.Numerics.Integration;

namespace Heliostat.Core;

/// <summary>Gauss quadrature: the n points that integrate every polynomial of degree below 2n against a distribution.</summary>
internal static class GaussRule
{
    /// <summary>A distribution whose next orthogonal polynomial is this small, for its width, has no more distinct points.</summary>
    private const double Exhausted = 1e-5;

    /// <summary>The rule for the even distribution on −1 to 1. Its weights add up to 1.</summary>
    public static (double[] Nodes, double[] Weights) Legendre(int count)
    {
        var rule = new GaussLegendreRule(-1, 1, count);
        return (rule.Abscissas, [.. rule.Weights.Select(weight => weight / 2)]);
    }

    /// <summary>The nodes, rising, for masses at points. A distribution on very few points gives fewer than were asked for.</summary>
    public static double[] Nodes(ReadOnlySpan<double> points, ReadOnlySpan<double> masses, int count)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity, total = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (low, high, total) = (Math.Min(low, points[i]), Math.Max(high, points[i]), total + masses[i]);
        }

        // Stieltjes' procedure: the three-term recurrence of the orthonormal polynomials, each held as its values at
        // the points times the root of their masses.
        double[] current = new double[points.Length], previous = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            current[i] = Math.Sqrt(masses[i] / total);
        }

        List<double> diagonal = [], beside = [];
        for (double norm = 0; diagonal.Count < count && (diagonal.Count == 0 || norm > Exhausted * (high - low) + 1e-9);)
        {
            double mean = 0, squares = 0;
            for (int i = 0; i < points.Length; i++)
            {
                mean += points[i] * current[i] * current[i];
            }

            for (int i = 0; i < points.Length; i++)
            {
                previous[i] = (points[i] - mean) * current[i] - norm * previous[i];
                squares += previous[i] * previous[i];
            }

            diagonal.Add(mean);
            beside.Add(norm);
            norm = Math.Sqrt(squares);
            (current, previous) = (previous, current);
            for (int i = 0; i < points.Length; i++)
            {
                current[i] *= 1 / norm;
            }
        }

        return [.. Enumerable.Range(0, diagonal.Count).Select(rank => Eigenvalue(diagonal, beside, rank, low, high)).Distinct()];
    }

    /// <summary>Bisects for one eigenvalue of the recurrence's tridiagonal matrix, by Sturm's count of those below a bound.</summary>
    private static double Eigenvalue(List<double> diagonal, List<double> beside, int rank, double low, double high)
    {
        for (int step = 0; step < 52; step++)
        {
            double middle = (low + high) / 2, pivot = 1;
            int below = 0;
            for (int row = 0; row < diagonal.Count; row++)
            {
                pivot = diagonal[row] - middle - beside[row] * beside[row] / pivot;
                below += pivot < 0 ? 1 : 0;
            }

            (low, high) = below > rank ? (low, middle) : (middle, high);
        }

        return (low + high) / 2;
    }
}
