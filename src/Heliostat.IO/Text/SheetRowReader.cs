using System.Globalization;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The rows of the visible sheet of a workbook that best fits what is wanted. Dates and times are given in ISO 8601.</summary>
internal sealed class SheetRowReader : RowReader
{
    /// <summary>Empty cells inside the sheet's used range count, since they cost as much to read.</summary>
    private const int MaxCells = 30_000_000;

    private const int MaxRows = 1 << 20;
    private const int MaxColumns = 1000;
    private const int MaxSheets = 1000;

    /// <summary>How many of a sheet's rows are looked at to choose it.</summary>
    private const int RowsSearched = 320;

    private readonly MemoryStream _bytes;
    private readonly IExcelDataReader _book;
    private IExcelDataReader? _unformatted;
    private int _sheet;
    private int _unformattedSheet;
    private long _cellsRead;

    /// <param name="bytes">The workbook.</param>
    /// <param name="fileName">For messages.</param>
    /// <param name="rate">How well a sheet's first rows fit, or 0 if not at all. Of the best sheets, the first is read.</param>
    public SheetRowReader(MemoryStream bytes, string fileName, Func<IReadOnlyList<TextRow>, int> rate)
        : base(fileName, NumberFormat.Invariant)
    {
        _bytes = bytes;
        _book = Guarded(() => Workbook.Open(bytes, fileName));
        CountsFrom1904 = Guarded(() => Workbook.CountsFrom1904(bytes));
        List<Sheet> sheets = Survey(rate);
        Sheet chosen = sheets.MaxBy(sheet => sheet.Fit) ?? throw new InvalidFileException(fileName, null, null, "No visible sheet of the workbook holds a number.");
        string[] rivals = [.. sheets.Where(sheet => sheet.Fit > 0 && sheet != chosen).Select(sheet => FileWording.Quote(sheet.Name))];
        Warning = rivals.Length == 0 ? null
            : $"Only the sheet {FileWording.Quote(chosen.Name)} was read; others hold numbers too: {string.Join(", ", rivals.Take(5))}{(rivals.Length > 5 ? ", …" : ".")}";
        (Line, _cellsRead, _sheet, _unformattedSheet) = (0, 0, chosen.Index, 0);
        Guarded(() =>
        {
            _book.Reset();
            _unformatted?.Reset();
            return Enumerable.Range(0, chosen.Index).All(_ => _book.NextResult());
        });
    }

    /// <summary>Names the other sheets that could have been meant; null if there are none.</summary>
    public string? Warning { get; }

    /// <summary>Whether a date that is shown as a plain number counts from 1904.</summary>
    public bool CountsFrom1904 { get; }

    public override void Dispose()
    {
        _book.Dispose();
        _unformatted?.Dispose();
    }

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (_book.FieldCount <= 0 || !Guarded(_book.Read))
        {
            return false;
        }

        for (int column = 0; column < _book.FieldCount; column++)
        {
            cells.Add(Spell(column).AsMemory());
        }

        _cellsRead += cells.Count;
        return ++Line <= MaxRows && _cellsRead <= MaxCells
            ? true
            : throw Error(Invariant($"The sheet is larger than the limit of {MaxRows:N0} rows or {MaxCells:N0} cells. Save it as CSV."));
    }

    /// <summary>A time of day is stored as a moment on the first day of the workbook's calendar, and 24:00 as the end of that day.</summary>
    private static string Spell(DateTime time)
    {
        DateTime origin = time.Year == 1904 ? new(1904, 1, 1) : new(1899, 12, 31);
        return (time - origin).TotalDays is >= 0 and <= 1
            ? Spell(time - origin)
            : time.AddMilliseconds(time.Year < 9999 ? 500 : 0).ToString("s", CultureInfo.InvariantCulture);
    }

    private static string Spell(TimeSpan span)
    {
        long seconds = (long)Math.Round(Math.Abs(span.TotalSeconds));
        return Invariant($"{(span.Ticks < 0 ? "-" : "")}{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    private string Spell(int column) => _book.GetValue(column) switch
    {
        null => _book.GetCellError(column) switch
        {
            null => "",
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            var error => $"#{error}!",
        },
        DateTime time => Spell(time),
        TimeSpan span => Spell(span),
        DateTimeOffset => TextAsTyped(column),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The library reads text in a cell with a date's format by this machine's locale and zone, and keeps only its guess.</summary>
    private string TextAsTyped(int column) => Guarded(() =>
    {
        _unformatted ??= Workbook.OpenWithoutFormats(_bytes);
        for (; _unformattedSheet < _sheet; _unformattedSheet++)
        {
            _unformatted.NextResult();
        }

        while (_unformatted.Depth < _book.Depth && _unformatted.Read())
        {
        }

        return (string)_unformatted.GetValue(column);
    });

    /// <summary>The visible sheets that hold a number.</summary>
    private List<Sheet> Survey(Func<IReadOnlyList<TextRow>, int> rate)
    {
        List<Sheet> sheets = [];
        InvalidFileException? tooLarge = null;
        for (; _sheet == 0 || Guarded(_book.NextResult); _sheet++)
        {
            if (_sheet == MaxSheets)
            {
                throw new InvalidFileException(FileName, null, null, Invariant($"The workbook has more than the limit of {MaxSheets:N0} sheets."));
            }

            if (_book.VisibleState is "hidden" or "veryhidden")
            {
                continue;
            }

            // The library walks through as many rows as a sheet claims to have.
            if (_book.FieldCount > MaxColumns || _book.RowCount > MaxRows)
            {
                tooLarge ??= TooLarge();
                continue;
            }

            List<TextRow> rows = [];
            for (Line = 0; rows.Count < RowsSearched && Line < 10 * RowsSearched && ReadAnyRow(out string[] cells);)
            {
                rows.AddRange(cells.Length > 0 ? [new TextRow(Line, cells)] : []);
            }

            Line = 0;
            if (rows.Any(row => row.NumericCount > 0))
            {
                sheets.Add(new Sheet(_sheet, _book.Name ?? "", rate(rows)));
            }
        }

        return tooLarge is null || sheets.Any(sheet => sheet.Fit > 0) ? sheets : throw tooLarge;
    }

    /// <summary>Unlike <see cref="RowReader.Read"/> it stops at a blank row, of which a sheet can have a million.</summary>
    private bool ReadAnyRow(out string[] cells)
    {
        List<ReadOnlyMemory<char>> row = [];
        bool isRead = ReadCells(row);
        cells = [.. row.Take(row.FindLastIndex(cell => !cell.Span.IsWhiteSpace()) + 1).Select(cell => cell.Trim().ToString())];
        return isRead;
    }

    private InvalidFileException TooLarge() => new(FileName, null, null, Invariant(
        $"The sheet {FileWording.Quote(_book.Name)} uses more than the limit of {MaxColumns:N0} columns or {MaxRows:N0} rows. Copy the table to a new workbook, or save it as CSV."));

    /// <summary>A malformed workbook surfaces as whatever the library's parsing trips over.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InvalidFileException or OutOfMemoryException))
        {
            throw new InvalidFileException(
                FileName, Line > 0 ? Line + 1 : null, null,
                failure is InvalidPasswordException ? "The workbook has a password. Save it without one, or as CSV." : "The workbook is damaged. Save it again, as xlsx or CSV.", failure);
        }
    }

    private sealed record Sheet(int Index, string Name, int Fit);
}
