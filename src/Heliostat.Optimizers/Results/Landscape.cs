namespace Heliostat.Optimizers;

/// <summary>The objective at every node of a <see cref="GridSearch"/>, for drawing. Immutable.</summary>
public sealed class Landscape
{
    private readonly Score?[] _scores;

    /// <summary>In <paramref name="scores"/> the last variable runs fastest.</summary>
    internal Landscape(IReadOnlyList<IReadOnlyList<double>> axes, Score?[] scores)
    {
        Axes = axes;
        _scores = scores;
    }

    /// <summary>The grid's values of each variable, rising, in the order of <see cref="Problem.Variables"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Axes { get; }

    /// <summary>The score at one node, or null if the search stopped before it came there.</summary>
    /// <param name="indices">An index into each of <see cref="Axes"/>.</param>
    /// <exception cref="ArgumentException">There is no such node.</exception>
    public Score? ScoreAt(params ReadOnlySpan<int> indices)
    {
        if (indices.Length != Axes.Count)
        {
            throw Require.Refusal("The number of indices", indices.Length, $"the number of variables, {Axes.Count}");
        }

        int node = 0;
        for (int axis = 0; axis < indices.Length; axis++)
        {
            node = (node * Axes[axis].Count) + Require.InRange(indices[axis], 0, Axes[axis].Count - 1, "A grid index");
        }

        return _scores[node];
    }
}
