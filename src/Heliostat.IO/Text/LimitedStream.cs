using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Reads a stream forwards, with a look at its beginning, and refuses one that is too long. It leaves the stream open.</summary>
internal sealed class LimitedStream : Stream
{
    private readonly Stream _source;
    private readonly string _fileName;
    private readonly long _maxBytes;
    private ReadOnlyMemory<byte> _peeked;
    private long _taken;

    public LimitedStream(Stream source, string fileName, long maxBytes)
    {
        (_source, _fileName, _maxBytes) = (source, fileName, maxBytes);
        RefuseAbove(source.CanSeek ? source.Length - source.Position : 0);
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>The first bytes, which are then read again. Fewer only if the stream ends.</summary>
    public byte[] Peek(int count)
    {
        byte[] bytes = new byte[count];
        Array.Resize(ref bytes, ReadAtLeast(bytes, count, throwOnEndOfStream: false));
        _peeked = bytes;
        return bytes;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_peeked.IsEmpty)
        {
            int read = _source.Read(buffer);
            RefuseAbove(_taken += read);
            return read;
        }

        int count = Math.Min(buffer.Length, _peeked.Length);
        _peeked.Span[..count].CopyTo(buffer);
        _peeked = _peeked[count..];
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private void RefuseAbove(long bytes)
    {
        if (bytes > _maxBytes)
        {
            throw new InvalidFileException(_fileName, null, null, Invariant($"The file is larger than {_maxBytes >> 20:N0} MB, the limit for its kind."));
        }
    }
}
