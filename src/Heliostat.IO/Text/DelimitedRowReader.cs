using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Heliostat.IO;

/// <summary>The rows of delimited text. CsvHelper reads each row that has quotes; the others are cut in place, which allocates nothing.</summary>
internal sealed class DelimitedRowReader : RowReader
{
    private readonly LineReader _lines;
    private readonly Dialect _dialect;
    private readonly LineFeed _feed;
    private readonly CsvParser _parser;

    public DelimitedRowReader(LineReader lines, Dialect dialect)
        : base(lines.FileName, dialect.Numbers)
    {
        (_lines, _dialect, _feed) = (lines, dialect, new LineFeed(lines, dialect.IsSpaced));
        _parser = new CsvParser(_feed, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = dialect.Delimiter.ToString(),
            TrimOptions = dialect.IsSpaced ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = dialect.IsSpaced ? [] : [' '],
            BadDataFound = null,
        });
    }

    /// <summary>Whether runs of spaces separate the cells, so that no cell can be empty.</summary>
    public bool IsSpaced => _dialect.IsSpaced;

    public override void Dispose()
    {
        _parser.Dispose();
        _feed.Dispose();
        _lines.Dispose();
    }

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (!_lines.Read())
        {
            return false;
        }

        Line = _lines.Line;
        if (_lines.Text.Contains('"'))
        {
            ReadQuoted(cells);
        }
        else
        {
            Dialect.Split(_lines.TextMemory, _dialect.Delimiter, cells);
        }

        return true;
    }

    private void ReadQuoted(List<ReadOnlyMemory<char>> cells)
    {
        _feed.BeginRow();
        _parser.Read();
        foreach (string cell in _parser.Record ?? [])
        {
            if (cell.Contains('\n', StringComparison.Ordinal) && (_feed.RanDry || HoldsRows(cell)))
            {
                throw Error("A quotation mark opens here and is not closed on this line, so it would swallow the rows below.", cells.Count);
            }

            if (cell.Length > 0 || !_dialect.IsSpaced)
            {
                cells.Add(cell.AsMemory());
            }
        }
    }

    /// <summary>A title or a note may run over several lines; delimited numbers in it mean that two stray quotes have met.</summary>
    private bool HoldsRows(string cell) =>
        cell.Contains(_dialect.Delimiter, StringComparison.Ordinal) && cell.Split(_dialect.Delimiter, '\n').Any(part => NumberFormat.IsNumeric(part));

    /// <summary>Hands the parser the current line, and further lines only while it asks for the rest of a quoted cell.</summary>
    private sealed class LineFeed(LineReader lines, bool tabsAreSpaces) : TextReader
    {
        private int _given;
        private int _rowLength;

        public bool RanDry { get; private set; }

        public void BeginRow() => (_given, _rowLength) = (0, 0);

        public override int Read(char[] buffer, int index, int count)
        {
            if (_given > lines.Text.Length)
            {
                _given = 0;
                RanDry = _rowLength > LineReader.MaxLineLength || !lines.Read();
            }

            if (RanDry)
            {
                return 0;
            }

            Span<char> target = buffer.AsSpan(index, Math.Min(count, lines.Text.Length + 1 - _given));
            ReadOnlySpan<char> rest = lines.Text[_given..];
            rest[..Math.Min(rest.Length, target.Length)].CopyTo(target);
            target[Math.Min(rest.Length, target.Length)..].Fill('\n');
            if (tabsAreSpaces)
            {
                target.Replace('\t', ' ');
            }

            _given += target.Length;
            _rowLength += target.Length;
            return target.Length;
        }
    }
}
