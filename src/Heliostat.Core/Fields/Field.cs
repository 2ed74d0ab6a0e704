using System.Collections;
using System.Collections.ObjectModel;

namespace Heliostat.Core;

/// <summary>Where the heliostats stand, in a fixed order, and what else is known of each. Immutable and never empty.</summary>
public sealed class Field : IReadOnlyList<Position>
{
    /// <summary>Far above the largest field built, and small enough to fit in memory.</summary>
    internal const int MaxCount = 10_000_000;

    private readonly Position[] _positions;
    private readonly Columns _columns;

    /// <summary>Creates a field from a copy of the positions.</summary>
    /// <param name="positions">The ground point of each heliostat; its centre is <see cref="Mirror.PivotHeightMeters"/> higher.</param>
    /// <param name="names">A name for each heliostat, or null.</param>
    /// <exception cref="InvalidInputException">There is no heliostat, or the names do not match the positions in number.</exception>
    public Field(IEnumerable<Position> positions, IEnumerable<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(positions);
        _positions = [.. positions];
        Check.InRange(_positions.Length, 1, MaxCount, "The number of heliostats in the field");
        _columns = new Columns(Column(names?.Select(name => Check.NotNull(name, nameof(names))), "names"));
    }

    private Field(Columns columns, Position[] positions) => (_columns, _positions) = (columns, positions);

    /// <summary>The number of heliostats.</summary>
    public int Count => _positions.Length;

    /// <summary>Each heliostat's name, or null if they have none.</summary>
    public IReadOnlyList<string>? Names => _columns.Names;

    /// <summary>
    /// The point at which each heliostat is aimed, or null if none is given. A null entry follows <see cref="Receiver.Aim"/>.
    /// A mirror keeps the focal length of that rule wherever it is aimed.
    /// </summary>
    public IReadOnlyList<Position?>? AimPoints => _columns.AimPoints;

    /// <summary>Which heliostats deliver nothing, though they still shade and block the others; null if that is not given.</summary>
    public IReadOnlyList<bool>? Defocused => _columns.Defocused;

    /// <summary>Each heliostat's design, as its place in <see cref="Plant.Mirrors"/>; null if all are of the first.</summary>
    public IReadOnlyList<int>? MirrorIndices => _columns.MirrorIndices;

    /// <summary>Each heliostat's receiver, as its place in <see cref="Plant.Receivers"/>. An entry, or the whole list, is null where that is not given; the best for the year is then chosen.</summary>
    public IReadOnlyList<int?>? ReceiverIndices => _columns.ReceiverIndices;

    /// <summary>Whether the user has said where the heliostats aim, so that nothing may aim them anew.</summary>
    internal bool HasGivenAims => AimPoints is not null || Defocused is not null;

    internal ReadOnlySpan<Position> Positions => _positions;

    /// <summary>The position of one heliostat.</summary>
    /// <param name="index">From 0.</param>
    public Position this[int index] => _positions[index];

    /// <summary>The same field with these <see cref="AimPoints"/>.</summary>
    /// <param name="points">One for each heliostat, in the axes of the positions; null for none.</param>
    /// <exception cref="InvalidInputException">Their number is not the field's.</exception>
    public Field WithAimPoints(IEnumerable<Position?>? points) => new(_columns with { AimPoints = Column(points, "aim points") }, _positions);

    /// <summary>The same field with these heliostats <see cref="Defocused"/>.</summary>
    /// <param name="flags">One for each heliostat; null for none.</param>
    /// <exception cref="InvalidInputException">Their number is not the field's.</exception>
    public Field WithDefocused(IEnumerable<bool>? flags) => new(_columns with { Defocused = Column(flags, "defocus flags") }, _positions);

    /// <summary>The same field with these <see cref="MirrorIndices"/>.</summary>
    /// <param name="indices">One for each heliostat; null for none.</param>
    /// <exception cref="InvalidInputException">Their number is not the field's, or one is negative.</exception>
    public Field WithMirrorIndices(IEnumerable<int>? indices) =>
        new(_columns with { MirrorIndices = Column(indices?.Select(index => Check.AtLeast(index, 0, "A mirror index")), "mirror indices") }, _positions);

    /// <summary>The same field with these <see cref="ReceiverIndices"/>.</summary>
    /// <param name="indices">One for each heliostat; null for none.</param>
    /// <exception cref="InvalidInputException">Their number is not the field's, or one is negative.</exception>
    public Field WithReceiverIndices(IEnumerable<int?>? indices) => new(
        _columns with { ReceiverIndices = Column(indices?.Select(index => index < 0 ? Check.AtLeast(index.Value, 0, "A receiver index") : index), "receiver indices") },
        _positions);

    /// <inheritdoc />
    public IEnumerator<Position> GetEnumerator() => ((IEnumerable<Position>)_positions).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal Field WithoutAims() => HasGivenAims ? new(_columns with { AimPoints = null, Defocused = null }, _positions) : this;

    /// <summary>The same heliostats in other places. It keeps the array, which must not change afterwards.</summary>
    internal Field MovedTo(Position[] positions) => new(_columns, CheckCount(positions, "positions"));

    /// <summary>Some of the heliostats, with all that is known of each.</summary>
    internal Field Subset(IEnumerable<int> indices)
    {
        int[] chosen = [.. indices];
        Check.AtLeast(chosen.Length, 1, "The number of heliostats in the field");
        return new(new Columns(Pick(Names), Pick(AimPoints), Pick(Defocused), Pick(MirrorIndices), Pick(ReceiverIndices)), Array.ConvertAll(chosen, index => _positions[index]));

        IReadOnlyList<T>? Pick<T>(IReadOnlyList<T>? column) => column is null ? null : Array.ConvertAll(chosen, index => column[index]).AsReadOnly();
    }

    private ReadOnlyCollection<T>? Column<T>(IEnumerable<T>? values, string what) =>
        values is null ? null : CheckCount<T>([.. values], what).AsReadOnly();

    private T[] CheckCount<T>(T[] values, string what)
    {
        if (values.Length != Count)
        {
            Check.Refuse($"The number of {what}", values.Length, FormattableString.Invariant($"the number of heliostats, {Count}"));
        }

        return values;
    }

    private sealed record Columns(
        IReadOnlyList<string>? Names,
        IReadOnlyList<Position?>? AimPoints = null,
        IReadOnlyList<bool>? Defocused = null,
        IReadOnlyList<int>? MirrorIndices = null,
        IReadOnlyList<int?>? ReceiverIndices = null);
}
