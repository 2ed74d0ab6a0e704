using System.IO.Compression;
using System.Text;

namespace Heliostat.IO;

/// <summary>The formats that layouts, land and terrain come in.</summary>
internal enum MapFormat
{
    /// <summary>Delimited text or a workbook, and whatever is not recognised.</summary>
    Table,
    GeoJson,
    Kml,
    Shapefile,
    GeoTiff,
    AsciiGrid,
}

/// <summary>What the reading of a file leaves behind.</summary>
/// <param name="Warnings">Its warnings.</param>
/// <param name="PathsBeside">The files in its folder that were read with it.</param>
/// <param name="IsOnMap">Whether its coordinates were a map's.</param>
internal sealed record FileReading(IReadOnlyList<string> Warnings, IReadOnlyList<string> PathsBeside, bool IsOnMap);

/// <summary>A layout, land or terrain file: its format, told from its content, and the files that belong with it, in its folder or its zip archive.</summary>
internal sealed class MapFile : IDisposable
{
    /// <summary>For what is held in memory whole.</summary>
    public const int MaxHeldBytes = 256 << 20;

    private const int HeadBytes = 4096;
    private const int MaxSidecarBytes = 1 << 16;

    /// <summary>A grid is read as it streams by.</summary>
    private const long MaxGridBytes = 16L << 30;

    private readonly List<IDisposable> _owned = [];
    private readonly List<string> _pathsBeside = [];
    private Func<string, Stream?> _openBeside = _ => null;
    private ZipArchiveEntry[] _unread = [];
    private string _entryName = "";
    private Stream _content;
    private InputFile? _text;

    private MapFile(Stream content, string name) => (_content, Name, Warnings) = (content, name, new FileWarnings(name));

    public string Name { get; }

    public MapFormat Format { get; private set; }

    public FileWarnings Warnings { get; }

    /// <summary>Whether its coordinates turned out to be a map's.</summary>
    public bool IsOnMap { get; set; }

    public FileReading Reading => new(
        [.. _unread.Take(1).Select(entry => $"{Name}: Only {FileWording.Quote(_entryName)} was read; the archive holds {FileWording.Quote(entry.FullName)} too."), .. Warnings.ToList()],
        _pathsBeside,
        IsOnMap);

    /// <summary>The content of a format that is text or a workbook.</summary>
    public InputFile Text => _text!;

    /// <param name="path">The file.</param>
    /// <param name="maxTableBytes">The limit for a table.</param>
    public static MapFile Open(string path, long maxTableBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = new MapFile(InputFile.OpenForReading(path), path);
        file._owned.Add(file._content);
        file._openBeside = extension => file.OpenInFolder(Path.ChangeExtension(path, extension)) ?? file.OpenInFolder(Path.ChangeExtension(path, extension.ToUpperInvariant()));
        return file.Recognised(maxTableBytes);
    }

