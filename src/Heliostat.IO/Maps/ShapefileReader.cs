using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using NetTopologySuite.IO.Esri.Shp.Readers;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Finds the features of an Esri shapefile. The .shp file is enough; a .prj names its system, and a .dbf gives attributes and marks deleted records.</summary>
internal static class ShapefileReader
{
    private const int HeaderBytes = 100;

    public static Features Read(MapFile file)
    {
        var features = new Features { System = file.ProjectionBeside() };
        try
        {
            byte[] bytes = Checked(file);
            using ShpReader shapes = Shp.OpenRead(new MemoryStream(bytes), new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes });
            using IEnumerator<(string, string)[]?> attributes = Attributes(file, isNeeded: bytes[32] % 10 is 1 or 8).GetEnumerator();
            for (int record = 1; shapes.Read(); record++)
            {
                if ((attributes.MoveNext() ? attributes.Current : []) is { } values)
                {
                    string place = Invariant($"Record {record}: ");
                    Geometries.Add(features, shapes.Geometry, values, (record, problem => file.Error(place + problem)), file.Warnings);
                }
            }
        }
        catch (Exception failure) when (failure is not (InvalidFileException or OutOfMemoryException))
        {
            // The library reports damage with exceptions of many types.
            throw file.Error("The shapefile or its .dbf file is damaged or cut short.", cause: failure);
        }

        return features;
    }

    /// <summary>The library believes every count and skips records of another type, so the records are measured first.</summary>
    private static byte[] Checked(MapFile file)
    {
        using var copy = new MemoryStream();
        new LimitedStream(file.Bytes(), file.Name, MapFile.MaxHeldBytes).CopyTo(copy);
        byte[] bytes = copy.ToArray();
        int type = Little(32);
        long length = 2L * Big(24);
        Require(length >= HeaderBytes && length <= bytes.Length);
        if (type is not (1 or 3 or 5 or 8 or 11 or 13 or 15 or 18 or 21 or 23 or 25 or 28))
        {
            throw file.Error(Invariant($"The shapes are of type {type}; they must be points, lines or polygons."));
        }

        if (length > HeaderBytes && Big(HeaderBytes) == HeaderBytes / 2)
        {
            throw file.Error("This is a shapefile's index, the .shx file. Name the .shp file.");
        }

        for (int start = HeaderBytes + 8; start - 8 < length;)
        {
            long size = 2L * Big(start - 4);
            Require(size >= 4 && start + size <= length && (Little(start) == 0 || Little(start) == type));
            if (Little(start) != 0 && type % 10 != 1)
            {
                var (parts, points) = type % 10 == 8 ? (0, Little(start + 36)) : (Little(start + 36), Little(start + 40));
                Require(parts >= 0 && points >= 0 && 4L * parts + 16L * points <= size);
                for (int part = 0, previous = 0; part < parts; previous = Little(start + 44 + 4 * part++))
                {
                    Require(Little(start + 44 + 4 * part) is var first && first >= previous && first <= points);
                }
            }

            start += (int)size + 8;
        }

        return bytes;

        int Little(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

        int Big(int at) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at));

        static void Require(bool isSound) => _ = isSound ? 0 : throw new InvalidDataException("A record does not fit its file.");
    }

    /// <summary>Each record's attributes, or null if it is marked as deleted. Where they are not needed, a fault in them does no harm.</summary>
    private static IEnumerable<(string, string)[]?> Attributes(MapFile file, bool isNeeded)
    {
        using MemoryStream? table = file.BytesBeside(".dbf");
        if (table is not { Length: > 32 })
        {
            yield break;
        }

        byte[] bytes = table.GetBuffer();
        var (first, size) = (BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8)), BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10)));
        using DbfReader? reader = isNeeded ? new DbfReader(table, EncodingOf(file)) : null;
        for (long start = first; size > 0 && start + size <= table.Length; start += size)
        {
            (string, string)[] values = reader is not null && reader.Read(out bool _)
                ? [.. reader.Fields.Select(column => (column.Name, Convert.ToString(column.Value, CultureInfo.InvariantCulture) ?? ""))]
                : [];
            yield return bytes[start] == '*' ? null : values;
        }
    }

    /// <summary>Null leaves it to the table's own header.</summary>
    private static Encoding? EncodingOf(MapFile file) => file.TextBeside(".cpg")?.Trim().ToUpperInvariant() switch
    {
        null => null,
        "UTF-8" or "UTF8" or "65001" => Encoding.UTF8,
        var name => int.TryParse(name, CultureInfo.InvariantCulture, out int page) && page <= ushort.MaxValue
            ? CodePagesEncodingProvider.Instance.GetEncoding(page)
            : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.Latin1,
    };
}
