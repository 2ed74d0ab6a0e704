using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>Every weather format that is a table with named columns: SAM CSV, NSRDB, TMY3, PVGIS CSV and users' own.</summary>
internal sealed partial class WeatherTableReader
{
    private const int MaxPreambleRows = 300;
    private const int MaxColumns = 5000;

    /// <summary>A legend is short. More rows than this that are no records mean that the table was misunderstood.</summary>
    private const int MaxNotes = 1000;

    private const string Formats = "Weather can be SAM CSV, NSRDB, TMY3, TMY2, EPW, PVGIS, or a table with a time column and a DNI column.";

    private readonly RowReader _row;
    private readonly WeatherImport _import;
    private readonly bool _isSpaced;
    private readonly TablePreamble _preamble;
    private readonly TableColumns _columns;
    private readonly int _dni;

    private WeatherTableReader(RowReader row, WeatherImport import, bool isSpaced)
    {
        (_row, _import, _isSpaced, _preamble) = (row, import, isSpaced, new TablePreamble(row.FileName));
        _columns = FindHeader();
        _dni = _columns.DniCandidates is [var only] ? only : throw row.Error(
            isSpaced ? SpacedNames.Mismatch : $"Both {FileWording.Quote(_columns.Headings[_columns.DniCandidates[0]])} and {FileWording.Quote(_columns.Headings[_columns.DniCandidates[1]])} could be the DNI. Rename or remove one.",
            _columns.DniCandidates[1]);
    }

    private int StampColumn => _columns.Date ?? _columns.Day!.Value;

    public static void Read(InputFile file, WeatherImport import)
    {
        Dialect? dialect = file.IsWorkbook ? null : DetectDialect(file.HeadLines);
        using RowReader row = file.Rows(dialect, rows => rows.Any(first => first.NumericCount == 0 && new TableColumns(first.Cells).IsHeader) ? 1 : 0);
        import.Warn(row is SheetRowReader { Warning: { } otherSheets } ? [import.Warning(otherSheets)] : []);
        var reader = new WeatherTableReader(row, import, dialect is { IsSpaced: true });
        reader.ApplyHeader();
        reader.ReadRecords();
    }

    /// <summary>Dates that are spelt out look like numbers between spaces. The header then shows the true delimiter.</summary>
    private static Dialect DetectDialect(IReadOnlyList<string> lines)
    {
        Dialect dialect = Dialect.Detect(lines);
        char delimiter = !dialect.IsSpaced ? dialect.Delimiter : "\t;|,".FirstOrDefault(
            mark => lines.Take(MaxPreambleRows).Any(line => line.Contains(mark, StringComparison.Ordinal) && new TableColumns(line.Split(mark)).IsHeader), ' ');
        return delimiter == dialect.Delimiter
            ? dialect
            : new Dialect(delimiter, NumberFormat.Detect(lines.SelectMany(line => line.Split(delimiter)).Select(cell => cell.AsMemory()), delimiter));
    }

    private TableColumns FindHeader()
    {
        InvalidFileException? nearMiss = null;
        while (_preamble.Count < MaxPreambleRows && _row.Read() && _row.Count <= MaxColumns)
        {
            string[] cells = _row.ToArray();
            _preamble.Add(_row.Line, cells);
            if (cells.Any(cell => NumberFormat.IsNumeric(cell)))
            {
                continue;
            }

            var columns = new TableColumns(_isSpaced ? SpacedNames.Join(cells) : cells);
            if (columns.IsHeader)
            {
                return columns;
            }

            string names = string.Join(", ", cells.Take(12).Select(cell => FileWording.Quote(cell))) + (cells.Length > 12 ? ", …" : "");
            nearMiss = cells.Length < 2 ? nearMiss
                : columns.HasTime ? _row.Error($"There is no DNI column (such as DNI, Beam or Gb(n)) among {names}. A heliostat field uses only the direct beam, so it needs weather with DNI.")
                : columns.DniCandidates.Length > 0 ? _row.Error($"There is no time among {names}. It can be one column named time, a date and a time, or Month, Day and Hour.")
                : nearMiss;
        }

        throw nearMiss ?? _import.Error($"No header with a time and a DNI column was found. {Formats}");
    }

