using System.Globalization;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>
/// A table with a point in each row, as layouts and terrains are. It finds the columns and the units, and sees to it that
/// every row is either read, refused, or named in a warning.
/// </summary>
internal sealed class PointTable : IDisposable
{
    /// <summary>Ten million rows of SolarPILOT's 14 columns fit.</summary>
    public const long MaxBytes = 2L << 30;

    private const int MaxColumns = 1000;

    /// <summary>Room for any map's coordinates, even with the zone's number in front.</summary>
    private const double MaxPlanMeters = 1e8;

    private readonly LookaheadRowReader _rows;
    private readonly Header? _header;
    private readonly Column[] _columns;
    private readonly bool _isSpaced;
    private readonly int _width;
    private readonly Axis _x;
    private readonly Axis _y;
    private readonly Axis? _z;
    private readonly TextRow? _countLine;
    private long _count;
    private InvalidFileException? _pendingNote;

    /// <param name="file">The file.</param>
    /// <param name="guessColumns">Tells the columns of a table without a header from its first rows.</param>
    public PointTable(MapFile file, Func<BareRows, ColumnRole[]> guessColumns)
    {
        Warnings = file.Warnings;
        Features? features = Features.Read(file);
        System = features?.System;
        RowReader source = features is not null ? new PointRowReader(features, file)
            : file.Format == MapFormat.Table ? file.Text.Rows(PackedCells.DialectOf(file.Text), PointSheet.Rate)
            : throw file.Error("This is a raster, which is read only as a terrain.");
        _isSpaced = source is DelimitedRowReader { IsSpaced: true };
        if (source is SheetRowReader { Warning: { } otherSheets })
        {
            Warnings.Add(otherSheets);
        }

        _rows = new LookaheadRowReader(source);
        if (_rows.Ahead.FirstOrDefault(row => row.Cells.Length > MaxColumns) is { } wide)
        {
            throw file.Error(Invariant($"The row has more than the limit of {MaxColumns:N0} cells. Each point needs a row of its own."), wide.Line);
        }

        if (features is null && PackedCells.Find(_rows, Warnings) is { } spread)
        {
            (_rows, _isSpaced) = (new LookaheadRowReader(spread), false);
        }

        _header = Header.Find(_rows, _isSpaced, Warnings);
        int firstData;
        (_columns, firstData, _countLine) = _header is null ? BareRows.Describe(_rows, guessColumns, Warnings) : (_header.Columns, _header.FirstData, null);
        _rows.MoveTo(firstData);
        FirstRows = [.. _rows.Ahead.Skip(firstData).Where(row => row.NumericCount > 1)];
        _width = FirstRows.Count > 0 ? FirstRows[0].Cells.Length : 0;
        (int x, int y, IsGeographic) = FindPlan();
        (_x, _y) = IsGeographic ? (new Axis(x, "longitude", 1, 360, "degrees"), new Axis(y, "latitude", 1, 90, "degrees")) : (AxisOf(x), AxisOf(y));
        _z = Find(ColumnRole.Z) is { } z && !IsMirrorHeight(_columns[z]) ? AxisOf(z) : null;
        IsZBlank = _z is { } axis && FirstRows.Count > 0 && FirstRows.All(row => row[axis.Column].Length == 0);
    }

    public FileWarnings Warnings { get; }

    /// <summary>The current row.</summary>
    public RowReader Row => _rows;

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>A sample of the rows that hold numbers.</summary>
    public IReadOnlyList<TextRow> FirstRows { get; }

    public int? HeaderLine => _header?.Row.Line;

    /// <summary>Whether x and y are a longitude and a latitude.</summary>
    public bool IsGeographic { get; }

    /// <summary>The system that a vector file names, or null.</summary>
    public StatedSystem? System { get; }

    public double MetersPerZUnit => _z?.Scale ?? 1;

    public int? ZColumn => IsZBlank ? null : _z?.Column;

    private bool IsZBlank { get; }

    /// <summary>The column that best fits a role, or null.</summary>
    public int? Find(ColumnRole role)
    {
        int[] found = [.. Enumerable.Range(0, _columns.Length).Where(index => _columns[index].Role == role).OrderByDescending(index => _columns[index].Rank)];
        if (found is [var best, var rival, ..] && _columns[best].IsCoordinate && _columns[best].Rank == _columns[rival].Rank)
        {
            throw new InvalidFileException(_rows.FileName, HeaderLine, rival + 1,
                $"{FileWording.Quote(_columns[best].Label)} and {FileWording.Quote(_columns[rival].Label)} name the same coordinate. Rename the one that is not meant.");
        }

        return found.Length > 0 ? found[0] : null;
    }

    /// <summary>Moves to the next row that holds a point.</summary>
    public bool Read()
    {
        while (_rows.Read())
        {
            if (!IsAside())
            {
                CheckWidth();
                _count++;
                return _pendingNote is null ? true : throw _pendingNote;
            }
        }

        return _countLine is null || _countLine.Cells.Aggregate(1L, (product, cell) => product * long.Parse(cell, CultureInfo.InvariantCulture)) == _count
            ? false
            : throw new InvalidFileException(_rows.FileName, _countLine.Line, null, Invariant(
                $"{FileWording.Quote(string.Join(' ', _countLine.Cells))} is too short for a point, and is not the number of points either, which is {_count:N0}. Is the file cut short?"));
    }

