using System.Collections;

namespace Heliostat.Core;

/// <summary>Where the heliostats stand, in a fixed order. Immutable and never empty.</summary>
public sealed class Field : IReadOnlyList<Position>
{
    /// <summary>Far above the largest field built, and small enough to fit in memory.</summary>
    internal const int MaxCount = 10_000_000;

    private readonly Position[] _positions;

    /// <summary>Creates a field from a copy of the positions.</summary>
    /// <param name="positions">The ground point of each heliostat; its centre is <see cref="Mirror.PivotHeightMeters"/> higher.</param>
    /// <param name="names">A name for each heliostat, or null.</param>
    /// <exception cref="InvalidInputException">There is no heliostat, or the names do not match the positions in number.</exception>
    public Field(IEnumerable<Position> positions, IEnumerable<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(positions);
        _positions = [.. positions];
        Check.InRange(_positions.Length, 1, MaxCount, "The number of heliostats in the field");
        Names = names?.Select(name => Check.NotNull(name, nameof(names))).ToList().AsReadOnly();
        if (Names is not null && Names.Count != Count)
        {
            Check.Refuse("The number of names", Names.Count, FormattableString.Invariant($"the number of heliostats, {Count}"));
        }
    }

    /// <summary>The number of heliostats.</summary>
    public int Count => _positions.Length;

    /// <summary>Each heliostat's name, or null if they have none.</summary>
    public IReadOnlyList<string>? Names { get; }

    internal ReadOnlySpan<Position> Positions => _positions;

    internal ReadOnlyMemory<Position> Memory => _positions;

    /// <summary>The position of one heliostat.</summary>
    /// <param name="index">From 0.</param>
    public Position this[int index] => _positions[index];

    /// <inheritdoc />
    public IEnumerator<Position> GetEnumerator() => ((IEnumerable<Position>)_positions).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
