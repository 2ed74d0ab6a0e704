using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>The rows of an xlsx workbook's first visible sheet that holds a number. Dates are given in ISO 8601.</summary>
internal sealed class SheetRowReader : RowReader
{
    /// <summary>Empty cells inside the sheet's used range count, since they cost as much to read.</summary>
    private const int MaxCells = 30_000_000;

    private const int MaxRows = 1 << 20;
    private const int MaxColumns = 1000;

    /// <summary>How far down a sheet its first number is looked for.</summary>
    private const int RowsSearched = 200;

    private readonly MemoryStream _bytes;
    private readonly IEnumerator<IDictionary<string, object?>> _rows;
    private long _cellsRead;

    public SheetRowReader(MemoryStream bytes, string fileName)
        : base(fileName, NumberFormat.Invariant)
    {
        _bytes = bytes;
        using (var archive = Archive.Open(bytes, fileName))
        {
            if (archive.GetEntry("xl/workbook.xml") is null)
            {
                throw new InvalidFileException(fileName, null, null, "This is a zip archive, but no xlsx workbook. Unpack it, or save the table as xlsx or CSV.");
            }
        }

        string[] visible = Guarded(() => bytes.GetSheetInformations().Where(sheet => sheet.State == SheetState.Visible).Select(sheet => sheet.Name).ToArray());
        Sheets = Guarded(() => visible.Where(HoldsNumbers).ToArray());
        _rows = Sheets.Count > 0
            ? Guarded(() => Query(Sheets[0]).GetEnumerator())
            : throw new InvalidFileException(fileName, null, null, "No visible sheet of the workbook holds a number.");
    }

    /// <summary>The visible sheets that hold numbers. The first is read.</summary>
    public IReadOnlyList<string> Sheets { get; }

    public override void Dispose()
    {
        _rows.Dispose();
        _bytes.Dispose();
    }

    protected override bool ReadCells(List<ReadOnlyMemory<char>> cells)
    {
        if (!Guarded(_rows.MoveNext))
        {
            return false;
        }

        cells.AddRange(_rows.Current.Values.Select(value => Spell(value).AsMemory()));
        _cellsRead += cells.Count;
        return ++Line <= MaxRows && _cellsRead <= MaxCells
            ? true
            : throw Error(Invariant($"The sheet is larger than the limit of {MaxRows:N0} rows or {MaxCells:N0} cells. Save it as CSV."));
    }

    private static string Spell(object? value) => value switch
    {
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private IEnumerable<IDictionary<string, object?>> Query(string sheet) => _bytes
        .Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: new OpenXmlConfiguration { EnableSharedStringCache = false, EnableConvertByteArray = false })
        .Cast<IDictionary<string, object?>>()
        .Select(row => row.Count <= MaxColumns ? row : throw new InvalidFileException(FileName, null, null, Invariant(
            $"The sheet {FileWording.Quote(sheet)} uses more than the limit of {MaxColumns:N0} columns, perhaps only for formats. Copy the table to a new workbook, or save it as CSV.")));

    private bool HoldsNumbers(string sheet) =>
        Query(sheet).Take(RowsSearched).Any(row => row.Values.Any(value => NumberFormat.IsNumeric(Spell(value))));

    /// <summary>MiniExcel has no exception of its own: a malformed workbook surfaces as whatever its parsing trips over.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InvalidFileException or OutOfMemoryException))
        {
            throw new InvalidFileException(FileName, Line > 0 ? Line + 1 : null, null, "The workbook is damaged. Save it again, as xlsx or CSV.", failure);
        }
    }
}
