namespace Heliostat.IO;

/// <summary>Shows the first rows of a table before they are read, so that its form can be told from its values.</summary>
internal sealed class LookaheadRowReader : RowReader
{
    private const int MaxRows = 2000;
    private const int MaxCharacters = 1 << 21;

    private readonly RowReader _source;
    private readonly List<TextRow> _ahead = [];
    private int _next;

    public LookaheadRowReader(RowReader source)
        : base(source.FileName, source.Numbers)
    {
        _source = source;
        for (int size = 0; _ahead.Count < MaxRows && size < MaxCharacters && source.Read(); size += _ahead[^1].Cells.Sum(cell => cell.Length + 1))
        {
            _ahead.Add(new TextRow(source.Line, source.ToArray()));
        }
    }

    public IReadOnlyList<TextRow> Ahead => _ahead;

    /// <summary>Makes a row of <see cref="Ahead"/> the next one read.</summary>
    public void MoveTo(int index) => _next = index;

    public override void Dispose() => _source.Dispose();

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (_next < _ahead.Count)
        {
            Line = _ahead[_next].Line;
            cells.AddRange(_ahead[_next++].Cells.Select(cell => cell.AsMemory()));
            return true;
        }

        if (!_source.Read())
        {
            return false;
        }

        Line = _source.Line;
        cells.AddRange(_source.Cells);
        return true;
    }
}

/// <summary>A row that has been kept.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    /// <summary>A cell; empty past the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int NumericCount => Cells.Count(cell => NumberFormat.IsNumeric(cell));

    /// <summary>Two numbers or more, and at most one word.</summary>
    public bool IsMostlyNumbers => NumericCount > 1 && NumericCount >= Cells.Count(cell => cell.Length > 0) - 1;
}
