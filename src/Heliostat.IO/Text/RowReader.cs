using System.Runtime.InteropServices;

namespace Heliostat.IO;

/// <summary>
/// The rows of a table, one at a time. Blank rows are passed over, cells are trimmed, and empty cells at a row's end are
/// not counted. Columns are numbered from 0 here and from 1 in messages.
/// </summary>
internal abstract class RowReader(string fileName, NumberFormat numbers) : IDisposable
{
    private readonly List<ReadOnlyMemory<char>> _cells = [];

    public string FileName => fileName;

    public NumberFormat Numbers => numbers;

    /// <summary>The line of the file on which the current row begins, from 1.</summary>
    public int Line { get; protected set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>All cells, the empty ones at the end too.</summary>
    public int CellCount => _cells.Count;

    /// <summary>The cells as they stand in the file, untrimmed.</summary>
    public ReadOnlySpan<ReadOnlyMemory<char>> Cells => CollectionsMarshal.AsSpan(_cells);

    /// <summary>A cell; empty past the row's end. Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? _cells[column].Span.Trim() : default;

    public bool Read()
    {
        do
        {
            _cells.Clear();
            if (!ReadCells(_cells))
            {
                Count = 0;
                return false;
            }

            Count = _cells.FindLastIndex(cell => !cell.Span.IsWhiteSpace()) + 1;
        }
        while (Count == 0);
        return true;
    }

    public string Text(int column) => this[column].ToString();

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(Text)];

    /// <summary>False for anything but one finite number that can be read in only one way.</summary>
    public bool TryNumber(int column, out double value) => numbers.TryParse(this[column], out value);

    /// <param name="column">From 0.</param>
    /// <param name="name">What the cell should hold, for the message.</param>
    public double Number(int column, string name) =>
        TryNumber(column, out double value) ? value : throw Error(numbers.Explain(this[column], name), column);

    /// <param name="problem">A whole sentence.</param>
    /// <param name="column">From 0.</param>
    public InvalidFileException Error(string problem, int? column = null) => new(fileName, Line, column + 1, problem);

    public abstract void Dispose();

    /// <summary>Adds the next row's cells and sets <see cref="Line"/>; false at the end.</summary>
    protected abstract bool ReadCells(List<ReadOnlyMemory<char>> cells);
}
