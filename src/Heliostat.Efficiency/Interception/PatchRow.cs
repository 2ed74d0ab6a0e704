using System.Collections.Concurrent;
using Heliostat.Core;
using MathNet.Numerics.LinearAlgebra;

namespace Heliostat.Efficiency;

/// <summary>
/// A row of equal patches along one axis of a mirror, and the weights with which they have the first few moments of its lit
/// region. The result is then exact wherever the chance of landing is a polynomial of that degree over the mirror.
/// </summary>
/// <remarks>
/// A point of a faceted mirror is a facet's centre plus an offset within the facet, and each moves its ray in its own way. The
/// centres are gathered into groups and a facet is cut into parts; a patch is one part of all the facets of one group.
/// Lengths are those of a mirror that runs from −1 to 1.
/// </remarks>
internal sealed class PatchRow
{
    private static readonly ConcurrentDictionary<(int, int), PatchRow> Known = [];

    private PatchRow(int count, int terms)
    {
        (Count, Resolved, Terms) = (count, count, terms);
        Places = [.. Enumerable.Range(0, count).Select(patch => (2.0 * patch + 1) / count - 1)];
        Matrix<double> means = Matrix<double>.Build.Dense(terms, count, (degree, patch) =>
            (Legendre.UpTo(degree, Places[patch] + 1.0 / count) - Legendre.UpTo(degree, Places[patch] - 1.0 / count)) / 2);
        Weights = means.TransposeAndMultiply(means).Solve(means).ToColumnMajorArray();
    }

    public PatchRow(FacetAxis facets, int groups, int parts, LitDetail detail)
    {
        // Shade tells the parts of a facet apart only where each group is one facet.
        PatchRow even = Of(groups == facets.Count ? groups * parts : groups, detail);
        (Count, Resolved, Terms, Inner) = (groups * parts, even.Count, even.Terms, facets.Inner);
        Weights = [.. even.Weights.Chunk(Terms).SelectMany(weights => Enumerable.Repeat(weights, Count / Resolved)).SelectMany(weights => weights)];

        // Cumulants add, so those within a group are those of all the centres less those of the groups.
        double pitch = facets.Pitch / facets.Length, groupPitch = pitch * ((double)facets.Count / groups), size = facets.Size / facets.Length;
        Offsets = [.. Enumerable.Range(0, Count).Select(patch => size * ((2.0 * (patch % parts) + 1) / parts - 1))];
        Places = [.. Offsets.Select((offset, patch) => groupPitch * (2 * (patch / parts) + 1 - groups) + offset)];
        (HalfGroup, HalfPart) = (Math.Sqrt(groupPitch * groupPitch - pitch * pitch), size / parts);
        Lumpiness = groups == facets.Count ? 1 : (groupPitch * groupPitch + pitch * pitch) / (HalfGroup * HalfGroup);
    }

    public int Count { get; }

    /// <summary>The number of stretches of the axis that are weighted each by itself.</summary>
    public int Resolved { get; }

    /// <summary>The number of <see cref="Legendre"/> polynomials that are matched.</summary>
    public int Terms { get; }

    /// <summary>The patches' centres.</summary>
    public double[] Places { get; }

    /// <summary>For each patch in turn, its weight for a unit of each term: the smoothest that have that term and none of the others.</summary>
    public double[] Weights { get; }

    /// <summary>How much of each place is the offset within a facet. This and what follows is for faceted mirrors only.</summary>
    public double[] Offsets { get; } = [];

    /// <summary>The half length of an even spread that has the variance of the centres within a group.</summary>
    public double HalfGroup { get; }

    /// <summary>Their fourth cumulant over that of the even spread.</summary>
    public double Lumpiness { get; } = 1;

    public double HalfPart { get; }

    /// <summary>Where shade moves or stretches the row, this share of the change is within the facets.</summary>
    public double Inner { get; }

    public static PatchRow Of(int count, LitDetail detail) =>
        Known.GetOrAdd((count, Math.Min(count, detail == LitDetail.Shape ? Legendre.Terms : 3)), key => new PatchRow(key.Item1, key.Item2));
}

/// <summary>The patches of a whole mirror.</summary>
internal readonly record struct PatchGrid(PatchRow Across, PatchRow Up)
{
    public int Count => Across.Count * Up.Count;

    /// <summary>For a mirror without facets.</summary>
    public static PatchGrid Square(int perSide, LitDetail detail) => new(PatchRow.Of(perSide, detail), PatchRow.Of(perSide, detail));
}