    private void ApplyHeader()
    {
        _preamble.Fill(_import.Station, _isSpaced, mayBeTmy3: _columns.Date is not null);
        _import.Meaning = _columns.IsTmy3 || _preamble.HasTmy3Station ? StampMeaning.IntervalEnd
            : _columns is { Hour: not null, Minute: null } ? StampMeaning.Hour
            : StampMeaning.Instant;
        if (_preamble.DniUnit is var (unit, line, column))
        {
            ApplyUnit(unit, line, column);
        }

        ApplyUnit(_columns[_dni].Note, _row.Line, _dni + 1);
        ApplyZone(column => _columns.Headings[column]);
    }

    private void ApplyUnit(string text, int line, int column)
    {
        if (ColumnName.ParseUnit(text) is var (scale, isEnergy))
        {
            (_import.Dni.Scale, _import.IsEnergy) = (scale, isEnergy);
        }
        else if (ColumnName.IsForeignUnit(text))
        {
            throw new InvalidFileException(_row.FileName, line, column, $"The DNI's unit is {FileWording.Quote(text)}; it must be W/m² or kW/m².");
        }
    }

    /// <summary>A heading such as "time (UTC+2)" gives the zone of its column.</summary>
    private void ApplyZone(Func<int, string> labelOf)
    {
        foreach (int column in new[] { _columns.Date, _columns.Clock, _columns.Hour }.OfType<int>())
        {
            if (Zone().Match(labelOf(column)) is { Success: true } zone)
            {
                _import.Station.Set(Station.Fact.UtcOffset, zone.Groups[1].Success ? zone.Groups[1].Value.Replace(" ", "", StringComparison.Ordinal) : "0", _row.Line, column + 1);
            }
        }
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
            if (_row[0].StartsWith('#') && !_row.TryNumber(_dni, out _))
            {
                continue;
            }

            if (IsRecord())
            {
                width ??= Math.Min(_row.CellCount, _columns.Headings.Length);
                if (_row.CellCount < width && _row.Count > _dni)
                {
                    narrow.Add(_row.Line);
                }

                _import.Add(damaged is null ? ReadRecord() : throw damaged);
                passedOver = 0;
            }
            else if (++passedOver > MaxNotes)
            {
                throw damaged ?? NotATime(StampColumn);
            }
            else if (width is null && !_row.TryNumber(_dni, out _))
            {
                ApplyUnit(_row.Text(_dni), _row.Line, _dni + 1);
                ApplyZone(_row.Text);
            }
            else if (!_preamble.Holds(_row.ToArray()) && !PvgisLegend().IsMatch(_row[0]))
            {
                // A number without a time is a total if it ends the table, and a damaged record if more follow.
                damaged ??= _row.TryNumber(_dni, out _) ? NotATime(StampColumn) : null;
                notes.Add(_row.Line);
            }
        }

