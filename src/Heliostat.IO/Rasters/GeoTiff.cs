using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The first image of a TIFF or BigTIFF file, as heights. Only the tiles or strips that are wanted are unpacked.</summary>
internal sealed class GeoTiff : IRaster
{
    private const string Advice = "Save it again with gdal_translate -b 1 -ot Float32 -co COMPRESS=DEFLATE -co TILED=YES.";
    private const int MaxTileBytes = 64 << 20;
    private const int MaxPackedBytes = 256 << 20;

    private readonly MapFile _file;
    private readonly Tiff _tiff;
    private readonly long _length;
    private readonly GeoTags _tags;
    private readonly int _cellBytes;
    private readonly bool _holdsDifferences;
    private readonly Decoder _decode;

    private GeoTiff(MapFile file, Tiff tiff, long length)
    {
        (_file, _tiff, _length) = (file, tiff, length);
        (Columns, Rows) = (Number(TiffTag.IMAGEWIDTH), Number(TiffTag.IMAGELENGTH));
        CheckContent();
        _cellBytes = Number(TiffTag.BITSPERSAMPLE) / 8;
        _decode = ((SampleFormat)Number(TiffTag.SAMPLEFORMAT), Number(TiffTag.BITSPERSAMPLE)) switch
        {
            (SampleFormat.UINT, 8) => Decode<byte>,
            (SampleFormat.UINT, 16) => Decode<ushort>,
            (SampleFormat.UINT, 32) => Decode<uint>,
            (SampleFormat.INT, 8) => Decode<sbyte>,
            (SampleFormat.INT, 16) => Decode<short>,
            (SampleFormat.INT, 32) => Decode<int>,
            (SampleFormat.IEEEFP, 16) => Decode<Half>,
            (SampleFormat.IEEEFP, 32) => Decode<float>,
            (SampleFormat.IEEEFP, 64) => Decode<double>,
            var (format, bits) => throw file.Error(Invariant($"The cells are {bits}-bit numbers of the kind {format}, which are not read. {Advice}")),
        };

        // The library cannot add up differences of 64 bits, so it is told that there are none.
        _holdsDifferences = _cellBytes == 8 && Stated(TiffTag.PREDICTOR) == (int)Predictor.HORIZONTAL
            && (Compression)Number(TiffTag.COMPRESSION) is not (Compression.NONE or Compression.PACKBITS);
        TiffOpener.Require(!_holdsDifferences || tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE));
        _tags = new GeoTags(tiff, file);
        (Placement, System) = (_tags.Placement(), _tags.System());
    }

    private delegate void Decoder(ReadOnlySpan<byte> bytes, HeightCodes codes, Span<float> heights);

    public int Columns { get; }

    public int Rows { get; }

    public CellPlacement Placement { get; }

    public StatedSystem? System { get; }

    public static GeoTiff Open(MapFile file)
    {
        Stream bytes = file.Bytes();
        if (bytes.ReadByte() == 'M' && bytes.Seek(3, SeekOrigin.Begin) == 3 && bytes.ReadByte() == 43)
        {
            throw file.Error($"A BigTIFF in big-endian byte order is not read. {Advice}");
        }

        return Guarded(file, () => new GeoTiff(file, TiffOpener.Open(bytes), bytes.Length));
    }

    public void ReadInto(HeightPyramid heights, CancellationToken cancellationToken) => Guarded(_file, () =>
    {
        HeightCodes codes = _tags.Codes(System);
        var (width, height) = _tiff.IsTiled() ? (Number(TiffTag.TILEWIDTH), Number(TiffTag.TILELENGTH)) : (Columns, (int)Math.Min((uint)Number(TiffTag.ROWSPERSTRIP), Rows));
        if (_tiff.IsTiled() && (long)width * height * _cellBytes > MaxTileBytes)
        {
            throw _file.Error(Invariant($"A tile is larger than the limit of {MaxTileBytes >> 20} MB. {Advice}"));
        }

        byte[] bytes = new byte[width * _cellBytes * (_tiff.IsTiled() ? height : 1)];
        float[] run = new float[width];
        for (int top = 0, block = 0; top <= heights.LastRow; top += height)
        {
            for (int left = 0; left < Columns; left += width, block++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (heights.Wants(left, top, width, height) && HasData(block))
                {
                    ReadBlock(block, left, top);
                }
            }
        }

        return heights;

        // A strip can be the whole image, so it is unpacked row by row.
        void ReadBlock(int block, int left, int top)
        {
            TiffOpener.Require(!_tiff.IsTiled() || _tiff.ReadEncodedTile(block, bytes, 0, bytes.Length) == bytes.Length);
            for (int row = top, end = Math.Min(top + height, heights.LastRow + 1); row < end; row++)
            {
                TiffOpener.Require(_tiff.IsTiled() || _tiff.ReadScanline(bytes, row));
                var (first, last) = heights.ColumnsOf(row);
                (first, last) = (Math.Max(first, left), Math.Min(last, left + width));
                if (first < last)
                {
                    Span<byte> cells = bytes.AsSpan(_tiff.IsTiled() ? (row - top) * width * _cellBytes : 0, width * _cellBytes);
                    AddUp(_holdsDifferences ? MemoryMarshal.Cast<byte, ulong>(cells) : []);
                    _decode(cells[((first - left) * _cellBytes)..], codes, run.AsSpan(0, last - first));
                    heights.Take(row, first, run.AsSpan(0, last - first));
                }
            }
        }
    });

    public void Dispose() => _tiff.Dispose();

    /// <summary>The library reports damage with exceptions of many types.</summary>
    private static T Guarded<T>(MapFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InvalidFileException or OperationCanceledException or OutOfMemoryException))
        {
            throw file.Error("The file begins as a TIFF, but is damaged or cut short.", cause: failure);
        }
    }

    private static void AddUp(Span<ulong> differences)
    {
        for (int index = 1; index < differences.Length; index++)
        {
            differences[index] += differences[index - 1];
        }
    }

    private static void Decode<T>(ReadOnlySpan<byte> bytes, HeightCodes codes, Span<float> heights)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(bytes)[..heights.Length];
        codes = typeof(T) == typeof(Half) ? codes with { NoData = (double)(Half)codes.NoData } : codes;
        for (int index = 0; index < values.Length; index++)
        {
            heights[index] = codes.ToMeters(double.CreateTruncating(values[index]));
        }
    }

    private int Number(TiffTag tag) => _tiff.GetFieldDefaulted(tag)[0].ToInt();

    private int? Stated(TiffTag tag) => _tiff.GetField(tag)?[0].ToInt();

    private void CheckContent()
    {
        if (Number(TiffTag.SAMPLESPERPIXEL) != 1 || Stated(TiffTag.PHOTOMETRIC) == (int)Photometric.PALETTE)
        {
            throw _file.Error($"The raster has colours or several bands, as a picture has; a terrain is one band of heights. If the first band is that: {Advice}");
        }

        var packing = (Compression)Number(TiffTag.COMPRESSION);
        if (packing is not (Compression.NONE or Compression.LZW or Compression.ADOBE_DEFLATE or Compression.DEFLATE or Compression.PACKBITS))
        {
            string name = (ushort)packing switch { 34887 => "LERC", 34925 => "LZMA", 50000 => "ZSTD", 50001 => "WebP", _ => packing.ToString() };
            throw _file.Error($"The raster is compressed with {name}; it must be LZW, Deflate, PackBits or none. {Advice}");
        }

        if (Number(TiffTag.BITSPERSAMPLE) == 8)
        {
            _file.Warnings.Add("The cells have 8 bits, as a picture of shaded relief has. They were taken as heights.");
        }
    }

    /// <summary>GDAL leaves out a block that has no data.</summary>
    private bool HasData(int block)
    {
        long size = _tiff.GetField(_tiff.IsTiled() ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[block];
        TiffOpener.Require(size >= 0 && size <= _length);
        return size <= MaxPackedBytes ? size > 0 : throw _file.Error(Invariant($"A strip is larger than the limit of {MaxPackedBytes >> 20} MB. {Advice}"));
    }
}
