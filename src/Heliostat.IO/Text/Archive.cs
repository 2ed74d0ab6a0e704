using System.IO.Compression;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Opens the zip archives that xlsx and KMZ files are.</summary>
internal static class Archive
{
    public const long MaxPackedBytes = 256L << 20;

    private const long MaxUnpackedBytes = 1L << 30;

    /// <summary>Refuses a damaged archive, and one that would unpack to more than the limit. Leaves the stream open.</summary>
    public static ZipArchive Open(Stream bytes, string fileName)
    {
        try
        {
            var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > MaxUnpackedBytes)
            {
                throw new InvalidFileException(fileName, null, null, Invariant($"The file unpacks to more than the limit of {MaxUnpackedBytes >> 20:N0} MB."));
            }

            // ZipArchive does not check sums, and a changed byte can still unpack, to other digits.
            return archive.Entries.All(HasItsChecksum) ? archive : throw new InvalidDataException("A checksum is wrong.");
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw new InvalidFileException(fileName, null, null, "The file begins as a zip archive (xlsx, KMZ), but is damaged or cut short.", failure);
        }
    }

    private static uint[] CrcTable { get; } =
        [.. Enumerable.Range(0, 256).Select(index => Enumerable.Range(0, 8).Aggregate((uint)index, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)))];

    private static bool HasItsChecksum(ZipArchiveEntry entry)
    {
        using Stream content = entry.Open();
        Span<byte> block = stackalloc byte[1 << 14];
        uint crc = uint.MaxValue;
        for (int count; (count = content.Read(block)) > 0;)
        {
            foreach (byte value in block[..count])
            {
                crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
            }
        }

        return ~crc == entry.Crc32;
    }
}
