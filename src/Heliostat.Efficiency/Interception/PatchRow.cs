using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Efficiency;

/// <summary>
/// A row of equal patches along one axis of a mirror, and the weights with which they have the first few moments of its lit
/// region. The result is then exact wherever the chance of landing is a polynomial of that degree over the mirror.
/// </summary>
internal sealed class PatchRow
{
    private static readonly ConcurrentDictionary<(int, int), PatchRow> Known = [];

    private PatchRow(int count, int terms)
    {
        (Count, Terms) = (count, terms);
        Places = [.. Enumerable.Range(0, count).Select(patch => (2.0 * patch + 1) / count - 1)];
        Matrix<double> means = Matrix<double>.Build.Dense(terms, count, (degree, patch) =>
            (Legendre.UpTo(degree, Places[patch] + 1.0 / count) - Legendre.UpTo(degree, Places[patch] - 1.0 / count)) / 2);
        Weights = means.TransposeAndMultiply(means).Solve(means).ToColumnMajorArray();
    }

    public int Count { get; }

    /// <summary>The number of <see cref="Legendre"/> polynomials that are matched.</summary>
    public int Terms { get; }

    /// <summary>The patches' centres, where the row runs from −1 to 1.</summary>
    public double[] Places { get; }

    /// <summary>For each patch in turn, its weight for a unit of each term: the smoothest that have that term and none of the others.</summary>
    public double[] Weights { get; }

    public static PatchRow Of(int count, LitDetail detail) =>
        Known.GetOrAdd((count, Math.Min(count, detail == LitDetail.Shape ? Legendre.Terms : 3)), key => new PatchRow(key.Item1, key.Item2));
}
