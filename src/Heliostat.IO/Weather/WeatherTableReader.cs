using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Every weather format that is a table with named columns, from SAM's and the providers' to users' own.</summary>
internal sealed partial class WeatherTableReader
{
    /// <summary>A legend is short. More rows than this that are no records mean that the table was misunderstood.</summary>
    private const int MaxNotes = 1000;

    private readonly RowReader _row;
    private readonly WeatherImport _import;
    private readonly bool _isSpaced;
    private readonly TableHeader _header;
    private readonly TableStamps? _stamps;
    private readonly UntimedRows? _untimed;

    private WeatherTableReader(RowReader row, WeatherImport import, bool isSpaced)
    {
        (_row, _import, _isSpaced) = (row, import, isSpaced);
        _header = new TableHeader(row, import, isSpaced);
        _stamps = Columns.Time.Exist ? new TableStamps(row, Columns.Time, isSpaced) { Customary = _header.DateOrder } : null;
        _untimed = _stamps is null ? new UntimedRows(import) : null;
    }

    private TableColumns Columns => _header.Columns;

    private int Dni => _header.Dni;

    public static void Read(InputFile file, WeatherImport import)
    {
        Dialect? dialect = file.IsWorkbook ? null : DetectDialect(file.HeadLines);
        using RowReader row = file.Rows(dialect, TableHeader.RateSheet);
        import.Warn(row is SheetRowReader { Warning: { } otherSheets } ? [import.Warning(otherSheets)] : []);
        new WeatherTableReader(row, import, dialect is { IsSpaced: true }).ReadRecords();
    }

    /// <summary>Dates that are spelt out look like numbers between spaces. The header then shows the true delimiter.</summary>
    private static Dialect DetectDialect(IReadOnlyList<string> lines)
    {
        Dialect dialect = Dialect.Detect(lines);
        char delimiter = !dialect.IsSpaced ? dialect.Delimiter : "\t;|,".FirstOrDefault(
            mark => lines.Take(TableHeader.MaxPreambleRows).Any(line => line.Contains(mark, StringComparison.Ordinal) && new TableColumns(line.Split(mark)).IsHeader), ' ');
        return delimiter == dialect.Delimiter
            ? dialect
            : new Dialect(delimiter, NumberFormat.Detect(lines.SelectMany(line => line.Split(delimiter)).Select(cell => cell.AsMemory()), delimiter));
    }

    private void ReadRecords()
    {
        Tally notes = new(_row.FileName), narrow = new(_row.FileName);
        InvalidFileException? damaged = null;
        int? width = null;
        int passedOver = 0;
        while (_row.Read())
        {
            _import.ThrowIfCancelled();
            if (_row[0].StartsWith('#') && !_row.TryNumber(Dni, out _) && !SheetError().IsMatch(_row[0]))
            {
                continue;
            }

            if (width is null)
            {
                _stamps?.LearnFromRow();
            }

            if (IsRecord(isFirst: width is null))
            {
                width ??= BeginRecords();
                if (_row.CellCount < width && _row.Count > Dni)
                {
                    narrow.Add(_row.Line);
                }

                AddRecord(damaged is null ? ReadRecord() : throw damaged);
                passedOver = 0;
            }
            else if (++passedOver > MaxNotes)
            {
                throw damaged ?? NotARecord();
            }
            else if (width is null && !_row.TryNumber(Dni, out _))
            {
                _header.ApplyUnitRow();
            }
            else if (!_header.Holds(_row.ToArray()) && !PvgisLegend().IsMatch(_row[0]) && !(_header.EndsWithTotals && _row[0].StartsWith("Total", StringComparison.OrdinalIgnoreCase)))
            {
                // A number without a time is a total if it ends the table, and a damaged record if more follow.
                damaged ??= _row.TryNumber(Dni, out _) ? NotARecord() : null;
                notes.Add(_row.Line);
            }
        }

        _untimed?.Finish();
        _import.Warn(width is null && damaged is not null ? throw damaged : notes.Warning(_ => "The row has no time, so it is not a record", "They were left out."));
        _import.Warn(narrow.Warning(_ => "The row has fewer cells than the first", "Check that they are whole, and that their DNI is still in its column."));
    }

    /// <summary>Takes what only the first record shows, and returns its width.</summary>
    private int BeginRecords()
    {
        _header.ApplyFirstRecord(_stamps);
        return Math.Min(_row.CellCount, Columns.Headings.Length);
    }

    /// <summary>Whether the row is meant as a record, sound or not, and is no unit row, note or repeated header.</summary>
    private bool IsRecord(bool isFirst) => _stamps?.Columns switch
    {
        null => !isFirst || _row.ToArray().Any(cell => NumberFormat.IsNumeric(cell)),
        { Date: { } date } => _row[date] is [>= '0' and <= '9', ..] || StampParser.TryParse(_row[date], out _) || (_isSpaced && _row.TryNumber(_row.Count - 1, out _)),
        var time => _row.TryNumber(time.Year ?? time.Month ?? _stamps.Column, out _) || (_row.TryNumber(_stamps.Column, out _) && !_header.Holds(_row.ToArray())),
    };

    private InvalidFileException NotARecord() => _stamps?.NotATime(_stamps.Column) ?? _row.Error("The rows below the header hold no numbers.");

    private WeatherRow ReadRecord()
    {
        int extra = _row.Count - Columns.Headings.Length, spread = _stamps?.Spread ?? -1;
        if (_isSpaced ? extra < 0 || (extra > 0 && spread < 0) : extra > 0 && !_header.MayHaveSpareCells)
        {
            throw _row.Error(
                _isSpaced ? SpacedNames.Mismatch : Invariant($"The row has {_row.Count} cells and the header only {Columns.Headings.Length}, so the DNI may not be in its column. Check for decimal commas and for joined lines."),
                Math.Min(_row.Count, Columns.Headings.Length));
        }

        extra = _isSpaced ? extra : 0;
        int? At(int? column) => column > spread ? column + extra : column;
        int dni = At(Dni)!.Value;
        var (stamp, period) = _stamps?.Read(extra) ?? default;
        return new WeatherRow(
            _row.Line, stamp, (_stamps?.Column ?? dni) + 1, DniScreen.ReadCell(_row, dni), dni + 1, _row.NumberOrNaN(At(Columns.Ghi)), _row.NumberOrNaN(At(Columns.Dhi)))
        {
            PeriodSeconds = period,
            Air = _import.Air.ReadCell(_row, At(_header.Air)),
            Wind = _import.Wind.ReadCell(_row, At(_header.Wind)),
        };
    }

    private void AddRecord(in WeatherRow record)
    {
        if (_untimed is null)
        {
            _import.Add(record);
        }
        else
        {
            _untimed.Add(record);
        }
    }

    /// <summary>A spreadsheet's errors begin as comments do.</summary>
    [GeneratedRegex("^#(N/A|[A-Z/0]+[!?])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SheetError();

    /// <summary>The lines that PVGIS puts under its table: what each column means, and the copyright.</summary>
    [GeneratedRegex(@"^(PVGIS\b|[a-z][a-z0-9()_]{0,11}:(\s|$))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PvgisLegend();
}