        _import.Warn(width is null && damaged is not null ? throw damaged : notes.Warning(_ => "The row has no time, so it is not a record", "They were left out."));
        _import.Warn(narrow.Warning(_ => "The row has fewer cells than the first", "Check that they are whole, and that their DNI is still in its column."));
    }

    /// <summary>Whether the row is meant as a record, sound or not, and is no unit row, note or repeated header.</summary>
    private bool IsRecord() => _columns.Date is { } date
        ? _row[date] is [>= '0' and <= '9', ..] || StampParser.TryParse(_row[date], out _) || (_isSpaced && _row.TryNumber(_row.Count - 1, out _))
        : _row.TryNumber(_columns.Year ?? _columns.Month!.Value, out _) || (_row.TryNumber(StampColumn, out _) && !_preamble.Holds(_row.ToArray()));

    private WeatherRow ReadRecord()
    {
        // Among spaces, a date and its time of day are several cells under one heading.
        int extra = _row.Count - _columns.Headings.Length, spread = _isSpaced ? _columns.Clock ?? _columns.Date ?? -1 : -1;
        if (_isSpaced ? extra < 0 || (extra > 0 && spread < 0) : extra > 0)
        {
            throw _row.Error(
                _isSpaced ? SpacedNames.Mismatch : Invariant($"The row has {_row.Count} cells and the header only {_columns.Headings.Length}, so the DNI may not be in its column. Check for decimal commas and for joined lines."),
                Math.Min(_row.Count, _columns.Headings.Length));
        }

        extra = Math.Max(extra, 0);
        int? At(int? column) => column > spread ? column + extra : column;
        int dni = At(_dni)!.Value;
        return new WeatherRow(
            _row.Line, ReadStamp(spread, extra), StampColumn + 1, DniScreen.ReadCell(_row, dni), dni + 1, _row.NumberOrNaN(At(_columns.Ghi)), _row.NumberOrNaN(At(_columns.Dhi)));
    }

    private Stamp ReadStamp(int spread, int extra)
    {
        int At(int column) => column > spread ? column + extra : column;
        ReadOnlySpan<char> TextAt(int column) => column == spread && extra > 0 ? string.Join(' ', _row.ToArray(), column, extra + 1) : _row[At(column)];

        Stamp stamp;
        if (_columns.Date is { } date)
        {
            stamp = StampParser.TryParse(TextAt(date), out stamp) ? stamp : throw NotATime(At(date));
            stamp = _import.Meaning == StampMeaning.IntervalEnd && stamp.Customary == DateOrders.None ? stamp with { Customary = DateOrders.MonthFirst } : stamp;
        }
        else
        {
            stamp = Stamp.Of(
                _columns.Year is { } year ? _row.Year(At(year)) : Stamp.NoYear,
                _row.WholeNumber(At(_columns.Month!.Value), "The month", 1, 12), _row.WholeNumber(At(_columns.Day!.Value), "The day", 1, 31), 0);
        }

        if (_columns.Hour is { } hour && !_row[At(hour)].Contains(':'))
        {
            double Sixtieths(int? column, string name) => column is { } index ? Part(At(index), name, 60) : 0;
            return stamp with { Seconds = 3600 * Part(At(hour), "The hour", 24) + 60 * Sixtieths(_columns.Minute, "The minute") + Sixtieths(_columns.Second, "The second") };
        }

        return (_columns.Clock ?? _columns.Hour) is not { } clock || StampParser.TryParseClock(TextAt(clock), ref stamp) ? stamp
            : throw _row.Error($"The time of day is {FileWording.Quote(TextAt(clock))}; it must be from 00:00 to 24:00.", At(clock));
    }

    private double Part(int column, string name, int max) => _row.Number(column, name) is >= 0 and var value && value <= max
        ? value
        : throw _row.Error(Invariant($"{name} is {FileWording.Quote(_row[column])}; it must be from 0 to {max}."), column);

    private InvalidFileException NotATime(int column) => _row.Error(
        _columns.Date is null
            ? $"The day is {FileWording.Quote(_row[column])}; it must be a whole number from 1 to 31."
            : $"The time is {FileWording.Quote(_row[column])}; it must be a date and time such as 2024-01-31 13:30 or 2024-01-31T13:30+01:00.",
        column);

    [GeneratedRegex(@"(?<![a-z])(?:utc|gmt)(?![a-z]) ?([-+\u2212] ?[0-9][0-9:.]*)?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    /// <summary>The lines that PVGIS puts under its table: what each column means, and the copyright.</summary>
    [GeneratedRegex(@"^(PVGIS\b|[a-z][a-z0-9()_]{0,11}:(\s|$))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PvgisLegend();
}
