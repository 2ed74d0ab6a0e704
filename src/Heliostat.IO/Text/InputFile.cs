using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// A file or stream that a user brought, which every reader opens through this class. Look at <see cref="Head"/> to
/// recognise the format, then read it once with <see cref="Lines"/>, <see cref="Rows"/> or <see cref="ReadAllText"/>.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = 1 << 17;

    private readonly Stream? _owned;
    private readonly LimitedStream _content;
    private readonly System.Text.Encoding _encoding;
    private readonly bool _isHeadWhole;

    private InputFile(Stream stream, string name, long maxBytes, bool ownsStream)
    {
        Name = name;
        _owned = ownsStream ? stream : null;
        _content = new LimitedStream(stream, name, maxBytes);
        byte[] head = _content.Peek(HeadBytes);
        _isHeadWhole = head.Length < HeadBytes;
        _encoding = TextEncoding.Detect(head);
        IsZip = head is [(byte)'P', (byte)'K', 3, 4, ..];
        IsWorkbook = IsZip || Workbook.IsCompound(head);
        Head = IsWorkbook ? "" : _encoding.GetString(head).TrimStart('\uFEFF');
        if (!IsWorkbook)
        {
            RefuseIfNotText(head);
        }
    }

    public string Name { get; }

    /// <summary>Whether this is a zip archive, as xlsx and KMZ files are.</summary>
    public bool IsZip { get; }

    /// <summary>Whether <see cref="Rows"/> takes this for a workbook: a zip archive, or an xls file.</summary>
    public bool IsWorkbook { get; }

    /// <summary>The first 128 KB as text, without a byte-order mark. Empty for a zip archive or a workbook.</summary>
    public string Head { get; }

    /// <summary>The whole lines of <see cref="Head"/>, blank ones too.</summary>
    public IReadOnlyList<string> HeadLines => field ??= Head.Split(["\r\n", "\n", "\r"], StringSplitOptions.None)[..^(_isHeadWhole ? 0 : 1)];

    public static InputFile Open(string path, long maxBytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        FileStream stream = OpenForReading(path);
        try
        {
            return new InputFile(stream, path, maxBytes, ownsStream: true);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads from the stream's position, and leaves it open. It need not be able to seek.</summary>
    public static InputFile Open(Stream stream, string name, long maxBytes)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new InputFile(stream, name, maxBytes, ownsStream: false);
    }

    public LineReader Lines() => new(OpenText(), Name);

    /// <summary>The rows of a workbook's sheet, or of delimited text.</summary>
    /// <param name="dialect">Null to detect it.</param>
    /// <param name="rateSheet">How well a sheet's first rows fit, or 0 if not at all. Null takes the first sheet that holds a number.</param>
    public RowReader Rows(Dialect? dialect = null, Func<IReadOnlyList<TextRow>, int>? rateSheet = null) =>
        IsWorkbook ? new SheetRowReader(ReadAllBytes(), Name, rateSheet ?? (_ => 1)) : new DelimitedRowReader(Lines(), dialect ?? Dialect.Detect(HeadLines));

    /// <summary>All the text, for JSON and XML.</summary>
    /// <param name="maxCharacters">A lower limit than the file's, since the text is held in memory.</param>
    public string ReadAllText(int maxCharacters = 1 << 28)
    {
        using TextReader reader = OpenText();
        var text = new System.Text.StringBuilder();
        char[] block = new char[1 << 14];
        for (int count; (count = reader.Read(block)) > 0;)
        {
            if (text.Append(block, 0, count).Length > maxCharacters)
            {
                throw Error(Invariant($"The file is longer than {maxCharacters:N0} characters, the limit for its format."));
            }
        }

        return text.ToString().TrimStart('\uFEFF');
    }

    /// <summary>All the bytes, for an archive.</summary>
    public MemoryStream ReadAllBytes()
    {
        var bytes = new MemoryStream();
        new LimitedStream(_content, Name, Archive.MaxPackedBytes).CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }

    public InvalidFileException Error(string problem, int? line = null, int? column = null, Exception? cause = null) =>
        new(Name, line, column, problem, cause);

    public void Dispose()
    {
        _content.Dispose();
        _owned?.Dispose();
    }

    public static FileStream OpenForReading(string path)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem = failure switch
            {
                _ when Directory.Exists(path) => "This is a folder; a file is needed.",
                FileNotFoundException or DirectoryNotFoundException => "There is no such file.",
                ArgumentException => "This is not a file's path.",
                _ => $"The file cannot be opened. {failure.Message}",
            };
            throw new InvalidFileException(path.Length == 0 ? "\"\"" : path, null, null, problem, failure);
        }
    }

    private StreamReader OpenText() => IsWorkbook
        ? throw Error("This is a zip archive or a workbook; text is needed.")
        : new StreamReader(_content, _encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

    private void RefuseIfNotText(byte[] head)
    {
        string? problem = head switch
        {
            [0x1F, 0x8B, ..] => "This file is compressed with gzip. Unpack it first.",
            _ when _isHeadWhole && string.IsNullOrWhiteSpace(Head) => "The file is empty.",
            _ when Head.AsSpan(0, Math.Min(Head.Length, 1000)).Count('\0') > 1 => "This is not a text file.",
            _ => null,
        };
        if (problem is not null)
        {
            throw Error(problem);
        }
    }
}