    /// <summary>The current row's point in metres, or in degrees and metres. Without a z column, z is 0.</summary>
    public (double X, double Y, double Z) Point() =>
        (Value(_x), Value(_y), _z is { } z && !(IsZBlank && _rows[z.Column].IsEmpty) ? Value(z) : 0);

    public void Dispose() => _rows.Dispose();

    /// <summary>Of two pairs of columns, metres from the tower are the surest, and then degrees, which need no zone.</summary>
    private (int X, int Y, bool IsGeographic) FindPlan()
    {
        if (Find(ColumnRole.X) is not { } x || Find(ColumnRole.Y) is not { } y)
        {
            return (Find(ColumnRole.Longitude)!.Value, Find(ColumnRole.Latitude)!.Value, true);
        }

        bool isProjected = FirstRows.Count > 0 && _columns[x].Unit is null or "m" && FirstRows.All(row => _rows.Numbers.TryParse(row[x], out double east) && Math.Abs(east) > MapFrame.FarMeters);
        return isProjected && Find(ColumnRole.Longitude) is { } longitude && Find(ColumnRole.Latitude) is { } latitude
            ? (longitude, latitude, true)
            : (x, y, LengthUnit.IsDegrees(_columns[x].Unit) && LengthUnit.IsDegrees(_columns[y].Unit));
    }

    private bool IsMirrorHeight(Column column) =>
        column.Rank < 2 && column.Label.Contains("height", StringComparison.OrdinalIgnoreCase)
        && _columns.Any(other => other.Label.Contains("width", StringComparison.OrdinalIgnoreCase));

    private Axis AxisOf(int index)
    {
        Column column = _columns[index];
        string name = column.Role.ToString().ToLowerInvariant();
        if (column.Unit is null && _columns.Any(other => other.IsCoordinate && LengthUnit.Meters(other.Unit ?? "m") is not (1 or null)))
        {
            Warnings.Add($"{FileWording.Quote(column.Label)} has no unit and was read as metres, unlike the other coordinates.", HeaderLine);
        }

        return LengthUnit.Meters(column.Unit ?? "m") is { } meters
            ? new Axis(index, name, meters, column.Role == ColumnRole.Z ? Core.Check.MaxLengthMeters : MaxPlanMeters, "metres")
            : throw new InvalidFileException(_rows.FileName, HeaderLine, index + 1, $"The unit of {name} is {FileWording.Quote(column.Unit)}; it must be {LengthUnit.Allowed}.");
    }

    private double Value(Axis axis)
    {
        double value = _rows.Number(axis.Column, axis.Name) * axis.Scale;
        return Math.Abs(value) <= axis.Limit
            ? value
            : throw _rows.Error(Invariant($"{axis.Name} is {FileWording.Quote(_rows[axis.Column])}; it must be within {axis.Limit:N0} {axis.Measure}."), axis.Column);
    }

    /// <summary>Whether the row is a comment, a rule, the header once more, a total, or a note below the table.</summary>
    private bool IsAside()
    {
        bool hasPoint = NumberFormat.IsNumeric(_rows[_x.Column]) && NumberFormat.IsNumeric(_rows[_y.Column]);
        if (hasPoint && (_rows[0].IsEmpty || char.IsAsciiDigit(_rows[0][^1])) && !_rows[0].StartsWith('#'))
        {
            return false;
        }

        var row = new TextRow(_rows.Line, _rows.ToArray());
        bool isName = hasPoint && _columns[0].Role == ColumnRole.Name && row[0] is ['#', not ' ', ..];
        if (BareRows.IsComment(row) && !isName)
        {
            if (BareRows.IsCommentedOut(row))
            {
                Warnings.Add("A row that is commented out was not read.", row.Line);
            }

            return true;
        }

        if (!hasPoint && (BareRows.IsRule(row) || (_header is not null && row.Cells.SequenceEqual(_header.Row.Cells))))
        {
            return true;
        }

        bool isTotal = row[0].TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "sum" or "mean" or "average";
        bool isProse = row[0] is [var initial, _, ..] && char.IsLetter(initial) && !row.Cells.Any(BareRows.IsMissing)
            && (row.NumericCount == 0 || (!hasPoint && (row[0].EndsWith(':') || row.Cells.Length != _width)) && _columns[0].Role != ColumnRole.Name);
        if (isTotal || isProse)
        {
            // Only at the end can it be told from a damaged row.
            _pendingNote ??= _rows.Error($"{FileWording.Quote(string.Join(' ', row.Cells))} stands among the rows but is no point. Remove it, or begin it with #.", _x.Column);
            Warnings.Add("Text or totals below the table were not read.", row.Line);
        }

        return isTotal || isProse;
    }

    /// <summary>A row of another width has its cells under the wrong labels.</summary>
    private void CheckWidth()
    {
        if (_isSpaced && _rows.Count != _width)
        {
            throw _rows.Error(Invariant($"The row has {_rows.Count} cells but the first has {_width}. Where spaces separate the cells, none can be empty or hold a space."));
        }

        for (int column = _columns.Length; column < _rows.Count; column++)
        {
            if (NumberFormat.IsNumeric(_rows[column]))
            {
                throw _rows.Error(
                    Invariant($"The row has {_rows.Count} cells but the table has {_columns.Length} columns. If commas mark both cells and decimals, save the file with semicolons."),
                    column);
            }
        }
    }

    private readonly record struct Axis(int Column, string Name, double Scale, double Limit, string Measure);
}
