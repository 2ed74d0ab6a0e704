using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Heliostat.IO;

/// <summary>Opens xlsx and xls workbooks, after checking what ExcelDataReader takes on trust.</summary>
internal static partial class Workbook
{
    /// <summary>The time to follow an xls file's chain of sectors grows with the square of its length.</summary>
    private const int MaxXlsBytes = 64 << 20;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Whether the bytes begin as the container of an xls workbook, or of any that has a password.</summary>
    public static bool IsCompound(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IExcelDataReader Open(MemoryStream bytes, string fileName)
    {
        if (IsCompound(bytes.GetBuffer()))
        {
            CheckCompound(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), fileName);
        }
        else
        {
            using var archive = Archive.Open(bytes, fileName);
            if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase)))
            {
                throw new InvalidFileException(fileName, null, null, "This is a zip archive, but no xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
            }
        }

        bytes.Position = 0;
        return ExcelReaderFactory.CreateReader(bytes);
    }

    /// <summary>Whether an xlsx workbook that <see cref="Open"/> has accepted counts its days from 1904. The library applies that only to cells with a date's format.</summary>
    public static bool CountsFrom1904(MemoryStream bytes)
    {
        using ZipArchive? archive = IsCompound(bytes.GetBuffer()) ? null : new ZipArchive(new MemoryStream(bytes.GetBuffer(), 0, (int)bytes.Length));
        using var text = new StreamReader(archive?.GetEntry("xl/workbook.xml")?.Open() ?? Stream.Null);
        char[] head = new char[1 << 14];
        return Flag1904().IsMatch(head.AsSpan(0, text.ReadBlock(head)));
    }

    /// <summary>An xlsx workbook that <see cref="Open"/> has accepted, with no cell formatted.</summary>
    public static IExcelDataReader OpenWithoutFormats(MemoryStream bytes)
    {
        var copy = new MemoryStream();
        bytes.WriteTo(copy);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.Entries.Where(entry => entry.Name.StartsWith("styles", StringComparison.OrdinalIgnoreCase)).ToList().ForEach(entry => entry.Delete());
        }

        return ExcelReaderFactory.CreateReader(copy);
    }

    /// <summary>A wrong size or count of sectors in the container's header would be allocated before it is found out.</summary>
    private static void CheckCompound(ReadOnlySpan<byte> file, string fileName)
    {
        const int SectorShiftAt = 30, MiniSectorShiftAt = 32, IndexSectorsAt = 72, SmallestSector = 512, TablesPerIndexSector = 127;
        if (file.Length > MaxXlsBytes)
        {
            throw new InvalidFileException(fileName, null, null, FormattableString.Invariant($"The xls workbook is larger than the limit of {MaxXlsBytes >> 20} MB. Save it as xlsx or CSV."));
        }

        // The library would open an xlsx that has only the default password, and unpack it unchecked.
        if (file.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0)
        {
            throw new InvalidPasswordException("The package is encrypted.");
        }

        if (file.Length < SmallestSector
            || BinaryPrimitives.ReadUInt16LittleEndian(file[SectorShiftAt..]) is not (9 or 12)
            || BinaryPrimitives.ReadUInt16LittleEndian(file[MiniSectorShiftAt..]) != 6
            || BinaryPrimitives.ReadUInt32LittleEndian(file[IndexSectorsAt..]) > 1 + file.Length / SmallestSector / TablesPerIndexSector)
        {
            throw new InvalidDataException("The container's header is not sound.");
        }
    }

    [GeneratedRegex("date1904=[\"'](1|true)")]
    private static partial Regex Flag1904();
}
