using System.Globalization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>An Esri ASCII grid: a header of keywords, then the heights row by row from the north, with line ends anywhere between them.</summary>
internal sealed class AsciiGrid : IRaster
{
    private static readonly string[] Keywords = ["NCOLS", "NROWS", "XLLCORNER", "XLLCENTER", "YLLCORNER", "YLLCENTER", "CELLSIZE", "DX", "DY", "NODATA_VALUE", "NODATA"];

    private readonly MapFile _file;
    private readonly LineReader _lines;
    private readonly Dictionary<string, double> _header = [];
    private bool _hasLine;

    public AsciiGrid(MapFile file)
    {
        (_file, _lines) = (file, file.Text.Lines());
        ReadHeader();
        (Columns, Rows) = (Size("NCOLS"), Size("NROWS"));
        var (width, height) = _header.ContainsKey("DX") ? (Positive("DX"), Positive("DY")) : (Positive("CELLSIZE"), Positive("CELLSIZE"));
        double west = _header.TryGetValue("XLLCENTER", out double x) ? x : Value("XLLCORNER") + width / 2;
        double south = _header.TryGetValue("YLLCENTER", out double y) ? y : Value("YLLCORNER") + height / 2;
        Placement = new CellPlacement(west, south + (Rows - 1) * height, width, 0, 0, -height);
        System = file.ProjectionBeside();
    }

    public int Columns { get; }

    public int Rows { get; }

    public CellPlacement Placement { get; }

    public StatedSystem? System { get; }

    public void ReadInto(HeightPyramid heights, CancellationToken cancellationToken)
    {
        var codes = new HeightCodes(_header.GetValueOrDefault("NODATA_VALUE", _header.GetValueOrDefault("NODATA", double.NaN)), System?.MetersPerHeightUnit ?? 1);
        float[] run = new float[Columns];
        var (row, column, wanted) = (0, 0, heights.ColumnsOf(0));
        bool? isRowALine = null;

        // The last row is followed to the file's end, where spare numbers would show a wrong header.
        for (; _hasLine && (row <= heights.LastRow || row == Rows); _hasLine = _lines.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<char> text = _lines.Text;
            int count = 0;
            for (int at = 0; NextWord(text, ref at) is { IsEmpty: false } word; count++)
            {
                if (row == Rows)
                {
                    throw _lines.Error(Invariant($"There are more heights than the header's {Columns:N0} columns by {Rows:N0} rows."));
                }

                if (column >= wanted.First && column < wanted.End)
                {
                    run[column] = codes.ToMeters(Number(word) ?? throw _lines.Error($"A height is {FileWording.Quote(word)}; it must be a number.", at - word.Length + 1));
                }

                if (++column == Columns)
                {
                    heights.Take(row, wanted.First, run.AsSpan(wanted.First..wanted.End));
                    (column, wanted) = (0, heights.ColumnsOf(++row));
                }
            }

            if (count > 0 && (isRowALine ??= count == Columns) && count % Columns != 0)
            {
                throw _lines.Error(Invariant($"The row has {count:N0} heights, but ncols is {Columns:N0}."));
            }
        }

        if (row <= heights.LastRow)
        {
            throw _lines.Error(Invariant($"The heights end in row {row + 1:N0} of {Rows:N0}: the file is cut short, or its header is wrong."));
        }
    }

    public void Dispose() => _lines.Dispose();

    /// <summary>Control characters part words too, such as the one with which DOS ends a file.</summary>
    private static ReadOnlySpan<char> NextWord(ReadOnlySpan<char> text, scoped ref int at)
    {
        int start = at;
        while (start < text.Length && text[start] is <= ' ' or '\u00A0')
        {
            start++;
        }

        int end = start;
        while (end < text.Length && text[end] is > ' ' and not '\u00A0')
        {
            end++;
        }

        at = end;
        return text[start..end];
    }

    /// <summary>The format has no thousands marks, so a comma is a decimal mark, as ArcGIS writes it in some locales.</summary>
    private static double? Number(ReadOnlySpan<char> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        || double.TryParse(word.ToString().Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) ? value
        : word is "*" || BareRows.IsMissing(word.ToString()) ? double.NaN
        : null;

    private void ReadHeader()
    {
        while (_hasLine = _lines.Read())
        {
            int at = 0;
            string keyword = NextWord(_lines.Text, ref at).ToString().ToUpperInvariant();
            if (keyword.Length == 0)
            {
                continue;
            }

            if (!char.IsLetter(keyword[0]) || Number(keyword) is not null)
            {
                return;
            }

            if (!Keywords.Contains(keyword) || Number(_lines.Text[at..].Trim()) is not { } value || !_header.TryAdd(keyword, value))
            {
                throw _lines.Error($"The header line is {FileWording.Quote(_lines.Text)}; it must be one of ncols, nrows, xllcorner, yllcorner, xllcenter, "
                    + "yllcenter, cellsize, dx, dy and NODATA_value, each at most once, and a number.");
            }
        }
    }

    private double Value(string keyword) =>
        _header.TryGetValue(keyword, out double value) ? value : throw _file.Error($"The grid's header lacks {keyword.ToLowerInvariant()}.");

    private double Positive(string keyword) =>
        Value(keyword) is > 0 and var value ? value : throw _file.Error(Invariant($"{keyword.ToLowerInvariant()} is {Value(keyword)}; it must be above 0."));

    private int Size(string keyword) => Value(keyword) is >= 1 and <= RasterSurface.MaxCellsAcross and var size && double.IsInteger(size)
        ? (int)size
        : throw _file.Error(Invariant($"{keyword.ToLowerInvariant()} is {Value(keyword)}; it must be a whole number from 1 to {RasterSurface.MaxCellsAcross:N0}."));
}
