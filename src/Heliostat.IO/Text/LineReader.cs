using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The lines of a text, ended by LF, CRLF or CR, one at a time and without allocating.</summary>
internal sealed class LineReader(TextReader reader, string fileName) : IDisposable
{
    public const int MaxLineLength = 1 << 20;

    /// <summary>Blank lines count too, so that nothing but line ends cannot keep a reader busy.</summary>
    public const int MaxLines = 100_000_000;

    private char[] _buffer = new char[1 << 15];
    private int _start;
    private int _length;
    private int _next;
    private int _end;
    private bool _isAfterCarriageReturn;

    public string FileName => fileName;

    /// <summary>The current line's number, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The current line without its ending. Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> Text => TextMemory.Span;

    public ReadOnlyMemory<char> TextMemory => _buffer.AsMemory(_start, _length);

    public bool Read()
    {
        if (_isAfterCarriageReturn && (_next < _end || Fill()) && _buffer[_next] == '\n')
        {
            _next++;
        }

        int length = 0;
        bool hasLineEnd = false;
        while (!hasLineEnd && (_next + length < _end || Fill()))
        {
            int found = _buffer.AsSpan((_next + length).._end).IndexOfAny('\r', '\n');
            hasLineEnd = found >= 0;
            length = hasLineEnd ? length + found : _end - _next;
            if (length > MaxLineLength)
            {
                throw new InvalidFileException(fileName, Line + 1, null, Invariant($"The line is longer than the limit of {MaxLineLength:N0} characters."));
            }
        }

        (_start, _length) = (_next, length);
        _next += hasLineEnd ? length + 1 : length;
        _isAfterCarriageReturn = hasLineEnd && _buffer[_next - 1] == '\r';
        if (!hasLineEnd && length == 0)
        {
            return false;
        }

        // Files that were joined end to end carry a byte-order mark in the middle.
        int marks = _length - Text.TrimStart('\uFEFF').Length;
        (_start, _length) = (_start + marks, _length - marks);
        return ++Line <= MaxLines ? true : throw Error(Invariant($"The file has more than the limit of {MaxLines:N0} lines."));
    }

    /// <param name="problem">A whole sentence.</param>
    /// <param name="column">From 1.</param>
    public InvalidFileException Error(string problem, int? column = null) => new(fileName, Line, column, problem);

    public void Dispose() => reader.Dispose();

    private bool Fill()
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        (_next, _end) = (0, _end - _next);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _end);
        }

        int count = reader.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
