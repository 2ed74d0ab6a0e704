using System.Text;

namespace Heliostat.IO;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    /// <summary>UTF-8, in which a byte that is not valid is read as Windows-1252. That needs no second pass over the file.</summary>
    private static readonly Encoding Utf8OrWindows1252 =
        Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    /// <summary>An encoding whose preamble is the file's byte-order mark, if it has one.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(head, parity: 1) => Encoding.Unicode,
        _ when IsMostlyZero(head, parity: 0) => Encoding.BigEndianUnicode,
        _ => Utf8OrWindows1252,
    };

    /// <summary>In UTF-16 every other byte of a digit or a Latin letter is zero.</summary>
    private static bool IsMostlyZero(ReadOnlySpan<byte> head, int parity)
    {
        int zeros = 0;
        for (int index = parity; index < head.Length; index += 2)
        {
            zeros += head[index] == 0 ? 1 : 0;
        }

        return zeros > head.Length / 4;
    }

    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Windows1252Buffer();
    }

    private sealed class Windows1252Buffer : DecoderFallbackBuffer
    {
        private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (Windows1252.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            bool canMove = _next > 0;
            _next -= canMove ? 1 : 0;
            return canMove;
        }
    }
}