    /// <summary>Reads from the stream's position, and leaves it open. It need not be able to seek.</summary>
    public static MapFile Open(Stream stream, string name, long maxTableBytes)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new MapFile(stream, name).Recognised(maxTableBytes);
    }

    /// <summary>The content of a binary format, which can seek and begins at position 0.</summary>
    public Stream Bytes() => _content = _content is { CanSeek: true, Position: 0 } ? _content : Held(_content);

    /// <summary>The file of the same name with another extension, or null.</summary>
    public MemoryStream? BytesBeside(string extension)
    {
        using Stream? stream = _openBeside(extension);
        return stream is null ? null : Held(stream);
    }

    /// <summary>The same for a few lines of text.</summary>
    public string? TextBeside(string extension)
    {
        using Stream? stream = _openBeside(extension);
        byte[]? head = stream is null ? null : new LimitedStream(stream, Name, long.MaxValue).Peek(MaxSidecarBytes);
        return head is null ? null : TextEncoding.Detect(head).GetString(head).TrimStart('\uFEFF');
    }

    /// <summary>The text of the archive's other files of the same kind, which then count as read.</summary>
    public IEnumerable<string> ReadOthers()
    {
        (ZipArchiveEntry[] entries, _unread) = (_unread, []);
        foreach (ZipArchiveEntry entry in entries)
        {
            using Stream content = entry.Open();
            using var file = InputFile.Open(content, Name, MaxHeldBytes);
            yield return file.ReadAllText();
        }
    }

    /// <summary>The system in the .prj file, unless that belongs to a shapefile of the same name, from which this file may have been converted.</summary>
    public StatedSystem? ProjectionBeside()
    {
        using Stream? shapefile = Format == MapFormat.Table ? _openBeside(".shp") : null;
        return Format != MapFormat.GeoJson && shapefile is null && TextBeside(".prj") is { } text ? ProjectionText.Read(text) : null;
    }

    public InvalidFileException Error(string problem, int? line = null, Exception? cause = null) => new(Name, line, null, problem, cause);

    public void Dispose()
    {
        _text?.Dispose();
        _owned.ForEach(owned => owned.Dispose());
    }

    private static bool IsAsciiGrid(ReadOnlySpan<char> head) => head.TrimStart() is var text && text.IndexOfAny(' ', '\t') is > 0 and var end
        && text[..end].ToString().ToUpperInvariant() is "NCOLS" or "NROWS" or "XLLCORNER" or "XLLCENTER" or "CELLSIZE" && head.Contains("cols", StringComparison.OrdinalIgnoreCase);

    /// <summary>A table's header may begin with a bracket too.</summary>
    private static bool IsMarkup(string head) =>
        head.StartsWith('<') && ((string[])["<?", "<!", "</", "<kml", "<coordinates"]).Any(mark => head.Contains(mark, StringComparison.Ordinal));

    private MapFile Recognised(long maxTableBytes)
    {
        try
        {
            byte[] head = Peek();
            if (head is [(byte)'P', (byte)'K', 3, 4, ..] && Unpack())
            {
                head = Peek();
            }

            Recognise(head, maxTableBytes);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void Recognise(byte[] head, long maxTableBytes)
    {
        string text = TextEncoding.Detect(head).GetString(head).TrimStart('\uFEFF').TrimStart();
        Format = head switch
        {
            [0, 0, 0x27, 0x0A, ..] => MapFormat.Shapefile,
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => MapFormat.GeoTiff,
            _ when OtherFormat(head) is { } other => throw Error($"This is {other}, which is not read. Save it as GeoJSON, a shapefile or a GeoTIFF, as ogr2ogr and gdal_translate do."),
            _ when IsAsciiGrid(text) => MapFormat.AsciiGrid,
            _ when IsMarkup(text) => MapFormat.Kml,
            _ when text is ['{', ..] || (text is ['/', ..] && text.Contains('{', StringComparison.Ordinal) && text.Contains("\"type\"", StringComparison.Ordinal)) => MapFormat.GeoJson,
            _ => MapFormat.Table,
        };
        if (Format is not (MapFormat.Shapefile or MapFormat.GeoTiff))
        {
            _text = InputFile.Open(_content, Name, Format switch { MapFormat.Table => maxTableBytes, MapFormat.AsciiGrid => MaxGridBytes, _ => MaxHeldBytes });
        }
    }

    private static string? OtherFormat(ReadOnlySpan<byte> head) =>
        head.StartsWith("SQLite format 3"u8) ? "a GeoPackage or another SQLite database"
        : head.StartsWith("LASF"u8) ? "a LAS point cloud"
        : head.StartsWith("EHFA_HEADER"u8) ? "an Erdas Imagine raster"
        : head.StartsWith("DSAA"u8) || head.StartsWith("DSBB"u8) ? "a Surfer grid"
        : head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..] ? "a netCDF or HDF file"
        : head is [(byte)'A', (byte)'C', (byte)'1', (byte)'0', _, _, 0, ..] ? "a DWG drawing"
        : Encoding.Latin1.GetString(head).Split('\n', 3, StringSplitOptions.TrimEntries) is ["0", "SECTION", _] ? "a DXF drawing"
        : null;

    private byte[] Peek()
    {
        var content = new LimitedStream(_content, Name, long.MaxValue);
        byte[] head = content.Peek(HeadBytes);
        if (_content.CanSeek)
        {
            _content.Position -= head.Length;
        }
        else
        {
            _content = content;
        }

        return head;
    }

    /// <summary>Takes an archive's first map file for the content. False for a workbook.</summary>
    private bool Unpack()
    {
        MemoryStream bytes = Held(_content);
        ZipArchive archive = Archive.Open(bytes, Name);
        _owned.Add(archive);
        if (archive.Entries.Any(entry => entry.FullName.TrimStart('/').StartsWith("xl", StringComparison.OrdinalIgnoreCase) && entry.Name.StartsWith("workbook", StringComparison.OrdinalIgnoreCase))
            || MapEntries(archive) is not [var first, .. var others])
        {
            (bytes.Position, _content) = (0, bytes);
            return false;
        }

        (_entryName, _unread) = (first.FullName, others);
        _owned.Add(_content = first.Open());
        _openBeside = extension =>
            archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(Path.ChangeExtension(first.FullName, extension), StringComparison.OrdinalIgnoreCase))?.Open();
        return true;
    }

    /// <summary>A KMZ may hold pictures as TIFF, so KML comes first. macOS adds a "._" twin of every file.</summary>
    private static ZipArchiveEntry[] MapEntries(ZipArchive archive) =>
        ((string[])[".kml", ".shp", ".geojson", ".tif", ".tiff", ".asc"])
            .Select(extension => archive.Entries
                .Where(entry => entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith("._", StringComparison.Ordinal)).ToArray())
            .FirstOrDefault(entries => entries.Length > 0, []);

    private FileStream? OpenInFolder(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        _pathsBeside.Add(path);
        return InputFile.OpenForReading(path);
    }

    private MemoryStream Held(Stream stream)
    {
        var bytes = new MemoryStream();
        new LimitedStream(stream, Name, MaxHeldBytes).CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }
}
