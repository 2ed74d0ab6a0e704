using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;

namespace Heliostat.IO;

/// <summary>Opens a user's TIFF with LibTiff.NET, which by itself believes every count and prints its doubts to the console.</summary>
internal static class TiffOpener
{
    private const string OurName = "Heliostat.IO";
    private const int MaxBlocks = 4_000_000;
    private const int MaxValues = 4_000_000;

    // The library has one handler for the whole process, so the host's own files keep theirs.
    static TiffOpener()
    {
        var handler = new QuietForOurs();
        handler.Others = Tiff.SetErrorHandler(handler) ?? new TiffErrorHandler();
    }

    /// <summary>The stream stays open.</summary>
    public static Tiff Open(Stream bytes)
    {
        CheckCounts(bytes);
        bytes.Position = 0;
        return Tiff.ClientOpen(OurName, "r", bytes, new LeftOpen()) ?? throw new InvalidDataException("The directory cannot be read.");
    }

    public static void Require(bool isSound) => _ = isSound ? 0 : throw new InvalidDataException("The content does not fit the directory.");

    /// <summary>Walks the first directory, so that no count in it can claim more memory than the file's size warrants.</summary>
    private static void CheckCounts(Stream bytes)
    {
        bytes.Position = 0;
        bool isBigEndian = bytes.ReadByte() == 'M';
        int word = Read(2, 2) == 43 ? 8 : 4;
        long directory = Read(word, word), entries = Read(directory, word == 8 ? 8 : 2);
        Require(entries is > 0 and <= 4096);
        Dictionary<TiffTag, long> values = [];
        for (long entry = directory + (word == 8 ? 8 : 2); entries-- > 0; entry += 4 + 2 * word)
        {
            var (tag, type, count) = ((TiffTag)Read(entry, 2), (TiffType)Read(entry + 2, 2), Read(entry + 4, word));
            Require(count >= 0 && count <= Math.Min(bytes.Length, MaxValues) && tag is not (TiffTag.IMAGEDEPTH or TiffTag.TILEDEPTH));
            int size = type switch { TiffType.SHORT => 2, TiffType.LONG => 4, TiffType.LONG8 when word == 8 => 8, _ => 0 };
            values.TryAdd(tag, count == 1 && size > 0 ? Read(entry + 4 + word, size) : -1);
        }

        var (columns, rows) = (Size(TiffTag.IMAGEWIDTH, -1), Size(TiffTag.IMAGELENGTH, -1));
        double tiles = Math.Ceiling(columns / Size(TiffTag.TILEWIDTH, (long)columns)) * Math.Ceiling(rows / Size(TiffTag.TILELENGTH, 1));
        Require(tiles * Size(TiffTag.SAMPLESPERPIXEL, 1) <= MaxBlocks);

        double Size(TiffTag tag, long otherwise)
        {
            long size = values.GetValueOrDefault(tag, otherwise);
            Require(size is > 0 and <= RasterSurface.MaxCellsAcross);
            return size;
        }

        long Read(long position, int size)
        {
            Span<byte> number = stackalloc byte[8];
            bytes.Position = position;
            bytes.ReadExactly(number[..size]);
            if (isBigEndian)
            {
                number[..size].Reverse();
            }

            return BinaryPrimitives.ReadInt64LittleEndian(number);
        }
    }

    private sealed class LeftOpen : TiffStream
    {
        public override void Close(object clientData)
        {
        }
    }

    private sealed class QuietForOurs : TiffErrorHandler
    {
        public TiffErrorHandler? Others { get; set; }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) => For(tif)?.ErrorHandler(tif, method, format, args);

        public override void ErrorHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
            For(tif)?.ErrorHandlerExt(tif, clientData, method, format, args);

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) => For(tif)?.WarningHandler(tif, method, format, args);

        public override void WarningHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
            For(tif)?.WarningHandlerExt(tif, clientData, method, format, args);

        private TiffErrorHandler? For(Tiff? tiff) => tiff?.FileName() == OurName ? null : Others;
    }
}
